"""One number for a run, on a scale that is fixed for its problem, so that all runs compare."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from paretoloom._engine.outcome import Outcome
from paretoloom._files.records import Record
from paretoloom.analysis._indicators.distances import FORMULAS
from paretoloom.analysis._indicators.dominated_volume import dominated_volume
from paretoloom.analysis._reading.point_sets import nondominated, ranges
from paretoloom.components import checks
from paretoloom.components.arrays import Floats
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.samples import Samples
from paretoloom.components.errors import InputError

INDICATORS = ("auto", "igd_plus", "hypervolume")
BETTER = {"igd_plus": "min", "hypervolume": "max"}
UNITS = {"igd_plus": "shares of the true front's ranges", "hypervolume": "shares of a fixed box"}
# The loss of a run without a feasible solution lies from here to twice this, by its violation.
INFEASIBLE = 1e6


class Front(NamedTuple):
    """A run's feasible, non-dominated points, minimised, and its least violation."""

    points: Floats
    violation: float

    @staticmethod
    def of(outcome: Outcome, signs: Floats) -> "Front":
        kept = Samples.join(outcome.kept)
        points = kept.f * signs
        usable = (kept.violation <= 0) & np.isfinite(points).all(axis=1)
        points = points[usable & ~outcome.penalties.mark(points)]
        return Front(points[nondominated(points)], float(kept.violation.min(initial=np.inf)))

    @property
    def infeasible_loss(self) -> float:
        return INFEASIBLE * (2 - 1 / (1 + math.log1p(max(self.violation, 0.0))))


@dataclass(frozen=True)
class Yardstick:
    """IGD+ to the `front`, or without one the hypervolume up to `high`. The unit is the box."""

    low: Floats
    high: Floats
    front: Floats | None = None

    @staticmethod
    def of_front(front: Floats) -> "Yardstick":
        return Yardstick(front.min(axis=0), front.min(axis=0) + ranges(front), front)

    @staticmethod
    def around(points: Floats, margin: float, reference: Floats | None = None) -> "Yardstick":
        """The box from the best values to the `reference`, or to a margin beyond the worst."""
        low, worst = points.min(axis=0), points.max(axis=0)
        span = np.where(worst > low, worst - low, np.where(worst != 0, np.abs(worst), 1.0))
        if reference is None:
            return Yardstick(low, worst + margin * span)
        return Yardstick(np.where(low < reference, low, reference - span), reference)

    @staticmethod
    def from_record(record: Record) -> "Yardstick":
        return Yardstick(np.array(record["low"], float), np.array(record["high"], float))

    def as_record(self) -> Record:
        return {"low": self.low.tolist(), "high": self.high.tolist()}

    def loss(self, front: Front) -> float:
        """Smaller is better. Outside the box, where hypervolume is 0, it is the distance to it."""
        if not len(front.points):
            return front.infeasible_loss
        points = self._scaled(front.points)
        if self.front is not None:
            loss = FORMULAS["igd_plus"](points, self._scaled(self.front))
        else:
            volume, _ = dominated_volume(points, np.ones(len(self.low)), None)
            loss = -volume or max(points.max(axis=1).min() - 1, 0.0)
        return min(float(loss), INFEASIBLE - 1)

    def described(self, signs: Floats) -> str:
        if self.front is not None:
            return f"IGD+ to {len(self.front):,} points of the true front, in shares of its ranges"
        low, high = (
            ", ".join(f"{v:.6g}" for v in end * signs + 0.0) for end in (self.low, self.high)
        )
        return f"hypervolume up to ({high}), as a share of the box from there to ({low})"

    def _scaled(self, points: Floats) -> Floats:
        return (points - self.low) / (self.high - self.low)


def as_values(losses: Floats, indicator: str) -> Floats:
    """The indicator itself. A run without a feasible solution has the worst value there is."""
    if indicator == "hypervolume":
        return np.maximum(-losses, 0.0)
    return np.where(losses >= INFEASIBLE, np.inf, losses)


def true_front(problem: BaseProblem) -> Floats | None:
    """The problem's true front, minimised, if it is known."""
    front = problem.reference_front()
    return None if front is None or not len(front) else np.asarray(front * problem.signs)


@dataclass(frozen=True)
class Measure:
    """The indicator of a tuning, and the user's reference point for hypervolume."""

    indicator: str
    reference: Any = None

    @staticmethod
    def chosen(indicator: Any, reference: Any, problems: Sequence[BaseProblem]) -> "Measure":
        indicator = checks.choice("indicator", indicator, INDICATORS)
        if reference is not None:
            if indicator == "igd_plus":
                raise InputError("a reference point is for hypervolume, not igd_plus; drop one")
            measure = Measure(
                "hypervolume", checks.array("reference", np.ravel(reference)).tolist()
            )
            for problem in problems:
                measure.point_for(problem)
            return measure
        if indicator == "hypervolume":
            return Measure(indicator)
        unknown = [problem.name for problem in problems if true_front(problem) is None]
        if unknown and indicator == "igd_plus":
            raise InputError(
                f"igd_plus needs the true front, which is not known for {unknown[0]}; "
                "choose the indicator hypervolume"
            )
        return Measure("hypervolume" if unknown else "igd_plus")

    def point_for(self, problem: BaseProblem) -> Floats | None:
        if self.reference is None:
            return None
        m = problem.n_objectives
        given = self.reference * m if len(self.reference) == 1 else self.reference
        return checks.per_objective("reference", given, m) * problem.signs

    def known_yardstick(self, problem: BaseProblem) -> Yardstick | None:
        """None where the first runs must set the scale."""
        front = true_front(problem) if self.indicator == "igd_plus" else None
        return None if front is None else Yardstick.of_front(front)
