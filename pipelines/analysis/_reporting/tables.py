"""Tables of indicators with the best and its significance marked, in four formats."""

import warnings
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import xarray as xr

from paretoloom._files import markup
from paretoloom.analysis._indicators.statistics import TESTS, check_alpha
from paretoloom.analysis._reading.labels import name_of, pool_repeats
from paretoloom.analysis._reporting.html_table import html_grid, html_notes
from paretoloom.analysis._reporting.latex_table import checked_label, latex_table
from paretoloom.analysis._reporting.table_cells import Line, TableComparison, lines_of
from paretoloom.analysis._reporting.table_grid import TableCell, TableGrid
from paretoloom.analysis._reporting.table_layout import Keys, has_more_instances, layout_of
from paretoloom.analysis._reporting.table_notes import legend, only_zeros, reference_notes
from paretoloom.components.errors import InputError

NO_VALUE = TableCell("–")
TALLIED = "+−≈"
OBJECTIVES = "problem.n_objectives"


@dataclass(frozen=True, repr=False)
class Table:
    """What `table` returns. `print` shows it as Markdown, and a notebook as HTML."""

    _plain: TableGrid
    _for_page: TableGrid
    _records: list[dict[str, Any]]
    _caption: str | None
    _label: str | None

    @property
    def notes(self) -> list[str]:
        """What the figures and marks mean, and the reference points and fronts used."""
        return self._plain.notes

    def to_markdown(self) -> str:
        grid = self._plain
        rows = [
            [cell.written(markup.markdown, "**{}**", str) for cell in row]
            for row in (map(TableCell, grid.header), *grid.rows, *grid.tally)
        ]
        title = [markup.markdown(self._caption), ""] if self._caption else []
        lines = [*title, markup.markdown_table(rows), "", *map(markup.markdown, self.notes)]
        return "\n".join(lines) + "\n"

    def to_latex(self, caption: str | None = None, label: str | None = None) -> str:
        """LaTeX for the package booktabs that fits a page, with the notes as comments.

        Parameters
        ----------
        caption, label : str, optional
            In place of those given to `table`. With either, the `tabular` stands in a `table`.
        """
        label = self._label if label is None else checked_label(label)
        return latex_table(
            self._for_page, self._caption if caption is None else str(caption), label
        )

    def to_csv(self) -> str:
        """One line a cell, with every figure at full precision."""
        names = list(dict.fromkeys(name for record in self._records for name in record))
        rows = [names, *([record.get(name, "") for name in names] for record in self._records)]
        return markup.csv_table(rows)

    def to_html(self) -> str:
        return f"{html_grid(self._for_page, self._caption)}\n{html_notes(self._for_page, set())}"

    __repr__ = to_markdown
    _repr_html_ = to_html


def table(
    values: xr.DataArray | xr.Dataset | Mapping[str, xr.DataArray],
    baseline: Mapping[str, Any] | str | None = None,
    *,
    test: str = "rank_sum",
    alpha: float = 0.05,
    statistic: str = "mean",
    columns: Keys = None,
    rows: Keys = None,
    caption: str | None = None,
    label: str | None = None,
) -> Table:
    """Compare configurations on each instance, as `compare` does, and mark the differences.

    Parameters
    ----------
    values : DataArray, Dataset or mapping
        One indicator, or several by name.
    baseline : label or mapping, optional
        The configuration that the others are tested against; by default the best one.
    test, alpha, statistic
        `rank_sum`, `welch` or `student`; the level of significance; `mean` or `median`.
    columns : key or list of keys, optional
        Further keys for the columns. Each column is a comparison of its own, unless that leaves
        nothing to compare; then each row is.
    rows : key or list of keys, optional
        `"problem"` gives a row per instance, a column per configuration and a closing tally, and
        `"configuration"` the reverse. By default there is a row per configuration, but LaTeX and
        HTML have one per instance where there are more of those.
    caption, label : str, optional
        The table's title, as plain text, and its label in LaTeX.

    Returns
    -------
    Table

    Examples
    --------
    >>> igd = sweep.pareto.igd_plus()  # doctest: +SKIP
    >>> table(igd, "nsga2", rows="problem", caption="IGD+").to_latex()  # doctest: +SKIP
    """
    check_alpha(alpha)
    label = None if label is None else checked_label(label)
    indicators, how = _indicators(values), TableComparison(baseline, test, alpha, statistic)
    plain, records = _arranged(indicators, how, rows, columns)
    for_page = plain
    if rows is None and columns is None and has_more_instances(next(iter(indicators.values()))):
        for_page, _ = _arranged(indicators, how, "problem", None)
    for _, doubt in only_zeros(indicators):
        warnings.warn(doubt, stacklevel=2)
    return Table(plain, for_page, records, None if caption is None else str(caption), label)


def _indicators(values: Any) -> dict[str, xr.DataArray]:
    if isinstance(values, xr.DataArray):
        return {str(values.name or "value"): pool_repeats(values)}
    if not isinstance(values, Mapping) or (isinstance(values, xr.Dataset) and "f" in values):
        raise InputError("table takes indicators, such as ds.pareto.indicators(), not the results")
    found = {str(k): pool_repeats(v) for k, v in values.items() if {"run", "seed"} & set(v.dims)}
    if not found:
        raise InputError("table needs an indicator with one value a run")
    return found


def _arranged(
    indicators: Mapping[str, xr.DataArray], how: TableComparison, rows: Keys, columns: Keys
) -> tuple[TableGrid, list[dict[str, Any]]]:
    """The grid, and a record for each of its values."""
    layouts = {name: layout_of(v, rows, columns, how.baseline) for name, v in indicators.items()}
    first = next(iter(layouts.values()))
    keys, by_row = first.rivals, first.lines_are_rows
    lines: list[Line] = []
    for name, layout in layouts.items():
        if set(layout.rivals) != set(keys):
            raise InputError(
                f"{name} has the keys {layout.rivals}, unlike the indicators before it: {keys}"
            )
        lines += lines_of(name, indicators[name], layout, keys, how)
    if not lines:
        raise InputError("there is no value to put in a table; every run is missing")
    records = [
        dict(zip(map(str, [*keys, *line.labels]), [*rival, *line.labels.values()], strict=True))
        | {"indicator": line.indicator, **figures}
        for line in lines
        for rival, figures in line.figures.items()
    ]
    listed = dict.fromkeys(rival for line in lines for rival in line.cells)
    rivals = [rival for rival in listed if any(rival in line.figures for line in lines)]
    grid = (_by_row if by_row else _by_column)(lines, keys, rivals, len(indicators) > 1)
    explained = legend(
        indicators,
        [cell for row in grid.rows for cell in row],
        sorted({figures["runs"] for line in lines for figures in line.figures.values()}),
        how.statistic,
        f"{TESTS[how.test]} with Holm's correction, α = {how.alpha:g}",
        how.baseline,
        by_row,
    )
    references = reference_notes(found for line in lines for found in line.references)
    return replace(grid, legend=explained + grid.legend, references=references), records


def _by_column(
    lines: Sequence[Line], keys: list[Hashable], rivals: list[tuple[str, ...]], several: bool
) -> TableGrid:
    titles = [
        ", ".join(filter(None, (line.indicator * (several or not line.name), line.name)))
        + line.unit
        for line in lines
    ]
    rows = [
        [*map(TableCell, rival), *(line.cells.get(rival) or NO_VALUE for line in lines)]
        for rival in rivals
    ]
    return TableGrid([*map(str, keys), *titles], len(keys), rows)


def _by_row(
    lines: Sequence[Line], keys: list[Hashable], rivals: list[tuple[str, ...]], several: bool
) -> TableGrid:
    dims = list(dict.fromkeys(dim for line in lines for dim in line.labels))
    named = [(_key_title(dim), [line.labels.get(dim, "") for line in lines]) for dim in dims]
    if several or not dims:
        named.insert(0, ("indicator", [line.indicator for line in lines]))
    if any(line.unit for line in lines):
        named.append(("unit", [line.unit.strip(" ()") for line in lines]))
    rows = [
        [
            *(TableCell(texts[i]) for _, texts in named),
            *(line.cells.get(r) or NO_VALUE for r in rivals),
        ]
        for i, line in enumerate(lines)
    ]
    tally = []
    for name in dict.fromkeys(line.indicator for line in lines):
        own = [
            row[len(named) :] for row, ln in zip(rows, lines, strict=True) if ln.indicator == name
        ]
        marks = ["".join(cell.mark for cell in column) for column in zip(*own, strict=True)]
        counts = ["/".join(str(m.count(sign)) for sign in TALLIED) if m else "" for m in marks]
        title = f"{name}: " * several + "/".join(TALLIED)
        tally += [list(map(TableCell, [title, *[""] * (len(named) - 1), *counts]))] * any(counts)
    titles = [name_of(keys, rival) or "value" for rival in rivals]
    remarks = [["M is the number of objectives."]] * (OBJECTIVES in dims)
    return TableGrid([*(title for title, _ in named), *titles], len(named), rows, tally, remarks)


def _key_title(dim: Hashable) -> str:
    return "M" if dim == OBJECTIVES else str(dim).removeprefix("problem.")
