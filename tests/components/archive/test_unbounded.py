import numpy as np
import pytest
from hypothesis import given

from paretoloom.components.core.samples import Samples
from paretoloom.components.problems.knapsack import Knapsack
from support import naive
from support.loops import make_loop


def archived(points):
    """The archive after seeing minimised `points`, each tagged with its number in `x`."""
    n, m = points.shape
    problem = Knapsack(np.ones((m, 20)), np.ones((1, 20)), [20])
    tags = (np.arange(n)[:, None] >> np.arange(20)) & 1
    loop = make_loop(problem, "archive=unbounded", population=1, evaluations=1)
    loop.remember(Samples(tags, -points, np.zeros(n)))
    kept = loop.archived()
    return -kept.f, kept.x.astype(int) @ (1 << np.arange(20))


@given(naive.point_sets(max_points=400))
def test_the_archive_keeps_the_first_of_each_non_dominated_point(points):
    kept, numbers = archived(points)
    expected = naive.front(points)
    assert len(kept) == len(expected)
    np.testing.assert_array_equal(np.unique(kept, axis=0), expected)
    for point, number in zip(kept, numbers, strict=True):
        assert number == (points == point).all(axis=1).argmax()


@pytest.mark.parametrize("m", [2, 3, 5])
def test_the_archive_follows_a_moving_front(m):
    rng = np.random.default_rng(m)
    points = np.rint(rng.dirichlet(np.ones(m), 2500) * np.linspace(900, 800, 2500)[:, None])
    kept, numbers = archived(points)
    np.testing.assert_array_equal(np.unique(kept, axis=0), naive.front(points))
    np.testing.assert_array_equal(points[numbers], kept)


def test_the_archive_holds_100000_points_that_arrive_sorted():
    line = np.arange(100_000.0)
    kept, numbers = archived(np.column_stack([line, -line]))
    np.testing.assert_array_equal(kept[:, 0], numbers)
    assert len(np.unique(numbers)) == 100_000
