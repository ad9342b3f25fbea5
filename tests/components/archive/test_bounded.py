import numpy as np
import pytest
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import cdist

from support.scripted import CLONING, scripted_loop


def archived(points, *overrides, **settings):
    loop, _ = scripted_loop(points, *CLONING, *overrides, population=len(points), **settings)
    loop.run()
    return set(loop.archived().x[:, 0].astype(int))


def front(n, m, seed=0):
    """Curved, because on a line a cluster of even size has two centres."""
    return np.sqrt(np.random.default_rng(seed).dirichlet(np.ones(m), n))


@pytest.mark.parametrize("normalise", [False, True])
@pytest.mark.parametrize(("m", "capacity"), [(2, 1), (2, 30), (3, 7), (5, 59)])
def test_clustering_keeps_the_centres_of_scipys_average_linkage(m, capacity, normalise):
    points = front(60, m) * 10.0 ** np.arange(m)
    seen = points / np.ptp(points, axis=0) if normalise else points
    labels = fcluster(linkage(seen, "average"), capacity, "maxclust")
    clusters = [np.flatnonzero(labels == label) for label in set(labels)]
    centres = {rows[cdist(seen[rows], seen[rows]).sum(axis=1).argmin()] for rows in clusters}
    overrides = [f"archive.capacity={capacity}", f"archive.normalise={normalise}"]
    assert archived(points, "archive=clustered", *overrides) == centres


def test_clustering_copes_with_the_largest_values():
    points = np.array([[-1, 1], [-0.9, 0.9], [-0.8, 0.8], [1, -1]]) * 1.7e308
    overrides = ["archive=clustered", "archive.capacity=2", "archive.normalise=false"]
    assert archived(points, *overrides) == {1, 3}


@pytest.mark.parametrize("archive", ["clustered", "grid"])
def test_only_the_first_of_feasible_non_dominated_points_stays(archive):
    points = [[3, 3], [1, 4], [2, 2], [2, 2], [0, 0], [np.nan, 0], [1, 5]]
    assert archived(points, f"archive={archive}", violations=[0, 0, 0, 0, 1, 0, 0]) == {1, 2}


def on_a_line(*places):
    return [[place, 100 - place] for place in places]


GRID = ("archive=grid", "archive.capacity=5", "archive.divisions=4")


def test_a_newcomer_in_a_sparse_cell_displaces_any_member_of_the_fullest():
    points = on_a_line(0, 100, 30, 31, 32, 60)
    gone = [set(range(6)) - archived(points, *GRID, seed=seed) for seed in range(20)]
    assert set(map(frozenset, gone)) == {frozenset({2}), frozenset({3}), frozenset({4})}


def test_a_newcomer_in_the_fullest_cell_is_refused():
    assert archived(on_a_line(0, 100, 30, 31, 60, 32), *GRID) == {0, 1, 2, 3, 4}


def test_the_grid_keeps_the_ends_of_the_front():
    for seed in range(10):
        assert {0, 1} <= archived(on_a_line(0, 100, 1, 2, 60, 40), *GRID, seed=seed)
