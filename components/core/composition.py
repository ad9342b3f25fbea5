"""One component per slot, and the check that they fit each other and the problem."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.component import Component
from paretoloom.components.core.evaluator import Improvement
from paretoloom.components.core.slots import (
    Archive,
    Constraints,
    Initialisation,
    Mating,
    Repair,
    Scalarizer,
    Selection,
    Survival,
    Transform,
    Variation,
    Weights,
)
from paretoloom.components.errors import CompositionError

# In binding order: slots that others look up come first.
SLOTS: dict[str, type[Component]] = {
    "weights": Weights,
    "scalarizer": Scalarizer,
    "transform": Transform,
    "archive": Archive,
    "initialisation": Initialisation,
    "selection": Selection,
    "variation": Variation,
    "mating": Mating,
    "repair": Repair,
    "improvement": Improvement,
    "constraints": Constraints,
    "survival": Survival,
}
REQUIRED = ("initialisation", "selection", "mating", "variation", "survival")
# These only answer other parts, so they would be ignored silently if no part used them.
SERVING = ("scalarizer", "weights", "transform")

# What a message calls each feature, and the slot that supplies it.
FEATURES = {
    "archive": ("an archive", "archive"),
    "bounds": ("a repair that brings variables back within their bounds", "repair"),
    "cells": ("a population with one solution per subproblem", "survival"),
    "knapsack": ("a knapsack problem", "problem"),
    "mutation": ("a mutation", "variation"),
    "preference": ("one fixed weight vector", "weights"),
    "scalarizer": ("a scalarizer", "scalarizer"),
    "subproblems": ("a weight vector for each member of the population", "weights"),
    "walk": ("a local search that uses the mutation", "improvement"),
    "weights": ("weight vectors", "weights"),
}


class Clash(CompositionError):
    """`part` lacks the feature `lacking`, or has the wrong encoding, or is of use to no one."""

    part: Component | None = None
    lacking: str | None = None
    unused: bool = False


@dataclass(frozen=True, kw_only=True)
class Composition:
    """An algorithm. Its components are templates: each run works on copies."""

    initialisation: Initialisation
    selection: Selection
    mating: Mating
    variation: Variation
    survival: Survival
    repair: Repair | None = None
    improvement: Improvement | None = None
    archive: Archive | None = None
    scalarizer: Scalarizer | None = None
    weights: Weights | None = None
    transform: Transform | None = None
    constraints: Constraints | None = None  # None puts feasibility first
    # By name, the conventions that replace those of the problem.
    conventions: Mapping[str, Any] = field(default_factory=dict, compare=False, repr=False)

    def __post_init__(self) -> None:
        for slot, contract in SLOTS.items():
            part = getattr(self, slot)
            if not isinstance(part, contract) and (part is not None or slot in REQUIRED):
                raise CompositionError(
                    f"{slot} must be a {contract.__name__} component; got {part!r}"
                )

    def filled(self) -> dict[str, Component]:
        return {slot: part for slot in SLOTS if (part := getattr(self, slot)) is not None}

    def walk(self) -> list[Component]:
        """Each part once, even where a bound part also refers to a part of another slot."""
        parts = (part for top in self.filled().values() for part in top.walk())
        return list({id(part): part for part in parts}.values())

    def spawn(self) -> "Composition":
        copies = {slot: part.spawn() for slot, part in self.filled().items()}
        for slot, part in copies.items():
            part.path = part.path or slot
        return replace(self, **copies)  # type: ignore[arg-type]

    def label(self, slot: str) -> str:
        part = getattr(self, slot)
        return f"{slot}=none" if part is None else str(part.label)

    def provided(self, problem: BaseProblem) -> frozenset[str]:
        return _provided(problem, self.walk())

    def check(self, problem: BaseProblem) -> None:
        """Raise a `CompositionError` that names the parts that clash, if any do."""
        parts = self.walk()
        self._check_encodings(problem, parts)
        for slot in SERVING:
            self._check_customer(slot, parts)
        self._check_needs(problem, parts)

    def check_parts(self, problem: BaseProblem) -> None:
        """Like `check`, but a scalarizer, weights or a transform may go unused."""
        parts = self.walk()
        self._check_encodings(problem, parts)
        self._check_needs(problem, parts)

    def _check_encodings(self, problem: BaseProblem, parts: list[Component]) -> None:
        encoding = problem.space.encoding
        for part in parts:
            if part.encodings is not None and encoding not in part.encodings:
                raise _clash(
                    f"{part.label} works on {' or '.join(sorted(part.encodings))} variables, "
                    f"but problem={problem.name} has {encoding} ones",
                    part,
                )

    def _check_needs(self, problem: BaseProblem, parts: list[Component]) -> None:
        provided = _provided(problem, parts)
        for part in reversed(parts):
            for feature in sorted(part.needs - provided):
                what, slot = FEATURES.get(feature, (feature, ""))
                if not slot:
                    culprit = "which no other part provides"
                else:
                    name = f"problem={problem.name}" if slot == "problem" else self.label(slot)
                    culprit = f"which {name} does not provide"
                raise _clash(f"{part.label} needs {what}, {culprit}", part, lacking=feature)
        for part in parts:
            part.check(self, problem)

    def _check_customer(self, slot: str, parts: list[Component]) -> None:
        server = getattr(self, slot)
        if server is None or any(server.provides & (part.needs | part.uses) for part in parts):
            return
        # Where a part waits for the scalarizer that would use the weights, that is the real fault.
        if slot == "weights" and any("scalarizer" in part.needs for part in parts):
            if self.scalarizer is None:
                return
            others = f"{self.label('scalarizer')} does not use it"
        else:
            others = f"neither {self.label('selection')} nor {self.label('survival')} uses it"
        raise _clash(f"{server.label} would have no effect: {others}", server, unused=True)


def _provided(problem: BaseProblem, parts: list[Component]) -> frozenset[str]:
    return frozenset(problem.provides).union(*[part.provides for part in parts])


def _clash(
    message: str, part: Component, *, lacking: str | None = None, unused: bool = False
) -> Clash:
    clash = Clash(message)
    clash.part, clash.lacking, clash.unused = part, lacking, unused
    return clash
