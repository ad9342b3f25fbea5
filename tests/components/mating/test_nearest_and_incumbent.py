import numpy as np

import paretoloom as loom
from support.breeding import DE, children


def test_nearest_mating_draws_from_the_nearest_neighbours():
    values = np.arange(12.0) ** 3 + np.sqrt(np.arange(12))
    overrides = (*DE[:2], DE[3], "mating=nearest", "mating.neighbours=3")
    x = children(loom.Real(-9999, 9999, 1), values[:, None], *overrides)
    near = {a: values[np.argsort(abs(values - a))[1:4]] for a in values}
    assert set(x[:, 0]) == {a + 0.5 * (b - c) for a in values for b in near[a] for c in near[a]}


def test_incumbent_mating_starts_from_the_subproblems_own_solution():
    parents = np.random.default_rng(0).random((9, 2))
    overrides = ("algorithm=moead_de", "weights.order=sequential", "variation.crossover.factor=0")
    x = children(loom.Real(0, 1, 2), parents, *overrides, "variation/mutation=none", count=9)
    np.testing.assert_array_equal(x, parents)
