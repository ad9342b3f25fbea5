"""The linear relaxation of a knapsack, in which any share of an item can be packed."""

from typing import Any

import numpy as np

from paretoloom.components.arrays import Bools, Floats
from paretoloom.components.errors import EvaluationError
from paretoloom.components.problems.knapsack import Knapsack

# The weight of an objective that should only break ties.
_TIE_BREAK = 1e-6


def fits_alone(knapsack: Knapsack) -> Bools:
    """For each item, whether the empty knapsack has room for it, up to rounding."""
    return np.asarray((knapsack.weights <= knapsack.capacities[:, None] * (1 + 1e-12)).all(axis=0))


class Relaxation:
    """The programme with every row scaled to a largest entry of 1, as the solver likes it."""

    def __init__(self, knapsack: Knapsack) -> None:
        weights, capacities = knapsack.weights, knapsack.capacities
        # An item that does not fit alone is in no solution, so no share of it is allowed.
        allowed = fits_alone(knapsack)
        self._allowed = allowed.astype(np.float64)
        self._profits = knapsack.profits * allowed
        weights = weights * allowed
        self._row_scales = _largest(weights)
        self._weights = weights / self._row_scales[:, None]
        self._capacities = np.minimum(capacities, 2 * weights.sum(axis=1)) / self._row_scales

    def best(self, weight: Floats) -> tuple[Floats, Floats]:
        """The profits that maximise a weighted sum, and each capacity's price in that sum."""
        gains = (weight[:, None] * self._profits).sum(axis=0)
        scale = _largest(gains)
        result = _minimise(-gains / scale, self._weights, self._capacities, self._allowed)
        prices = np.maximum(-result.ineqlin.marginals, 0) * scale / self._row_scales
        return (self._profits * result.x).sum(axis=1), prices

    def extremes(self) -> Floats:
        """A row of profits for the best solution of each objective."""
        m = len(self._profits)
        return np.array([self.best(unit)[0] for unit in np.eye(m)])

    def spans(self) -> Floats:
        """Each objective's range over the extremes, but no less than its largest profit."""
        return np.asarray(np.maximum(np.ptp(self.extremes(), axis=0), _largest(self._profits)))

    def nearest(self, ideal: Floats, weight: Floats) -> Floats:
        """The profits with the least weighted Tchebycheff distance from the ideal point."""
        m, scale = len(weight), _largest(self._profits.ravel())
        profits = self._profits / scale
        rows = np.block(
            [
                [self._weights, np.zeros((len(self._weights), 1))],
                [-weight[:, None] * profits, -np.ones((m, 1))],
            ]
        )
        limits = np.concatenate([self._capacities, -weight * ideal / scale])
        # Without the small reward, a weight of zero would leave its objective to chance.
        costs = np.append(-profits.sum(axis=0), 1 / _TIE_BREAK)
        result = _minimise(costs, rows, limits, np.append(self._allowed, np.inf))
        return np.asarray((self._profits * result.x[:-1]).sum(axis=1))


def _largest(rows: Floats) -> Floats:
    sizes = np.abs(rows).max(axis=-1)
    return np.where(sizes > 1e-150, sizes, 1.0)


def _minimise(costs: Floats, rows: Floats, limits: Floats, upper: Floats) -> Any:
    from scipy.optimize import linprog

    bounds = np.column_stack([np.zeros_like(upper), upper])
    # Presolving takes far longer than the few simplex steps that it saves.
    for presolve in (False, True):
        result = linprog(
            costs, rows, limits, bounds=bounds, method="highs-ds", options={"presolve": presolve}
        )
        if result.success:
            return result
    raise EvaluationError(
        f"the knapsack's linear relaxation could not be solved ({result.message}); "
        "give its profits and weights in units of a more similar size"
    )
