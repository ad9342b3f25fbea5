"""The values of one indicator as lines of cells, with the best and its significance marked."""

import math
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
import xarray as xr

from paretoloom.analysis._indicators.number_format import number_format
from paretoloom.analysis._indicators.statistics import compare, comparison_dims
from paretoloom.analysis._reading.labels import label_texts, name_of, note
from paretoloom.analysis._reporting.table_grid import TableCell
from paretoloom.analysis._reporting.table_layout import Layout

FIGURES = ("runs", "mean", "std", "median", "iqr", "best", "p_value", "p_holm", "a12", "cohen_d")
SPREADS = {"mean": "std", "median": "iqr"}
Labels = dict[Hashable, str]


@dataclass(frozen=True)
class TableComparison:
    baseline: Mapping[str, Any] | str | None
    test: str
    alpha: float
    statistic: str


@dataclass(frozen=True)
class Line:
    """A row or a column. Configurations are known by their labels, in the order of `rivals`."""

    indicator: str
    labels: Labels
    unit: str
    cells: dict[tuple[str, ...], TableCell | None]
    figures: dict[tuple[str, ...], dict[str, Any]]
    references: list[tuple[str, str, str]]  # the kind, its text and the instance

    @property
    def name(self) -> str:
        return name_of(list(self.labels), list(self.labels.values()))


def lines_of(
    name: str, values: xr.DataArray, layout: Layout, rivals: list[Hashable], how: TableComparison
) -> Iterator[Line]:
    within: Any = layout.compared_within
    result = compare(values, how.baseline, test=how.test, statistic=how.statistic, within=within)
    above = result["a12"] > 0.5 if how.test == "rank_sum" else result["cohen_d"] > 0
    arrays = {
        str(key): figures.transpose(*layout.lines, *rivals).values
        for key, figures in {**result.data_vars, "above": above}.items()
    }
    configurations = list(product(*(label_texts(result, dim) for dim in rivals)))
    texts = [label_texts(result, dim) for dim in layout.lines]
    instances = comparison_dims(values, None)
    for index in np.ndindex(*map(len, texts)):
        line = {key: np.ravel(figures[index]) for key, figures in arrays.items()}
        if not line["runs"].any():
            continue
        labels = {dim: text[i] for dim, text, i in zip(layout.lines, texts, index, strict=True)}
        unit, cells = _cells(line, how, values.attrs.get("better"), layout.lines_are_rows)
        figures = {
            rival: {k: line[k][i].item() for k in (*FIGURES, "estimated") if k in line}
            for i, rival in enumerate(configurations)
            if line["runs"][i]
        }
        where = name_of(instances, [labels[dim] for dim in instances])
        references = _references(values, dict(zip(layout.lines, index, strict=True)), where)
        listed = dict(zip(configurations, cells, strict=True))
        yield Line(name, labels, unit, listed, figures, references)


def _cells(
    line: Mapping[str, Any], how: TableComparison, better: str | None, by_row: bool
) -> tuple[str, list[TableCell | None]]:
    centres, spreads = line[how.statistic], line[SPREADS[how.statistic]]
    unit, written = number_format(centres, spreads)
    marks = _marks(line, how, better, by_row)
    around = "± {}" if how.statistic == "mean" else "({})"
    return unit, [
        TableCell(
            written(centre),
            "" if math.isnan(spread) else around.format(written(spread)),
            bool(line["best"][i] and (line["runs"] > 0).sum() > 1),
            marks[i],
            bool("estimated" in line and line["estimated"][i]),
        )
        if line["runs"][i]
        else None
        for i, (centre, spread) in enumerate(zip(centres, spreads, strict=True))
    ]


def _marks(
    line: Mapping[str, Any], how: TableComparison, better: str | None, by_row: bool
) -> list[str]:
    differs, tested = line["p_holm"] < how.alpha, ~np.isnan(line["p_holm"])
    is_better = line["above"] == (better != "min")
    wins, loses = differs & is_better, differs & ~is_better
    rivals = (line["runs"] > 0) & ~line["is_baseline"]
    alone = line["is_baseline"] & rivals.any() & loses[rivals].all()
    if how.baseline is not None:
        meanings = {"+": wins, "−": loses, "≈": tested}
    elif by_row:  # a tally needs a mark in every cell
        meanings = {"+": alone, "−": loses, "≈": tested | (line["is_baseline"] & tested.any())}
    else:
        meanings = {"*": alone, "+": wins, "≈": tested & ~differs}
    return [str(mark) for mark in np.select(list(meanings.values()), list(meanings), "")]


def _references(
    values: xr.DataArray, at: Mapping[Hashable, int], where: str
) -> list[tuple[str, str, str]]:
    return [
        (name.replace("_", " ").capitalize(), str(text), where if found.ndim else "")
        for name in ("reference_point", "reference_front")
        if (found := note(values, name)) is not None
        for text in np.unique(found.isel(at, missing_dims="ignore").values.astype(str))
        if text
    ]
