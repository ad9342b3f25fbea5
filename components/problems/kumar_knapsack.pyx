from paretoloom.components.problems.knapsack cimport Knapsack

import numpy as np

from paretoloom.components import checks
from paretoloom.components.core.conventions import Conventions
from paretoloom.components.errors import ParameterError

KUMAR_CONVENTIONS = Conventions(
    population=200, evaluations=400_000, normalise=False, ties="by_position", detect_penalties=False
)


cdef class KumarKnapsack(Knapsack):
    """Maximise the total profit and minimise the total weight (Kumar and Banerjee, 2005).

    There is no capacity, so every set of items is feasible. ``problem=kumar_knapsack`` reads or
    generates an instance.

    Parameters
    ----------
    profits, weights : array_like
        One value per item.
    objective_names : sequence of str
        The names of the two objectives.
    item_names : sequence of str, optional
        One name per item.
    conventions : Conventions, optional
        The defaults that the problem gives to the algorithm, such as the population and the budget.

    Examples
    --------
    >>> from paretoloom.components.problems.kumar_knapsack import KumarKnapsack
    >>> problem = KumarKnapsack(profits=[5, 3, 4], weights=[2, 1, 3])
    >>> f, violation = problem.evaluate([[1, 1, 0]])
    >>> f.tolist()
    [[8.0, 3.0]]
    """

    provides = frozenset()  # without a capacity there is nothing to repair or refill

    def __init__(
        self, profits, weights, *,
        objective_names=("profit", "weight"), item_names=None, conventions=None,
    ):
        profits, weights = checks.array("profits", profits), checks.array("weights", weights)
        if len(weights) != len(profits):
            raise ParameterError(
                "weights", f"must have {len(profits)} values, one per item; got {len(weights)}"
            )
        # As a negative profit, the weight gets the knapsack's incremental sums.
        super().__init__(
            [profits, -weights], np.zeros((1, len(weights))), [0],
            objective_names=objective_names,
            item_names=item_names,
            conventions=conventions or KUMAR_CONVENTIONS,
        )
        self.name = "kumar_knapsack"
        self.senses = ("max", "min")

    @property
    def profits(self):
        return self.data[0][0].copy()

    @property
    def weights(self):
        return -self.data[0][1]
