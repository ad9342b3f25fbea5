"""What counts as progress for `stop.stagnation`."""

from abc import ABC, abstractmethod
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from paretoloom._engine.watchers import Search
from paretoloom.components.arrays import Floats

N_ANCHORS = 256
LOOKS_PER_PATIENCE = 10


class ProgressRule(ABC):
    """Remembers one search. `_front` holds minimised values."""

    def __init__(self, tolerance: float, signs: Floats) -> None:
        self._tolerance, self._signs = tolerance, signs
        self._front = np.empty((0, len(signs)))
        self._least_violation = np.inf

    def interval(self, population: int, patience: int) -> int:
        """The evaluations between two looks."""
        return min(population, patience)

    @abstractmethod
    def advanced(self, search: Search) -> bool:
        """Whether the search is further than when this last was true."""


class MeanAdvance(ProgressRule):
    """The front has moved forward on average, or an objective's best value has, by `tolerance`.

    Members that only change places on a front gain in some parts what they lose in others.
    While nothing is feasible, the least violation counts as the only objective.
    """

    def __init__(self, tolerance: float, signs: Floats) -> None:
        super().__init__(tolerance, signs)
        self._first_violation = np.inf
        self._first_best = self._best = np.full(len(signs), np.inf)

    def interval(self, population: int, patience: int) -> int:
        return max(super().interval(population, patience), patience // LOOKS_PER_PATIENCE)

    def advanced(self, search: Search) -> bool:
        population, archive = search.population(), search.archive()
        f = population.f[population.violation == 0]
        if archive is not None:
            f = np.vstack([f, archive.f])
        if not len(f):
            return not len(self._front) and self._less_violated(population.violation)
        front = _nondominated(f * (0.5 * self._signs))  # halved, so that differences stay finite
        if not len(self._front):
            self._first_best = front.min(axis=0)
        elif self._gain(front) <= self._tolerance:
            return False
        self._front, self._best = front, np.minimum(self._best, front.min(axis=0))
        return True

    def _less_violated(self, violations: Floats) -> bool:
        least = violations.min(initial=np.inf)
        if self._first_violation == np.inf:
            self._first_violation = self._least_violation = least
            return bool(least < np.inf)
        if least >= self._least_violation - self._tolerance * _size(least, self._first_violation):
            return False
        self._least_violation = least
        return True

    def _gain(self, front: Floats) -> float:
        both = _nondominated(np.vstack([self._front, front]))
        best = both.min(axis=0)
        with np.errstate(over="ignore"):
            scale = _scale(both, _size(best, self._first_best))
            before, now = (_lag(np.minimum((f - best) / scale, 1e6)) for f in (self._front, front))
            return float(max(before - now, ((self._best - best) / scale).max()))


class AnyNewPoint(ProgressRule):
    """A smaller violation, or a point that nothing remembered covers within `tolerance`.

    On three objectives or more there is nearly always such a point. Checkpoints of version 0.1.0
    need this rule to keep their course.
    """

    def advanced(self, search: Search) -> bool:
        population, front = search.population(), self._front
        f = population.f[population.violation == 0] * self._signs
        if len(front):
            margin = self._tolerance * front.max(axis=0) - self._tolerance * front.min(axis=0)
            f = f[~_covered(f, front - margin)]
        if len(f):
            self._front = _nondominated(np.vstack([front, f]))
        before = self._least_violation
        self._least_violation = population.violation.min(initial=before)
        return len(f) > 0 or self._least_violation < before


PROGRESS_RULES: dict[str, type[ProgressRule]] = {"mean": MeanAdvance, "any": AnyNewPoint}


def _nondominated(f: Floats) -> Floats:
    import moocore

    front: Floats = f.min(axis=0, keepdims=True) if f.shape[1] == 1 else moocore.filter_dominated(f)
    return front


def _size(value: Floats, first: Floats | float) -> Floats:
    """The scale of a lone value: its magnitude, unless it has come a shorter way than that."""
    size: Floats = np.minimum(np.abs(value), np.abs(first - value))
    return size


def _scale(front: Floats, size: Floats) -> Floats:
    """The unit of each objective: the extent of the front's body, or `size` where it has none."""
    extent = np.array([_extent(values) for values in front.T])
    spread = extent > 1e-6 * size
    scale = np.where(spread, extent, np.where(size > 0, size, 1))
    if (m := np.count_nonzero(spread)) > 1:
        # Points that are best in one objective and far off in the others survive for long, and
        # may be most of a front. Its knee then lies near the ideal point; on a plane, at 1 / m.
        knee = ((front - front.min(axis=0)) / scale)[:, spread].max(axis=1).min()
        scale[spread] *= np.clip(m * knee, 1e-3, 1)
    return scale


def _extent(values: Floats) -> float:
    """The range of one objective on a front, without penalty values and stragglers."""
    least = values.min()
    gaps = np.unique(values - least)
    while len(gaps) > 1:
        # Penalties are nearly equal, and dwarf everything below them.
        below = gaps[gaps < 0.9 * gaps[-1]]
        if not len(below) or not 0 < max(below[-1], abs(least)) < 1e-3 * gaps[-1]:
            break
        gaps = below
    return min(float(gaps[-1]), 4 * float(gaps[9 * len(gaps) // 10]))


def _lag(front: Floats) -> float:
    """How far a scaled front must move, in all objectives at once, to cover the average anchor."""
    anchors = _anchors(front.shape[1])
    least = np.full(len(anchors), np.inf)
    for first in range(0, len(front), 128):  # blocks that fit the cache
        block = front[first : first + 128]
        shifts = block[:, :1] - anchors[:, 0]
        for k in range(1, front.shape[1]):
            np.maximum(shifts, block[:, k : k + 1] - anchors[:, k], out=shifts)
        np.minimum(least, shifts.min(axis=0), out=least)
    return float(least.mean())


@lru_cache
def _anchors(m: int) -> Floats:
    """Fixed points of the unit simplex that reach its edges for many objectives too."""
    # Unlike the newer generators, this one never changes its stream.
    points = np.random.RandomState(0).dirichlet(np.full(m, min(1, 2 / m)), N_ANCHORS)
    return np.asfortranarray(points)


def _covered(points: Floats, by: Floats) -> NDArray[np.bool_]:
    covered = np.zeros(len(points), bool)
    rows = max(1, 1_000_000 // len(by))
    for first in range(0, len(points), rows):
        block = points[first : first + rows]
        no_worse = by[:, 0] <= block[:, :1]
        for k in range(1, by.shape[1]):
            no_worse &= by[:, k] <= block[:, k : k + 1]
        covered[first : first + rows] = no_worse.any(axis=1)
    return covered
