"""Flowshop instances from a file in a published format or from a table of jobs."""

import os
import re
from typing import Unpack

import numpy as np

from paretoloom._files.cells import label
from paretoloom._files.scanner import CUT_SHORT
from paretoloom._files.table import Columns, CsvTable, as_names
from paretoloom._files.table_layout import ReaderOptions, read_table
from paretoloom._files.text import TextFile
from paretoloom._files.workbook import Workbook, load_document
from paretoloom._problems.instances.flowshop_formats import FlowshopData, detect
from paretoloom._problems.instances.options import refuse_table_options
from paretoloom.components.errors import InputError

_MACHINE = re.compile(r"machine|^(m|p|op|operation|stage|station|step) ?\d+\b")
_DUE = re.compile(r"\bdue|deadline")
_NOT_A_MACHINE = re.compile(r"\b(weight|priority|release|total|sum|quantity|qty|cost|price)")
_JOB = re.compile(r"^(job|name|order|id)")
_EXPECTED = (
    "a flowshop instance in the Taillard, ParadisEO, Reldue or job-row format, or a CSV table "
    "whose header is like 'job,machine 1,machine 2,due date'"
)
_WITHOUT_TARDINESS = "choose 'problem.objectives=[makespan,total_flow_time]'"


class FlowshopOptions(ReaderOptions, total=False):
    machine_columns: Columns | None
    due_column: str | None


def read_flowshop(
    path: str | os.PathLike[str],
    *,
    instance: int = 1,
    needs_due_dates: bool | None = None,
    **reading: Unpack[FlowshopOptions],
) -> FlowshopData:
    """Read an instance, whatever its format.

    `instance` counts from 1 among those in the file. Unless `needs_due_dates` says otherwise, due
    dates are needed in the formats that have them, so that a file cut before them is noticed.
    """
    source = load_document(path, reading.get("encoding"))
    if isinstance(source, TextFile) and (reader := detect(source)):
        refuse_table_options(source, reading)
        shops = reader(source)
        _check_instance(source, instance, len(shops))
        data = shops[instance - 1]
        if data.stops_at is not None and needs_due_dates is not False:
            raise source.error(
                data.stops_at,
                f"the file ends before the due dates, which tardiness needs. If it should have "
                f"them, {CUT_SHORT}; if not, {_WITHOUT_TARDINESS}",
            )
        if data.due_dates is None and needs_due_dates:
            raise InputError(
                f"tardiness needs due dates, and {source.path} has none; {_WITHOUT_TARDINESS}"
            )
        return data

    def is_header(labels: list[str]) -> bool:
        if (machine_columns := reading.get("machine_columns")) is not None:
            return any(label(name) in labels for name in as_names(machine_columns))
        return any(_MACHINE.search(t) or _DUE.search(t) or _JOB.fullmatch(t) for t in labels)

    table = read_table(source, is_header, _EXPECTED, reading)
    _check_instance(source, instance, 1)
    data = _from_table(table, reading)
    if data.due_dates is None and needs_due_dates:
        raise table.error(
            "tardiness needs due dates, and no column is called due; name it with "
            f"problem.due_column, or {_WITHOUT_TARDINESS}"
        )
    return data


def _check_instance(source: TextFile | Workbook, instance: int, held: int) -> None:
    whole = isinstance(instance, int | np.integer) and not isinstance(instance, bool)
    if not (whole and 1 <= instance <= held):
        if isinstance(source, Workbook):
            raise InputError(
                f"{source.path} is a workbook; choose with problem.sheet, not instance"
            )
        raise source.error(
            source.text.rstrip().count("\n") + 1,
            f"the file ends after {held} instance{'s' * (held > 1)}, so problem.instance must be "
            f"from 1 to {held}, not {instance!r}",
        )


def _from_table(table: CsvTable, reading: FlowshopOptions) -> FlowshopData:
    name_column, due_column = reading.get("name_column"), reading.get("due_column")
    due = (
        table.matching(_DUE) if due_column is None else [table.named_one(due_column, "due_column")]
    )
    if len(due) > 1:
        raise table.error("several columns may be the due date; name one with problem.due_column")
    if (machine_columns := reading.get("machine_columns")) is not None:
        machines = table.named(machine_columns, "machine_columns")
        names = table.name_column(name_column, machines + due)
    else:
        names = table.name_column(name_column, table.matching(_MACHINE) + due)
        other = {names, *due, *table.identifiers(), *table.matching(_NOT_A_MACHINE)}
        machines = [column for column in table.matching(_MACHINE) if column not in other]
        # Titles such as Saw and "Milling machine" may stand side by side; M1 and M2 stand alone.
        if not machines or not all(re.search(r"\d", table.title(i)) for i in machines):
            machines = sorted({*machines, *table.numeric()} - other)
        if not machines:
            raise table.error(
                "no column holds processing times; name them with 'problem.machine_columns=[…]'"
            )
        fix = "choose the columns with problem.machine_columns and problem.due_column"
        table.warn_unused([names, *machines, *due], fix)
    table.decimal = table.decimal or table.decimal_mark(machines + due)
    table.drop_total(machines)
    values = table.numbers(machines + due)
    table.warn_if_cut(table.rows[-1], machines + due, values)
    return FlowshopData(
        np.ascontiguousarray(values[:, : len(machines)]),
        values[:, -1].copy() if due else None,
        table.names(names),
        tuple(map(table.title, machines)),
    )
