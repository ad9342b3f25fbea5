"""Reference sets for knapsacks whose exact front is unknown."""

import numpy as np

from paretoloom.components import checks
from paretoloom.components.arrays import Floats
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.errors import InputError
from paretoloom.components.kernels.simplex import spread_weights
from paretoloom.components.problems._knapsack.relaxation import Relaxation
from paretoloom.components.problems.knapsack import Knapsack

# Jaszkiewicz's sets, which are whole lattices.
_REFERENCE_POINTS = {1: 1, 2: 202, 3: 1326, 4: 3276}


def relaxed_front(problem: BaseProblem, n_points: int | None = None) -> Floats:
    """Compute points on the front of a knapsack's linear relaxation.

    They serve as a reference front where the exact one is unknown, since no solution of the
    knapsack dominates any of them. Each point minimises the Tchebycheff distance from the ideal
    point of the relaxation, under one of evenly spread weight vectors (Li, 2007, section 5.3.5).

    Parameters
    ----------
    problem : Knapsack
        A knapsack problem from `make_problem`.
    n_points : int, optional
        The number of weight vectors, each of which takes one linear programme. The default is 202
        for two objectives, 1,326 for three, and 3,276 for more.

    Returns
    -------
    numpy.ndarray
        One row per point, and one column per objective. Points may repeat.

    Examples
    --------
    >>> from paretoloom.analysis import relaxed_front
    >>> relaxed_front(loom.make_problem("knapsack", n_items=20), 5).shape
    (5, 2)
    """
    if not isinstance(problem, Knapsack) or problem.space is None:
        raise InputError(
            "relaxed_front needs a knapsack, such as make_problem('knapsack', file=...); "
            f"got {problem!r}"
        )
    m = problem.n_objectives
    count = _REFERENCE_POINTS[min(m, 4)] if n_points is None else n_points
    weights = spread_weights(checks.integer("n_points", count, 1, 1_000_000), m)
    relaxation = Relaxation(problem)
    ideal = relaxation.extremes().diagonal()
    return np.array([relaxation.nearest(ideal, weight) for weight in weights])
