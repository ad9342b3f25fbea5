from itertools import product

import moocore
import numpy as np
import pytest
from scipy.stats import norm

from paretoloom.components.surrogates import Goal, HypervolumeImprovement
from paretoloom.components.surrogates.warp import Warp

STRAIGHT = Warp(0, 1e6)


def goal_of(front, reference, warp=STRAIGHT, openness=1.0, seed=0):
    m = front.shape[1]
    return Goal(front, np.full(m, reference), [warp] * m, np.full(m, openness), seed)


class Identity:
    def invert(self, values):
        return values


def naive_gain(front, reference, mean, deviation):
    """Over every cell of the grid that the points span, as a share of the box from their ideal."""
    edges = [np.r_[-50, np.unique(np.minimum(c, reference)), reference] for c in front.T]
    lengths = []
    for edge, mu, sigma in zip(edges, mean, deviation, strict=True):
        z = (edge - mu) / sigma
        lengths.append(np.diff(sigma * (z * norm.cdf(z) + norm.pdf(z))))
    total = 0.0
    for cell in product(*(range(len(row)) for row in lengths)):
        if not (front <= [edge[i] for edge, i in zip(edges, cell, strict=True)]).all(1).any():
            total += np.prod([row[i] for row, i in zip(lengths, cell, strict=True)])
    return total / np.prod(reference - front.min(axis=0))


def on_sphere(count, m, rng):
    points = np.abs(rng.normal(size=(count, m)))
    return points / np.linalg.norm(points, axis=1, keepdims=True)


@pytest.mark.parametrize(("m", "count"), [(1, 3), (2, 15), (3, 9), (4, 5)])
def test_the_gain_is_exact_with_ties_and_dominated_and_distant_points(m, count):
    rng = np.random.default_rng(m)
    front = np.vstack([rng.random((count, m)).round(1), np.full(m, 2.0)])
    mean, deviation = rng.random((3, m)), rng.uniform(0.01, 0.5, (3, m))
    gains = HypervolumeImprovement().score(mean, deviation, goal_of(front, 1.1, Identity()))
    expected = [naive_gain(front, 1.1, *row) for row in zip(mean, deviation, strict=True)]
    np.testing.assert_allclose(gains, expected, rtol=1e-5, atol=1e-12)


def added_volumes(front, points, reference):
    volumes = [moocore.hypervolume(np.vstack([front, point]), ref=reference) for point in points]
    gains = np.array(volumes) - moocore.hypervolume(front, ref=reference)
    return gains / np.prod(reference - front.min(axis=0))


def test_a_sample_of_the_boxes_is_right_on_average():
    rng = np.random.default_rng(1)
    front, points = on_sphere(40, 6, rng), 0.9 * on_sphere(5, 6, rng)
    acquisition = HypervolumeImprovement(boxes=200)
    estimates = [
        acquisition.score(points, 0 * points, goal_of(front, 1.1, Identity(), seed=seed))
        for seed in range(100)
    ]
    assert np.std(estimates, axis=0).min() > 0
    np.testing.assert_allclose(np.mean(estimates, 0), added_volumes(front, points, 1.1), rtol=0.1)


def test_volume_is_measured_on_the_linear_scale_whatever_the_warp():
    rng = np.random.default_rng(2)
    front, points, warp = on_sphere(30, 2, rng), 0.2 + 0.5 * on_sphere(5, 2, rng), Warp(0, 0.2)
    goal = goal_of(warp.apply(front), warp.apply(np.array(1.1)), warp)
    gains = HypervolumeImprovement().score(warp.apply(points), 0 * points, goal)
    np.testing.assert_allclose(gains, added_volumes(front, points, 1.1), rtol=0.03)


def test_nothing_is_expected_below_a_floor():
    front, below = np.array([[0.0]]), np.array([[-1.0]])
    gains = [
        HypervolumeImprovement().score(below, 0 * below, goal_of(front, 1, Identity(), openness))
        for openness in (1, 0.01)
    ]
    np.testing.assert_allclose(np.ravel(gains), [1, 0.01])
