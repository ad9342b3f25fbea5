"""Designs between neighbours on the front, where it has its largest gaps."""

import numpy as np
from scipy.spatial import KDTree

from paretoloom.components.arrays import Floats, Indices
from paretoloom.stages._trials import Trials

NEAR = 24  # how many of the nearest members are searched for neighbours
MAX_MEMBERS = 4000  # of a front of three or more objectives, which is slower to search
DISCOUNT = 0.2  # a factor on the size of a gap, for each try that did not close it


class Gaps:
    """A gap that stays is probably a break in the front, so it counts less and less."""

    def __init__(self, trials: Trials, rng: np.random.Generator) -> None:
        self._trials, self._rng = trials, rng
        self._tries: dict[tuple[int, int], int] = {}

    @np.errstate(all="ignore")
    def largest(self, count: int) -> tuple[Indices, Indices]:
        """At most `count` pairs of rows, and how often each was returned before."""
        pairs, sizes = self._all()
        keys = list(map(tuple, pairs.tolist()))
        tries = np.array([self._tries.get(key, 0) for key in keys], np.intp)
        chosen = np.argsort(-sizes * DISCOUNT**tries, kind="stable")[:count]
        self._tries.update((keys[i], tries[i] + 1) for i in chosen)
        return pairs[chosen], tries[chosen]

    def points(self, count: int) -> Floats:
        """At most `count` points: first the middle of a gap, and later a point near one end."""
        pairs, tries = self.largest(count)
        shares = np.where(tries == 0, 0.5, self._rng.uniform(0.05, 0.25, len(tries)))
        shares = np.where(self._rng.random(len(tries)) < 0.5, shares, 1 - shares)
        first, second = self._trials.points[pairs.T]
        return np.asarray(first + shares[:, None] * (second - first))

    def _all(self) -> tuple[Indices, Floats]:
        trials, rows = self._trials, self._trials.front()
        if len(rows) < 2:
            return np.zeros((0, 2), np.intp), np.zeros(0)
        if trials.m == 2:
            rows = rows[np.argsort(trials.f[rows, 0])]
            sides = np.diff(trials.f[rows], axis=0) / trials.scale()
            return np.column_stack([rows[:-1], rows[1:]]), -sides.prod(axis=1)
        if len(rows) > MAX_MEMBERS:
            rows = np.sort(self._rng.choice(rows, MAX_MEMBERS, replace=False))
        f = np.nan_to_num((trials.f[rows] - trials.f[rows].min(axis=0)) / trials.scale())
        near = KDTree(f).query(f, min(NEAR + 1, len(f)))[1][:, 1:]
        # A member's neighbours are, for each objective, the nearest member that is better in it.
        better = f[near] < f[:, None]
        own, k = np.nonzero(better.any(axis=1))
        other = near[own, better.argmax(axis=1)[own, k]]
        pairs = np.unique(np.sort(np.column_stack([own, other]), axis=1), axis=0)
        return rows[pairs], ((f[pairs[:, 0]] - f[pairs[:, 1]]) ** 2).sum(axis=1)
