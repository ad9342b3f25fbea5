import numpy as np
import pytest

import paretoloom as loom
from paretoloom.components.kernels.simplex import spread_weights
from support.scripted import CLONING, SUM, scripted_loop

SIZE = 15  # a whole lattice of three objectives, with many equal distances


def naive_neighbourhoods(count):
    grid = np.rint(4 * spread_weights(SIZE, 3))
    distances = ((grid[:, None] - grid) ** 2).sum(axis=2)
    return np.argsort(distances, axis=1, kind="stable")[:, :count]


def run(points, *overrides, **settings):
    loop, genomes = scripted_loop(
        points, *CLONING, *SUM, "algorithm=moead", *overrides, population=SIZE, **settings
    )
    loop.run()
    return loop.population(), genomes[SIZE:]


@pytest.mark.parametrize("neighbours", [1, 2, 4, 7, SIZE, 100])
def test_parents_come_evenly_from_the_nearest_subproblems(neighbours):
    draws = 400
    overrides = "weights.neighbours=4", f"selection.neighbours={neighbours}"
    _, parents = run(
        np.ones((1, 3)), *overrides, evaluations=SIZE * (1 + draws), brood=SIZE * draws
    )
    by_subproblem = np.reshape(parents, (draws, SIZE)).T
    for drawn, nearest in zip(by_subproblem, naive_neighbourhoods(neighbours), strict=True):
        assert set(drawn) == set(nearest)
        assert np.bincount(drawn)[nearest] / draws == pytest.approx(1 / len(nearest), abs=0.09)


@pytest.mark.parametrize("neighbours", [2, SIZE])
def test_replacement_keeps_the_neighbourhood_of_the_weights(neighbours):
    points = np.vstack([np.ones((SIZE, 3)), np.zeros((1, 3))])
    population, _ = run(points, "weights.neighbours=4", f"selection.neighbours={neighbours}")
    assert set(np.flatnonzero(population.f[:, 0] == 0)) == set(naive_neighbourhoods(4)[0])


@pytest.mark.parametrize("algorithm", ["moead", "moead_de"])
def test_the_default_is_the_neighbourhood_of_the_weights(algorithm):
    def final(*overrides):
        overrides = ["weights.neighbours=5", *overrides]
        return loom.optimize("zdt1", algorithm, population=20, evaluations=200, overrides=overrides)

    np.testing.assert_array_equal(final().f, final("selection.neighbours=5").f)
    assert not np.array_equal(final().f, final("selection.neighbours=6").f)


@pytest.mark.parametrize("value", ["0", "-3", "2.5", "all", "true"])
def test_a_bad_size_is_named(value):
    with pytest.raises(loom.InputError, match=r"selection\.neighbours must be"):
        loom.optimize("zdt1", "moead", overrides=[f"selection.neighbours={value}"])
