from dataclasses import replace

import numpy as np
import pytest

from paretoloom._config.building import composition_from_config
from paretoloom._config.composing import compose
from paretoloom.components.core.loop import Loop
from paretoloom.components.problems.knapsack import Knapsack
from paretoloom.components.repair.weighted_ratio import WeightedRatioRepair
from support.short_runs import knapsack


def naive_repair(problem, x, importance):
    x = x.copy()
    load = problem.weights.sum(axis=0)
    ratio = sum(a * (p / load) for a, p in zip(importance, problem.profits, strict=True))
    for item in np.argsort(ratio, kind="stable"):
        if (problem.weights @ x <= problem.capacities).all():
            break
        x[item] = 0
    return x


def repaired(problem, x, *overrides, repair=None):
    parts = composition_from_config(compose([*overrides, "repair=weighted_ratio"]))
    parts = replace(parts, repair=repair or parts.repair)
    loop = Loop(problem, parts, population=len(x), evaluations=len(x), start=x)
    loop.run()
    return loop.population().x


@pytest.mark.parametrize("density", [0.5, 0.58, 1.0])
def test_weighted_ratio_repair_agrees_with_a_naive_one(density):
    problem = knapsack(2, 130)
    x = (np.random.default_rng(1).random((9, 130)) < density).astype(np.int8)
    lattice = repaired(problem, x, "algorithm=moead")
    cases = [
        (repaired(problem, x), [(0.5, 0.5)] * 9),
        (repaired(problem, x, "algorithm=soga", "weights.vector=[1,3]"), [(0.25, 0.75)] * 9),
        (repaired(problem, x, repair=WeightedRatioRepair([1, 0])), [(1, 0)] * 9),
        (lattice, [(i / 8, 1 - i / 8) for i in range(9)]),
    ]
    for found, weights in cases:
        expected = [naive_repair(problem, row, a) for row, a in zip(x, weights, strict=True)]
        assert np.array_equal(found, expected)


@pytest.mark.parametrize("algorithm", ["soga", "moead"])
def test_weighted_ratio_repair_spares_items_without_weight(algorithm):
    weights = np.arange(40.0)[None, :] % 4
    problem = Knapsack(np.ones((2, 40)), weights, [0])
    x = repaired(problem, np.ones((3, 40)), f"algorithm={algorithm}")
    assert np.array_equal(x, np.tile(weights == 0, (3, 1)))
