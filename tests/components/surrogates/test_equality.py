import numpy as np
import pytest

from paretoloom.components.surrogates.equality import onto_zeros, unfolded

X = np.random.default_rng(0).random((30, 3))


@pytest.mark.parametrize(
    "h", [X[:, 0] - X[:, 2], (X**2).sum(axis=1) - 1, X[:, 0] * X[:, 1] - 0.2], ids=range(3)
)
def test_the_signs_of_an_equality_are_recovered(h):
    values, tolerance = unfolded(X, np.abs(h) - 1e-4)
    np.testing.assert_allclose(values * np.sign(values @ h), h, atol=0.01)
    assert 0 < tolerance <= 1e-4


@pytest.mark.parametrize(
    "g",
    [
        X[:, 0] - 0.5,
        1 + X.sum(axis=1),
        ((X - 0.5) ** 2).sum(axis=1) - 1e-3,
        np.maximum(X[:, 0] - 0.5, 0),
        np.ones(len(X)),
        np.random.default_rng(1).uniform(1, 2, len(X)),
    ],
    ids=["signed", "never met", "small ball", "cut off", "constant", "noise"],
)
def test_an_inequality_is_left_alone(g):
    assert unfolded(X, g) is None


def test_points_move_onto_two_planes_at_once_in_the_given_columns():
    planes = [lambda x: x[:, 0] + x[:, 1] - 1, lambda x: x[:, 0] + 0.8 * x[:, 1] - 0.9]
    moved = onto_zeros(planes, 0.4 + 0.2 * X, np.array([0, 1]))
    np.testing.assert_allclose(moved[:, :2], 0.5, atol=1e-9)
    np.testing.assert_array_equal(moved[:, 2], 0.4 + 0.2 * X[:, 2])
