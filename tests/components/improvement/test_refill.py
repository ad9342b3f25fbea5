import numpy as np
import pytest

from paretoloom.components.kernels.simplex import spread_weights
from paretoloom.components.problems.knapsack import Knapsack
from support.knapsacks import SHAPES, first_population, random_knapsack


@pytest.mark.parametrize(("m", "c", "n"), SHAPES)
def test_refill_matches_a_pass_over_all_items(m, c, n):
    made = random_knapsack(m, c, n)
    problem = Knapsack(made.profits - 25, made.weights, made.capacities)
    start = np.random.default_rng(0).random((30, n)) < np.linspace(0, 0.55, 30)[:, None]
    overrides = ["algorithm=moead", "repair=none", "improvement=refill"]
    refilled = first_population(problem, start, *overrides).x
    bulk = (problem.weights / problem.capacities[:, None]).sum(axis=0)
    for x, weight, result in zip(start, spread_weights(30, m), refilled, strict=True):
        gains = weight @ problem.profits
        for item in np.argsort(-gains / bulk):
            load = problem.weights @ x + problem.weights[:, item]
            x[item] |= gains[item] >= 0 and (load <= problem.capacities).all()
        assert (x == result).all()
