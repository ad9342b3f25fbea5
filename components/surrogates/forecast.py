"""How much a design promises, by the models of its objectives, its constraints and its failure."""

from collections.abc import Callable

import numpy as np

from paretoloom.components.arrays import Floats, Indices
from paretoloom.components.kernels.ranking import rank_and_crowd
from paretoloom.components.surrogates.feasibility import FeasibilityModels
from paretoloom.components.surrogates.goal import Goal
from paretoloom.components.surrogates.observations import Observations
from paretoloom.components.surrogates.portable import log
from paretoloom.components.surrogates.response import Regressor, Response

Score = Callable[[Floats, Floats, Goal], Floats]


class Forecast:
    """The models of one run, and the promise that they give to a design.

    `inputs` turns points into the models' inputs, and `memory` limits the rows that they learn.
    """

    def __init__(
        self,
        data: Observations,
        inputs: Callable[[Floats], Floats],
        model: Regressor,
        score: Score,
        memory: int,
    ) -> None:
        self._data, self._inputs, self._score, self._memory = data, inputs, score, memory
        self._objectives = [Response(model.fresh(), is_constraint=False) for _ in data.f.T]
        self.feasibility = FeasibilityModels(data, inputs, model, memory)
        self._front = np.empty((0, len(self._objectives)))
        self._goal: Goal | None = None

    @property
    def blind(self) -> bool:
        """Whether no design was feasible, and none was any nearer to that than another."""
        return not len(self._front) and self.feasibility.flat

    def learn(self) -> None:
        """Fit the models to the data, and drop all assumptions."""
        data = self._data
        self.feasibility.learn()
        self._front = self._front[:0]
        if not len(data.front):
            return
        rows = data.most_useful(np.flatnonzero(data.succeeded), self._memory)
        self._ideal, self._span = _extent(data.f[data.front], data.f[rows])
        self._worst = data.f[rows].max(axis=0)
        x = self._inputs(data.points[rows])
        for response, y, span in zip(self._objectives, data.f[rows].T, self._span, strict=True):
            response.learn(x, y, span, data.total)
        ties = (data.f[data.feasible] <= self._ideal + 1e-9 * self._span).sum(axis=0)
        # Ties at zero are nearly always a floor; elsewhere they may be a plateau on the way down.
        at_zero = np.abs(self._ideal) <= 1e-9 * self._span
        self._openness = 1 / np.where(at_zero, ties**2, np.sqrt(ties))
        self._front = self._denoised_front(rows)

    def assume(self, points: Floats, *, refit: bool) -> None:
        """Assume that these points will turn out as predicted."""
        x = self._inputs(points)
        feasible = self.feasibility.log_chance(x) > -1
        if refit:
            self.feasibility.assume(x)
        if len(self._front):
            means, _ = self._predict(x)
            self._front = np.vstack([self._front, means[feasible]])
            if refit:
                for response, mean in zip(self._objectives, means.T, strict=True):
                    response.assume(x, mean)

    def aim(self, seed: int, *, far: bool) -> None:
        """Put the reference point just beyond the front, or `far` beyond it to find its ends."""
        self._goal = None
        if len(self._front):
            point = self._ideal + 1.1 * self._span
            if far:
                point = np.maximum(self._ideal + 2 * self._span, self._worst)
            reference = self._warped(point)
            warps = [response.warp for response in self._objectives]
            self._goal = Goal(self._front, reference, warps, self._openness, seed)

    def promise(self, points: Floats) -> Floats:
        """The logarithm of the expected gain; until a design is feasible, of the chance of that."""
        x = self._inputs(points)
        promise = self.feasibility.log_chance(x)
        if self._goal is not None:
            means, deviations = self._predict(x)
            promise += log(self._score(means, deviations, self._goal) + 1e-300)
        return promise

    def _predict(self, x: Floats) -> Floats:
        return np.array([response.predict(x) for response in self._objectives]).transpose(1, 2, 0)

    def _warped(self, f: Floats) -> Floats:
        return np.array([r.warp.apply(y) for r, y in zip(self._objectives, f.T, strict=True)]).T

    def _denoised_front(self, learned: Indices) -> Floats:
        """A lucky value is no standard to hold others to, so predictions stand in for values."""
        data = self._data
        front = self._warped(data.f[data.front])
        known = np.isin(data.front, learned)
        if known.any():
            means, _ = self._predict(self._inputs(data.points[data.front[known]]))
            front[known] = np.maximum(means, front.min(axis=0))
        return front


def _extent(front: Floats, everything: Floats) -> tuple[Floats, Floats]:
    """The best value of each objective on the front, and a positive range."""
    ideal = front.min(axis=0)
    spread = np.median(np.abs(everything - ideal), axis=0)
    spread = np.where(spread > 0, spread, np.abs(everything - ideal).max(axis=0))
    spread = np.where(spread > 0, spread, 1)
    span = front.max(axis=0) - ideal
    # An end that pays much in one objective for next to nothing in another must not set the range.
    scaled = (front - ideal) / np.where(span > 0, span, 1)
    tilted = scaled + 0.01 * scaled.sum(axis=1, keepdims=True)
    span = front[rank_and_crowd(tilted)[0] == 0].max(axis=0) - ideal
    span = np.where(span > 1e-9 * spread, span, spread)
    return ideal, np.maximum(span, 1e-9 * np.abs(ideal))
