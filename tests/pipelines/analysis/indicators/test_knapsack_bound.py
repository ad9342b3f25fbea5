import numpy as np
import pytest
from scipy.optimize import linprog

import paretoloom as loom
from paretoloom.analysis import relaxed_front
from paretoloom.components.problems.knapsack import Knapsack
from support.knapsacks import exact_front, random_knapsack


def test_the_relaxed_front_of_two_items_is_their_segment():
    points = relaxed_front(Knapsack([[4, 0], [0, 4]], [[1, 1]], [1]), 5)
    assert points == pytest.approx(np.array([[0, 4], [1, 3], [2, 2], [3, 1], [4, 0]]), abs=1e-6)


@pytest.mark.parametrize("m", [1, 2, 3])
def test_the_relaxed_front_is_efficient_and_bounds_the_exact_one(m):
    problem = random_knapsack(m, 2, 12)
    points = relaxed_front(problem, 10)
    assert not (exact_front(problem)[:, None] > points + 1e-6).all(axis=2).any()
    for point in points:
        rows = np.vstack([problem.weights, -problem.profits])
        limits = np.concatenate([problem.capacities, 1e-7 - point])
        best = linprog(-problem.profits.sum(axis=0), rows, limits, bounds=(0, 1))
        assert -best.fun == pytest.approx(point.sum(), abs=1e-3)


def test_the_relaxed_front_refuses_bad_input():
    with pytest.raises(loom.InputError, match="needs a knapsack"):
        relaxed_front(loom.make_problem("zdt1"))
    with pytest.raises(loom.InputError, match="n_points"):
        relaxed_front(random_knapsack(2, 1, 5), 0)
