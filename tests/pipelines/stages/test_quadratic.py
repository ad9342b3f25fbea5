import numpy as np
import pytest

from paretoloom.stages._quadratic import best_step, blind_direction, fitted


def test_enough_points_give_the_exact_quadratic():
    rng = np.random.default_rng(0)
    gradient, half, offsets = rng.normal(size=4), rng.normal(size=(4, 4)), rng.normal(size=(25, 4))
    values = offsets @ gradient + ((offsets @ half) * offsets).sum(axis=1)
    slope, hessian = fitted(offsets, values, np.zeros((4, 4)), 1e-3)
    np.testing.assert_allclose(slope, gradient, atol=1e-5)
    np.testing.assert_allclose(hessian, half + half.T, atol=1e-5)


def test_curvature_that_the_points_cannot_see_is_kept():
    offsets, before = np.array([[1.0, 0], [-1, 0]]), np.array([[0.0, 3], [3, 7]])
    _, hessian = fitted(offsets, np.array([2.0, 2.0]), before, 1e-3)
    np.testing.assert_allclose(hessian, [[4, 3], [3, 7]], atol=1e-5)


@pytest.mark.parametrize("seed", range(20))
def test_the_step_is_as_good_as_the_best_of_many_points_in_the_ball(seed):
    rng = np.random.default_rng(seed)
    gradient, half = rng.normal(size=3), rng.normal(size=(3, 3))
    hessian = half @ half.T if seed % 2 else half + half.T
    points = rng.uniform(-1, 1, (5000, 3))
    step = best_step(gradient, hessian, np.full(3, -2.0), np.full(3, 2.0))
    points = np.vstack([step, points[(points**2).sum(axis=1) <= 1]])
    values = points @ gradient + 0.5 * ((points @ hessian) * points).sum(axis=1)
    assert step @ step <= 1 + 1e-12 and values[0] <= 0.97 * values.min()


def test_a_step_slides_along_a_bound():
    step = best_step(np.array([10.0, 1.0]), np.zeros((2, 2)), np.array([-0.6, -5]), np.full(2, 5.0))
    np.testing.assert_allclose(step, [-0.6, -0.8])


def test_a_direction_with_only_very_near_or_far_points_is_blind():
    for distance in (0.01, 50):
        assert abs(blind_direction(np.diag([1.0, distance]))[1]) == 1
    assert blind_direction(np.eye(2)) is None
