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
    """A table of indicators, as `table` returns it.

    Printing it shows Markdown, and a notebook shows HTML.

    Examples
    --------
    >>> from paretoloom.analysis import table
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, runs=3)
    >>> shown = table(result.pareto.igd())
    >>> shown.notes[0]
    'Mean ± standard deviation of 3 runs. Smaller is better: igd.'
    """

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
        """Write the table as Markdown.

        Returns
        -------
        str
            The caption, the table and its notes.
        """
        grid = self._plain
        rows = [
            [cell.written(markup.markdown, "**{}**", str) for cell in row]
            for row in (map(TableCell, grid.header), *grid.rows, *grid.tally)
        ]
        title = [markup.markdown(self._caption), ""] if self._caption else []
        lines = [*title, markup.markdown_table(rows), "", *map(markup.markdown, self.notes)]
        return "\n".join(lines) + "\n"

    def to_latex(self, caption: str | None = None, label: str | None = None) -> str:
        """Write the table as LaTeX that fits a page. It needs the package booktabs.

        Parameters
        ----------
        caption, label : str, optional
            These replace the ones given to `table`. With either of them, the ``tabular`` stands
            inside a ``table`` environment.

        Returns
        -------
        str
            The LaTeX source, with the notes as comments.
        """
        label = self._label if label is None else checked_label(label)
        return latex_table(
            self._for_page, self._caption if caption is None else str(caption), label
        )

    def to_csv(self) -> str:
        """Write every figure of the table as CSV, at full precision.

        Returns
        -------
        str
            One line per cell of the table, with its statistics, p-values and effect sizes.
        """
        names = list(dict.fromkeys(name for record in self._records for name in record))
        rows = [names, *([record.get(name, "") for name in names] for record in self._records)]
        return markup.csv_table(rows)

    def to_html(self) -> str:
        """Write the table as HTML.

        Returns
        -------
        str
            A ``table`` element, followed by the notes.
        """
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
    """Compare the configurations on each instance, and mark the significant differences.

    The figures and the tests are those of `compare`.

    Parameters
    ----------
    values : xarray.DataArray, xarray.Dataset or mapping
        One indicator, or several by name.
    baseline : label or mapping, optional
        The configuration that the others are tested against. The default is the best one.
    test : {"rank_sum", "welch", "student"}, default "rank_sum"
        The two-sided test: Wilcoxon's rank-sum test, or Welch's or Student's t-test.
    alpha : float, default 0.05
        The level of significance, after Holm's correction.
    statistic : {"mean", "median"}, default "mean"
        Show the mean with the standard deviation, or the median with the interquartile range.
    columns : str or list of str, optional
        Further keys for the columns. Each column is a comparison of its own. If that would leave
        nothing to compare, each row is one instead.
    rows : str or list of str, optional
        The keys for the rows. ``"problem"`` gives one row per instance, one column per
        configuration, and a last row that counts the marks. ``"configuration"`` gives the reverse,
        and is the default. But if there are more instances than configurations, LaTeX and HTML have
        one row per instance by default.
    caption : str, optional
        The title of the table, as plain text.
    label : str, optional
        The label of the table in LaTeX.

    Returns
    -------
    Table
        It can be written as Markdown, LaTeX, HTML or CSV.

    Examples
    --------
    >>> from paretoloom.analysis import table
    >>> small = {"population": 20, "evaluations": 400, "runs": 5}
    >>> sweep = loom.open_results([loom.optimize("zdt1", a, **small) for a in ("nsga2", "moead")])
    >>> print(table(sweep.pareto.igd(), baseline="nsga2"))
    | algorithm | igd ...
    | nsga2 ...
    | moead ...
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
        raise InputError("table needs an indicator with one value per run")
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
