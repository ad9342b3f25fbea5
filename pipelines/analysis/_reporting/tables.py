"""Tables of indicators with the best and its significance marked, in four formats."""

import html
import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
import xarray as xr

from paretoloom._files import markup
from paretoloom.analysis._indicators.statistics import (
    TESTS,
    compare,
    comparison_dims,
    number_format,
)
from paretoloom.analysis._reading.labels import label_texts, name_of, note, pool_repeats
from paretoloom.components.errors import InputError

FIGURES = ("runs", "mean", "std", "median", "iqr", "best", "p_value", "p_holm", "a12", "cohen_d")
SPREADS = {"mean": "std", "median": "iqr"}
NO_VALUE = "–"


@dataclass(frozen=True)
class _TableCell:
    text: str
    best: bool = False
    mark: str = ""


@dataclass(frozen=True, repr=False)
class Table:
    """What `table` returns. `print` shows it as Markdown, and a notebook as HTML."""

    _header: list[str]
    _n_keys: int
    _rows: list[list[_TableCell]]
    _records: list[dict[str, Any]]
    #: What the figures and marks mean, and the reference points and fronts used.
    notes: list[str]

    def _texts(
        self, escape: Callable[[str], str], bold: str, mark: Callable[[str], str]
    ) -> list[list[str]]:
        def written(cell: _TableCell) -> str:
            text = bold.format(escape(cell.text)) if cell.best else escape(cell.text)
            return f"{text} {mark(cell.mark)}" if cell.mark else text

        return [[escape(name) for name in self._header], *([*map(written, r)] for r in self._rows)]

    def to_markdown(self) -> str:
        body = markup.markdown_table(self._texts(markup.markdown, "**{}**", str))
        return "\n".join([body, "", *map(markup.markdown, self.notes)]) + "\n"

    def to_latex(self) -> str:
        """A `tabular` for the package booktabs, with the notes as comments."""
        head, *body = (
            " & ".join(row) + r" \\"
            for row in self._texts(markup.latex, r"\textbf{{{}}}", markup.latex)
        )
        columns = "l" * self._n_keys + "r" * (len(self._header) - self._n_keys)
        lines = [f"% {markup.printable(line)}" for line in self.notes]
        lines += [rf"\begin{{tabular}}{{{columns}}}", r"\toprule", head, r"\midrule", *body]
        return "\n".join([*lines, r"\bottomrule", r"\end{tabular}"]) + "\n"

    def to_csv(self) -> str:
        """One line a cell, with every figure at full precision."""
        names = list(dict.fromkeys(name for record in self._records for name in record))
        rows = [names, *([record.get(name, "") for name in names] for record in self._records)]
        return markup.csv_table(rows)

    def to_html(self) -> str:
        rows = self._texts(html.escape, "<strong>{}</strong>", html.escape)
        notes = "<br>".join(map(html.escape, self.notes))
        return f'{markup.html_table(rows)}\n<p class="notes">{notes}</p>'

    __repr__ = to_markdown
    _repr_html_ = to_html


def table(
    values: xr.DataArray | xr.Dataset | Mapping[str, xr.DataArray],
    baseline: Mapping[str, Any] | str | None = None,
    *,
    test: str = "rank_sum",
    alpha: float = 0.05,
    statistic: str = "mean",
    columns: Sequence[str] | None = None,
) -> Table:
    """A row for each configuration, and a column for each indicator and instance.

    `columns` moves further keys from the rows to the columns. Each column is a comparison of its
    own, as in `compare`: against its best row, or against `baseline`.
    """
    if isinstance(alpha, bool) or not isinstance(alpha, int | float) or not 0 < alpha < 1:
        raise InputError(f"alpha must lie between 0 and 1, not {alpha!r}")
    indicators = _indicators(values)
    keys: list[Hashable] = []
    grid: dict[tuple[str, ...], dict[int, _TableCell]] = {}
    header, records, notes, runs = list[str](), list[dict[str, Any]](), list[str](), set[int]()
    for name, array in indicators.items():
        result = compare(array, baseline, test=test, statistic=statistic, within=columns)
        groups = comparison_dims(array, columns)
        rows = [dim for dim in result["mean"].dims if dim not in groups]
        if header and set(rows) != set(keys):
            raise InputError(f"{name} has the keys {rows}, unlike the indicators before it: {keys}")
        keys = keys or rows
        row_labels = list(product(*(label_texts(result, dim) for dim in keys)))
        arrays = {str(k): v.transpose(*groups, *keys).values for k, v in result.data_vars.items()}
        group_texts = [label_texts(result, dim) for dim in groups]
        for index in np.ndindex(*(result.sizes[dim] for dim in groups)):
            column = {key: np.ravel(figures[index]) for key, figures in arrays.items()}
            if not column["runs"].any():
                continue
            labels = [texts[i] for texts, i in zip(group_texts, index, strict=True)]
            where = name_of(groups, labels)
            column["above"] = column["a12"] > 0.5 if test == "rank_sum" else column["cohen_d"] > 0
            unit, cells = _column(column, statistic, alpha, array.attrs.get("better"), baseline)
            title = (
                where if len(indicators) == 1 and where else ", ".join(filter(None, (name, where)))
            )
            for i, row in enumerate(row_labels):
                cells_of_row = grid.setdefault(row, {})
                if column["runs"][i]:
                    cells_of_row[len(header)] = cells[i]
                    runs.add(int(column["runs"][i]))
                    record = dict(zip(map(str, [*keys, *groups]), [*row, *labels], strict=True))
                    figures = {
                        k: column[k][i].item() for k in (*FIGURES, "estimated") if k in column
                    }
                    records.append({**record, "indicator": name, **figures})
            header.append(title + unit)
            notes += _references(array, dict(zip(groups, index, strict=True)), where)
    if not header:
        raise InputError("there is no value to put in a table; every run is missing")
    body = [
        [*map(_TableCell, row), *(cells.get(i, _TableCell(NO_VALUE)) for i in range(len(header)))]
        for row, cells in grid.items()
        if cells
    ]
    legend = _legend(
        indicators,
        body,
        sorted(runs),
        statistic,
        f"{TESTS[test]} with Holm's correction, α = {alpha:g}",
        baseline,
    )
    notes = [*legend, *dict.fromkeys(notes)]
    return Table([*map(str, keys), *header], len(keys), body, records, notes)


def _indicators(values: Any) -> dict[str, xr.DataArray]:
    if isinstance(values, xr.DataArray):
        return {str(values.name or "value"): pool_repeats(values)}
    if not isinstance(values, Mapping) or (isinstance(values, xr.Dataset) and "f" in values):
        raise InputError("table takes indicators, such as ds.pareto.indicators(), not the results")
    found = {str(k): pool_repeats(v) for k, v in values.items() if {"run", "seed"} & set(v.dims)}
    if not found:
        raise InputError("table needs an indicator with one value a run")
    return found


def _column(
    column: Mapping[str, Any], statistic: str, alpha: float, better: str | None, baseline: Any
) -> tuple[str, list[_TableCell]]:
    centres, spreads = column[statistic], column[SPREADS[statistic]]
    unit, written = number_format(centres, spreads)
    differs, tested = column["p_holm"] < alpha, ~np.isnan(column["p_holm"])
    rivals = (column["runs"] > 0) & ~column["is_baseline"]
    above = column["above"] == (better != "min")
    cells = []
    for i, (centre, spread) in enumerate(zip(centres, spreads, strict=True)):
        text = written(centre)
        if not math.isnan(spread):
            text += f" ± {written(spread)}" if statistic == "mean" else f" ({written(spread)})"
        if "estimated" in column and column["estimated"][i]:
            text += "†"
        mark = ""
        if tested[i] and not differs[i]:
            mark = "≈"
        elif tested[i] and (baseline is not None or above[i]):
            mark = "+" if above[i] else "−"
        elif baseline is None and column["is_baseline"][i] and rivals.any():
            mark = "*" if (differs & ~above)[rivals].all() else ""
        cells.append(
            _TableCell(text, bool(column["best"][i] and (column["runs"] > 0).sum() > 1), mark)
        )
    return unit, cells


def _references(values: xr.DataArray, at: Mapping[Hashable, int], where: str) -> list[str]:
    lines = []
    for name in ("reference_point", "reference_front"):
        if (found := note(values, name)) is not None:
            texts = np.unique(found.isel(at, missing_dims="ignore").values.astype(str))
            title = name.replace("_", " ").capitalize() + (
                f" for {where}" * bool(where and found.ndim)
            )
            lines += [f"{title}: {text}." for text in texts if text]
    return lines


def _legend(
    indicators: Mapping[str, xr.DataArray],
    body: Sequence[Sequence[_TableCell]],
    runs: Sequence[int],
    statistic: str,
    test: str,
    baseline: Any,
) -> list[str]:
    cells = [cell for row in body for cell in row]
    count = f"{runs[0]}" if len(runs) == 1 else f"{runs[0]} to {runs[-1]}"
    kind = "Mean ± standard deviation" if statistic == "mean" else "Median (interquartile range)"
    first = ["One run." if runs[-1] == 1 else f"{kind} of {count} runs."]
    for better, word in (("max", "Larger"), ("min", "Smaller")):
        if names := [n for n, array in indicators.items() if array.attrs.get("better") == better]:
            first.append(f"{word} is better: {', '.join(names)}.")
    first += ["The best is bold."] * any(cell.best for cell in cells)
    lines = [" ".join(first)]
    lines += [f"{n} is in {a.attrs['units']}." for n, a in indicators.items() if "units" in a.attrs]
    if isinstance(baseline, Mapping):
        baseline = " ".join(f"{key}={label}" for key, label in baseline.items())
    other = "the best" if baseline is None else baseline
    meanings = {
        "*": "a star, significantly better than every other row",
        "+": f"+ significantly better than {other}",
        "−": f"− significantly worse than {other}",
        "≈": f"≈ not significantly different from {other}",
    }
    if used := [text for mark, text in meanings.items() if any(c.mark == mark for c in cells)]:
        lines.append(f"Marks ({test}): {'; '.join(used)}.")
    if used and runs[-1] < 5:
        lines.append("So few runs can hardly show a difference; use runs=30.")
    if any(cell.text.endswith("†") for cell in cells):
        lines.append("† Estimated, since the exact hypervolume would take too long.")
    return lines
