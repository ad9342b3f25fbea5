"""Our values beside the published ones, as Markdown and CSV."""

from dataclasses import dataclass

import numpy as np

from paretoloom._files.markup import csv_table, markdown_table
from paretoloom._studies.measures import Measures
from paretoloom._studies.study import MEASURE, Labels, Spec, Study, combinations, listed, named
from paretoloom.components.arrays import Floats

NOTHING = "–"


@dataclass(frozen=True)
class Entry:
    labels: Labels
    values: Floats
    published: float | None
    digits: int

    @property
    def finite(self) -> Floats:
        """A run that never reaches its target is counted, but has no value."""
        return np.asarray(self.values[np.isfinite(self.values)])

    def text(self, with_median: bool, with_runs: bool, with_published: bool) -> str:
        text = self._number(self.finite.mean()) if len(self.finite) else NOTHING
        if with_median and len(self.finite):
            text += f" [{self._number(np.median(self.finite))}]"
        if len(self.finite) < len(self.values):
            text += f" ({len(self.finite)} of {len(self.values)})"
        elif with_runs and len(self.values):
            text += f" ({len(self.values)})"
        published = NOTHING if self.published is None else f"{self.published:,}"
        return f"{text} / {published}" if with_published else text

    def _number(self, value: float) -> str:
        return f"{value:,.{self.digits}f}"


def layout(study: Study, spec: Spec) -> tuple[list[Labels], list[Labels], Labels]:
    """The labels of the rows, those of the columns, and those that all entries share."""
    chosen = study.chosen(spec["where"])
    rows, columns = (
        combinations({axis: chosen.pop(axis) for axis in listed(spec.get(side, []))})
        for side in ("rows", "columns")
    )
    (shared,) = combinations(chosen)
    return rows, columns, shared


class StudyTable:
    def __init__(self, spec: Spec, measures: Measures) -> None:
        study = measures.results.study
        self.spec = spec
        self.rows, self.columns, shared = layout(study, spec)
        self.entries: list[list[Entry]] = []
        for row in self.rows:
            absent = [None] * len(self.columns)
            published = spec.get("published", {}).get(", ".join(row.values()), absent)
            everything = [row | column | shared for column in self.columns]
            self.entries.append(
                [
                    Entry(at, measures.values(at), value, study.measures[at[MEASURE]]["digits"])
                    for at, value in zip(everything, published, strict=True)
                ]
            )

    def to_markdown(self) -> str:
        counts = {len(entry.values) for row in self.entries for entry in row} - {0}
        median, published = bool(self.spec.get("median")), "published" in self.spec
        lines = [[*self.rows[0], *(named(column, column) or "ours" for column in self.columns)]]
        lines += [
            [*row.values(), *(entry.text(median, len(counts) > 1, published) for entry in entries)]
            for row, entries in zip(self.rows, self.entries, strict=True)
        ]
        key = "Our mean" + " [median]" * median + " (runs)" * (len(counts) > 1)
        key += " / published" * published + "."
        key += f" Runs: {min(counts)}." if len(counts) == 1 else ""
        key += f" {self.spec.get('note', '')}"
        heading = f"## {self.spec['name']}: {self.spec['title']}"
        return "\n\n".join([heading, markdown_table(lines), key.strip()])

    def to_csv(self, comparable: bool) -> str:
        figures = ["runs", "mean", "std", "median", "min", "max", "published", "comparable"]
        lines: list[list[object]] = [[*self.entries[0][0].labels, *figures]]
        for entry in (entry for row in self.entries for entry in row):
            v = entry.finite
            std = v.std(ddof=1) if len(v) > 1 else ""
            ours = [v.mean(), std, np.median(v), v.min(), v.max()] if len(v) else [""] * 5
            lines.append(
                [*entry.labels.values(), len(entry.values), *ours, entry.published, comparable]
            )
        return csv_table(lines)
