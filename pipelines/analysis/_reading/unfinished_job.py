"""A running or broken job as a result, from its checkpoint, which is neither locked nor changed."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from paretoloom._files.netcdf import FORMAT_VERSION
from paretoloom._files.records import FOLDER, JOB_FILE, JOURNALS, Record, RecordFile
from paretoloom._files.yaml_text import as_yaml
from paretoloom._problems.evaluated_variables import DataVariables, evaluated_variables, padded
from paretoloom._problems.evaluations import Evaluations, from_journal
from paretoloom._problems.known.designs import KnownDesigns
from paretoloom._problems.problem_file import without_function
from paretoloom.analysis._reading.point_sets import nondominated
from paretoloom.components.arrays import AnyArray, Floats
from paretoloom.components.core.samples import Samples
from paretoloom.components.errors import InputError

UNFINISHED = "unfinished"
_PER_RUN = ("evaluations", "failures", "seconds", "stop_reason")


@dataclass(frozen=True)
class _Run:
    #: The entries of a finished run's record.
    record: Record
    log: Evaluations | None


def unfinished_job(folder: Path) -> tuple[xr.Dataset, str] | None:
    """The result so far, and a warning about it. None if no evaluation is stored."""
    # A run that ends meanwhile enters the job's file before its journal goes, so that comes last.
    journals = _journals(folder / FOLDER)
    file = RecordFile(folder / FOLDER / JOB_FILE)
    with file.interpreting():
        first, *finished = file.read(quietly=True)
        if not journals and not any("evaluated_x" in record for record in finished):
            return None
        outline, doubt = first.get("outline"), ""
        if outline is None:
            outline, doubt = _old_outline(first, next(iter(journals.values()))[0], finished)
        runs = {int(record["seed"]): _finished(record, outline) for record in finished}
        known = KnownDesigns.from_record(first)
        fresh = _Run({}, None if known is None else known.evaluated)
        for seed, records in journals.items():
            if seed not in runs or "earlier" in runs[seed].record:
                runs[seed] = _under_way(records, outline, runs.get(seed, fresh))
        ds = _dataset(dict(sorted(runs.items())), outline)
    count = int((ds["evaluated_status"] >= 0).sum())
    return ds, f"{folder} is not finished, so these are its {count:,} evaluations so far{doubt}"


def has_journals(folder: Path) -> bool:
    return any((folder / FOLDER).glob(JOURNALS))


def goes_on(folder: Path) -> bool:
    """Whether the checkpoint holds all evaluations of the result beside it, and adds to them."""
    try:
        first = RecordFile(folder / FOLDER / JOB_FILE).read(quietly=True)[0]
    except (InputError, IndexError):
        return False
    return "budgets" in first and "outline" in first


def _journals(place: Path) -> dict[int, list[Record]]:
    journals = {}
    for path in place.glob(JOURNALS):
        try:
            if seed := re.fullmatch(r"run-([0-9]+)", path.stem):
                journals[int(seed[1])] = RecordFile(path).read(quietly=True)
        except InputError:
            if path.exists():
                raise
    return {seed: records for seed, records in journals.items() if records}


def _finished(record: Record, outline: Record) -> _Run:
    if "evaluated_x" not in record:  # version 0.1.0 kept no log
        return _Run(record | {"evaluated_dropped": record["evaluations"]}, None)
    return _Run(record, Evaluations.from_record(record, len(outline["constraints"]), "evaluated_"))


def _under_way(records: list[Record], outline: Record, before: _Run) -> _Run:
    """No population is stored before a run ends, so the best designs so far stand in for it."""
    variables, senses = (outline["coords"][name][1] for name in ("variable", "sense"))
    log, numbers = from_journal(records, len(variables), len(senses), len(outline["constraints"]))
    # As in the result: in the order of asking, unless the run goes by the order of arrival.
    if not any("width" in record for record in records):
        asked = np.where(numbers < 0, np.maximum.accumulate(numbers), numbers)
        log = log[np.argsort(asked, kind="stable")]
    counts = {
        "evaluations": np.count_nonzero(numbers >= 0),
        "failures": np.count_nonzero(~log.succeeded),
        "seconds": sum(float(record["seconds"]) for record in records),
        "evaluated_dropped": 0,
    }
    log = log if before.log is None else Evaluations.join([before.log, log])
    best = _best(log.samples(), np.where(np.array(senses) == "max", -1.0, 1.0))
    record = {"x": best.x, "f": best.f, "violation": best.violation, "stop_reason": UNFINISHED}
    record |= {name: count + before.record.get(name, 0) for name, count in counts.items()}
    return _Run(record, log)


def _best(samples: Samples, signs: Floats) -> Samples:
    feasible = np.flatnonzero(samples.violation <= 0)
    if not len(feasible):
        return samples[np.argsort(samples.violation)[:1]]
    return samples[feasible[nondominated(samples.f[feasible] * signs)]]


def _dataset(runs: dict[int, _Run], outline: Record) -> xr.Dataset:
    records = [run.record for run in runs.values()]

    def stacked(name: str, fill: float) -> AnyArray:
        absent = records[0][name.removeprefix("archive_")][:0]
        return padded([record.get(name, absent) for record in records], fill)

    variables: DataVariables = {"violation": (("run", "solution"), stacked("violation", np.nan))}
    for prefix, dim in (("", "solution"), ("archive_", "member")):
        if any(f"{prefix}f" in record for record in records):
            variables[f"{prefix}f"] = (("run", dim, "objective"), stacked(f"{prefix}f", np.nan))
            variables[f"{prefix}x"] = (("run", dim, "variable"), stacked(f"{prefix}x", 0))
    for name in (*_PER_RUN, "evaluated_dropped"):
        variables[name] = ("run", np.array([record[name] for record in records]))
    no_rows = next(run.log for run in runs.values() if run.log is not None)[:0]
    logs = [run.log or no_rows for run in runs.values()]
    variables |= evaluated_variables(logs, outline["constraints"])

    def labelled(entries: dict[str, Any]) -> DataVariables:
        return {name: (dims, np.array(values)) for name, (dims, values) in entries.items()}

    coords = labelled(outline["coords"]) | {"run": ("run", np.array(list(runs)))}
    return xr.Dataset(variables | labelled(outline["variables"]), coords, outline["attrs"])


def _old_outline(first: Record, answer: Record, finished: list[Record]) -> tuple[Record, str]:
    """Version 0.1.0 stored only the config, which describes a problem file but no Python object."""
    config, doubt = first["config"], ""
    attrs = {
        "format_version": FORMAT_VERSION,
        "paretoloom_version": first["paretoloom_version"],
        "config": as_yaml(config),
        "overrides": json.dumps(first["overrides"]),
        "algorithm": str(config["algorithm"]),
        "problem": str(config["problem"].get("name", "problem")),
        "encoding": str(config["encoding"]),
        "instance_digest": first["instance_digest"],
    }
    variables: Any
    if (problem := without_function(config["problem"])) is not None:
        objectives, senses = list(problem.objective_names), list(problem.senses)
        variables = problem.variable_names or range(problem.space.n)
        attrs |= problem.result_attributes()
    else:
        m, is_packed = answer["f"].shape[1], answer["x"].dtype == np.uint8
        objectives, senses = [f"f{i + 1}" for i in range(m)], ["min"] * m
        n = finished[0]["x"].shape[1] if finished else answer["x"].shape[1] * (1 + 7 * is_packed)
        variables = range(n)
        doubt = (
            ". Version 0.1.0 began it and stored no names, labels or senses, so every objective "
            "is read as minimised; resume the job to get its true front"
        )
    coords = {
        "objective": ["objective", objectives],
        "sense": ["objective", senses],
        "variable": ["variable", list(variables)],
    }
    return {"coords": coords, "variables": {}, "constraints": [], "attrs": attrs}, doubt
