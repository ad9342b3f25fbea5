"""A study as conf/study/ declares it: a grid of jobs, and what to report of them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from pathlib import Path
from typing import Any

from paretoloom import conf
from paretoloom._files.spelling import did_you_mean
from paretoloom._files.yaml_text import parse_yaml
from paretoloom.components.errors import InputError

ROOT = Path(conf.__file__).parent / "study"
#: Tables, figures and claims choose a measure as they choose a label of an axis.
MEASURE = "measure"

Spec = dict[str, Any]
Labels = dict[str, str]
Overrides = dict[str, str]


@dataclass(frozen=True, eq=False)
class Cell:
    """One job of the grid. `runs` is the paper's number, and `costly` marks the slowest jobs."""

    labels: Labels
    overrides: Overrides
    runs: int
    costly: bool

    def __str__(self) -> str:
        return ", ".join(self.labels.values())


@dataclass(frozen=True)
class Study:
    name: str
    title: str
    source: str
    note: str
    test: str
    axes: dict[str, list[str]]
    cells: list[Cell]
    measures: dict[str, Spec]
    tables: list[Spec]
    figures: list[Spec]
    claims: list[Spec]

    @property
    def paper(self) -> str:
        return self.name.partition("/")[0]

    @property
    def fronts(self) -> set[str]:
        """The kinds of reference front that it uses."""
        return {s["front"] for s in (*self.measures.values(), *self.figures) if "front" in s}

    def cell(self, labels: Mapping[str, str]) -> Cell | None:
        """None where the grid skips these labels."""
        return self._by_labels.get(tuple(labels[axis] for axis in self.axes))

    @cached_property
    def _by_labels(self) -> dict[tuple[str, ...], Cell]:
        return {tuple(cell.labels.values()): cell for cell in self.cells}

    def with_baselines(self, cells: Sequence[Cell]) -> list[Cell]:
        """The cells, and those that their measures are relative to."""
        changes = [spec["relative_to"] for spec in self.measures.values() if "relative_to" in spec]
        baselines = (self.cell(relabelled(c.labels, change)) for c in cells for change in changes)
        needed = {*cells, *baselines}
        return [cell for cell in self.cells if cell in needed]

    def chosen(self, where: Spec) -> dict[str, list[str]]:
        """The labels of each axis, and the measures, that `where` leaves."""
        known = self.axes | {MEASURE: list(self.measures)}
        for axis, labels in where.items():
            if unknown := set(listed(labels)) - set(known.get(axis, ())):
                raise InputError(f"{self.name} has no {axis} {', '.join(sorted(unknown))}")
        return known | {axis: listed(labels) for axis, labels in where.items()}

    def select(self, where: Spec) -> list[Cell]:
        chosen = self.chosen(where)
        found = map(self.cell, combinations({axis: chosen[axis] for axis in self.axes}))
        return [cell for cell in found if cell is not None]


def listed(labels: Any) -> list[str]:
    return [str(label) for label in (labels if isinstance(labels, list) else [labels])]


def relabelled(labels: Labels, changes: Spec) -> Labels:
    return labels | {axis: listed(label)[0] for axis, label in changes.items()}


def combinations(choices: Mapping[str, Sequence[str]]) -> list[Labels]:
    return [dict(zip(choices, labels, strict=True)) for labels in product(*choices.values())]


def named(labels: Labels, axes: Iterable[str]) -> str:
    """Labels as text; a bare number needs its axis to mean something."""
    return ", ".join(
        f"{axis} {labels[axis]}" if labels[axis].replace(".", "").isdigit() else labels[axis]
        for axis in axes
    )


def span(counts: Iterable[int]) -> str:
    """Such as "3 to 30", or "30" if all are equal."""
    ordered = sorted(counts)
    return " to ".join(map(str, dict.fromkeys(ordered[:1] + ordered[-1:])))


def parsed(overrides: str | None) -> Overrides:
    return dict(word.split("=", 1) for word in (overrides or "").split())


@cache
def read(path: Path) -> Spec:
    return dict(parse_yaml(path.read_text("utf-8")))


def papers() -> dict[str, Spec]:
    return {file.parent.name: read(file) for file in sorted(ROOT.glob("*/_paper.yaml"))}


def study_names() -> list[str]:
    return [f"{paper}/{name}" for paper, spec in papers().items() for name in spec["studies"]]


def find(word: str) -> list[Study]:
    """The studies that a word names: one, a paper's, or `all`."""
    names = study_names()
    found = [name for name in names if word.rstrip("/") in (name, name.split("/")[0], "all")]
    if not found:
        raise InputError(
            f"there is no study or paper named {word!r}{did_you_mean(word, [*names, *papers()])} "
            "`paretoloom reproduce` lists them"
        )
    return [load(name) for name in found]


def load(name: str) -> Study:
    paper = papers()[name.split("/", maxsplit=1)[0]]
    spec = read(ROOT / f"{name}.yaml")
    axes = {axis: _axis(given, paper.get("labels", {})) for axis, given in spec["axes"].items()}
    common = parsed(paper.get("set")) | parsed(spec.get("set"))
    cases = [*paper.get("cases", []), *spec.get("cases", [])]
    runs = (paper | spec)["runs"]
    labels = {axis: list(options) for axis, options in axes.items()}
    cells = (_cell(at, axes, common, cases, runs) for at in combinations(labels))
    return Study(
        name=name,
        title=spec["title"],
        source=paper["source"],
        note=" ".join(part["note"].strip() for part in (spec, paper) if "note" in part),
        test=(paper | spec)["test"],
        axes=labels,
        cells=[cell for cell in cells if cell is not None],
        measures=_measures(spec["measures"], paper.get("measures", {})),
        tables=spec.get("tables", []),
        figures=spec.get("figures", []),
        claims=spec.get("claims", []),
    )


def _axis(given: Any, shared: Spec) -> dict[str, Overrides]:
    """A sweep of one key, labels with their overrides, or labels that the paper defines."""
    if isinstance(given, list):
        return {label: parsed(shared[label]) for label in given}
    if "sweep" in given:
        return {value: {given["sweep"]: value} for value in listed(given["values"])}
    return {str(label): parsed(overrides) for label, overrides in given.items()}


def _measures(given: Spec | list[str], shared: Spec) -> dict[str, Spec]:
    """Names with their settings, or names that the paper defines."""
    return {name: shared[name] for name in given} if isinstance(given, list) else given


def _cell(
    labels: Labels,
    axes: Mapping[str, Mapping[str, Overrides]],
    common: Overrides,
    cases: Sequence[Spec],
    runs: int,
) -> Cell | None:
    overrides, costly = dict(common), False
    for axis, label in labels.items():
        overrides |= axes[axis][label]
    for case in cases:
        if all(labels.get(axis) in listed(wanted) for axis, wanted in case["when"].items()):
            if case.get("skip"):
                return None
            # Without the keys that change nothing, a job is the same as another study's.
            dropped = tuple(case.get("unset", ()))
            overrides = {k: v for k, v in overrides.items() if not k.startswith(dropped)}
            overrides |= parsed(case.get("set"))
            runs, costly = case.get("runs", runs), case.get("costly", costly)
    return Cell(labels, overrides, runs, costly)
