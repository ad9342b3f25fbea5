import numpy as np
import pytest
from hypothesis import given

from paretoloom.components.kernels.ranking import rank_and_crowd
from support import naive


@given(naive.point_sets())
def test_ranks_and_crowding_equal_the_naive_ones(points):
    rank, distance = rank_and_crowd(points)
    np.testing.assert_array_equal(rank, naive.ranks(points))
    np.testing.assert_allclose(distance, naive.crowding(points), rtol=1e-12)


@pytest.mark.parametrize(("m", "levels"), [(1, 50), (2, 40), (3, 8), (3, 10**6), (5, 4), (10, 99)])
def test_ranks_across_several_blocks(m, levels):
    points = np.random.default_rng(m).integers(0, levels, (1100, m)).astype(float)
    rank, distance = rank_and_crowd(points)
    np.testing.assert_array_equal(rank, naive.ranks(points))
    np.testing.assert_allclose(distance, naive.crowding(points), rtol=1e-12)


def test_a_chain_has_one_front_a_point():
    order = np.random.default_rng(0).permutation(1300)
    np.testing.assert_array_equal(rank_and_crowd(np.tile(order[:, None], 3))[0], order)


def test_crowding_survives_the_largest_doubles():
    values = np.array([-1.7e308, 0, 1e308, 1.7e308])
    distance = rank_and_crowd(np.column_stack([values, -values]))[1]
    np.testing.assert_allclose(distance, [np.inf, 2 * 2.7 / 3.4, 1, np.inf])


@pytest.mark.parametrize(
    "sizes", [[200], [90, 60, 30, 1, 1], [40, 2, 1, 50, 3] + [2] * 30, [1, 99]]
)
def test_large_fronts_and_small_ones_behind_them(sizes):
    rng = np.random.default_rng(len(sizes))
    first = np.concatenate([rng.integers(0, 60, size) for size in sizes])
    shifts = np.repeat(60 * np.arange(len(sizes)), sizes)
    points = rng.permutation(np.column_stack([first + shifts, shifts - first])).astype(float)
    rank, distance = rank_and_crowd(points)
    np.testing.assert_array_equal(np.bincount(rank), sizes)
    np.testing.assert_array_equal(rank, naive.ranks(points))
    np.testing.assert_allclose(distance, naive.crowding(points), rtol=1e-12)
