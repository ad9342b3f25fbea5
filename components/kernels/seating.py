"""Giving each subproblem a member of the population."""

import numpy as np

from paretoloom.components.arrays import Floats, Indices

MOST_SEATS = 2000  # the assignment takes cubic time


def seated(values: Floats, violation: Floats) -> Indices:
    """The member for each subproblem, from `values` by subproblem and member; smaller is better."""
    from scipy.optimize import linear_sum_assignment

    places = np.lexsort((values, np.broadcast_to(violation, values.shape))).argsort(axis=1)
    # With a concave cost, no subproblem gives up its best member for the sake of poor ones.
    members: Indices = linear_sum_assignment(-1 / (1 + places))[1]
    return members
