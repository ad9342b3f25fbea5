import numpy as np
import pytest

from paretoloom.components.kernels.covering import nondominated_rows, uncovered_rows


def naive_uncovered(points, tolerances, order):
    kept = []
    for row in order:
        if not (points[kept] <= points[row] + tolerances).all(axis=1).any():
            kept.append(row)
    return sorted(kept)


def near_a_plane(n, m):
    """With ties, repeats and dominated points."""
    rng = np.random.default_rng(m)
    return np.round(rng.dirichlet(np.ones(m), n) * rng.uniform(1, 1.1, (n, 1)), 2)


@pytest.mark.parametrize(("n", "m"), [(0, 2), (1, 3), (50, 1), (1024, 2), (1025, 3), (2500, 6)])
def test_the_front_is_the_naive_one_with_the_first_of_equal_points(n, m):
    points = near_a_plane(n, m)
    expected = naive_uncovered(points, 0, np.lexsort(points.T))
    assert nondominated_rows(points).tolist() == expected


@pytest.mark.parametrize("m", [2, 5])
def test_only_kept_points_cover(m):
    points, order = near_a_plane(2500, m), np.random.default_rng(1).permutation(2500)
    tolerances = np.linspace(0, 0.025, m)
    expected = naive_uncovered(points, tolerances, order)
    assert uncovered_rows(points, tolerances, order).tolist() == expected


def test_bad_input_is_refused():
    with pytest.raises(ValueError, match="finite"):
        nondominated_rows([[np.nan, 1]])
    with pytest.raises(ValueError, match="each point once"):
        uncovered_rows(np.eye(2), 0, [0, 2])
