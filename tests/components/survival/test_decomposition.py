import numpy as np
import pytest

from paretoloom.components.kernels.neighbours import nearest_neighbours
from paretoloom.components.kernels.simplex import spread_weights
from support.breeding import recorded


def pbi(f, w, z):
    unit = w / np.linalg.norm(w)
    along = abs((f - z) @ unit)
    return along + 5 * np.linalg.norm(f - z - along * unit)


SCALARIZERS = {
    "weighted_sum": lambda f, w, z: w @ f,
    "tchebycheff": lambda f, w, z: (np.maximum(w, 1e-4) * abs(f - z)).max(),
    "pbi": pbi,
}


@pytest.mark.parametrize("name", SCALARIZERS)
@pytest.mark.parametrize(("m", "size", "divisions"), [(2, 9, 8), (3, 15, 4), (5, 15, 2)])
@pytest.mark.parametrize("fixed", [False, True])
def test_decomposition_equals_a_naive_replay(name, m, size, divisions, fixed):
    table = np.random.default_rng(m).normal(size=(12, m))

    def f(x):
        return (x[:, :, None] * table).sum(axis=1)

    overrides = [f"scalarizer={name}", "scalarizer.normalise=false", "weights.neighbours=4"]
    if name != "weighted_sum":
        overrides += ["scalarizer.reference=-9" if fixed else "scalarizer.margin=0.1"]
    batches, ds = recorded(
        f, 12, m, *overrides, algorithm="moead", population=size, evaluations=300
    )
    weights = spread_weights(size, m)
    neighbours = nearest_neighbours(np.rint(weights * divisions), 4)
    population = f(batches[0])
    ideal = population.min(axis=0)
    for turn, child in enumerate(f(np.vstack(batches[1:]))):
        ideal = np.minimum(ideal, child)
        z = np.full(m, -9) if fixed else ideal - 0.1 * abs(ideal)
        for cell in neighbours[turn % size]:
            value = SCALARIZERS[name]
            if value(child, weights[cell], z) <= value(population[cell], weights[cell], z):
                population[cell] = child
    np.testing.assert_array_equal(ds.f, population)


def test_a_child_replaces_no_more_than_it_may():
    calls = iter(range(0, -99, -1))

    def ever_better(x):
        return np.full((len(x), 2), next(calls))

    for limit in (1, 3):
        override = f"survival.max_replacements={limit}"
        ds = recorded(ever_better, 9, 2, override, algorithm="moead", population=9, evaluations=10)[
            1
        ]
        assert (ds.f[:, 0] == ds.f.min()).sum() == limit
