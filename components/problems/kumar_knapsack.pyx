from paretoloom.components.problems.knapsack cimport Knapsack

import numpy as np

from paretoloom.components import checks
from paretoloom.components.core.conventions import Conventions
from paretoloom.components.errors import ParameterError

KUMAR_CONVENTIONS = Conventions(
    population=200, evaluations=400_000, normalise=False, ties="by_position", detect_penalties=False
)


cdef class KumarKnapsack(Knapsack):
    """Maximise the total profit and minimise the total weight (Kumar and Banerjee, 2005)."""

    provides = frozenset()  # without a capacity there is nothing to repair or refill

    def __init__(
        self, profits, weights, *,
        objective_names=("profit", "weight"), item_names=None, conventions=None,
    ):
        profits, weights = checks.array("profits", profits), checks.array("weights", weights)
        if len(weights) != len(profits):
            raise ParameterError(
                "weights", f"must have a value an item, {len(profits)}; got {len(weights)}"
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
