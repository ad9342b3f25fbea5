import numpy as np
import pytest

from paretoloom.components.kernels.matern import MaternFactor

D, NUGGET = 3, 1e-3


def covariances(a, b):
    r = np.sqrt(5 * ((a[:, None, :D] - b[None, :, :D]) ** 2).sum(axis=2))
    return (1 + r + r * r / 3) * np.exp(-r) + a[:, D:] @ b[:, D:].T


def log_likelihood(points, nugget, y):
    matrix = covariances(points, points) + nugget * np.eye(len(y))
    return -0.5 * (y @ np.linalg.solve(matrix, y) + np.linalg.slogdet(matrix)[1])


@pytest.mark.parametrize("n", [1, 5, 16, 17, 50])
@pytest.mark.parametrize("terms", [0, 2])
def test_all_results_equal_those_of_plain_linear_algebra(n, terms):
    rng = np.random.default_rng(n)
    points, asked = rng.normal(size=(n, D + terms)), rng.normal(size=(21, D + terms))
    rows = rng.normal(size=(19, n))
    inverse = np.linalg.inv(covariances(points, points) + NUGGET * np.eye(n))
    factor = MaternFactor(points, D, NUGGET)
    assert factor.log_determinant() == pytest.approx(-np.linalg.slogdet(inverse)[1], abs=1e-7)
    solved = factor.solve(rows)
    np.testing.assert_allclose(solved, rows @ inverse, atol=1e-7)

    mean, variance = factor.predict(asked, solved[0])
    across = covariances(asked, points)
    np.testing.assert_allclose(mean, across @ solved[0], atol=1e-8)
    left = np.diag(covariances(asked, asked) - across @ inverse @ across.T)
    np.testing.assert_allclose(variance, left, atol=1e-8)

    def moved(k, step):
        sizes = np.ones(D + terms + 1)
        sizes[k] = np.exp(-step if k < D else step)
        return log_likelihood(points * sizes[:-1], NUGGET * sizes[-1], rows[0])

    differences = [(moved(k, 1e-5) - moved(k, -1e-5)) / 2e-5 for k in range(D + terms + 1)]
    gradient = factor.gradient(solved[0])
    gradient[-1] *= NUGGET
    np.testing.assert_allclose(gradient, differences, rtol=1e-4, atol=1e-5)


def test_repeated_points_stay_finite_under_the_least_noise():
    factor = MaternFactor(np.repeat([[0.0], [1e-9], [1.0]], 20, axis=0), 1, 1e-9)
    weights = factor.solve(np.repeat([[1.0, 1.0, 3.0]], 20, axis=1))[0]
    np.testing.assert_allclose(factor.predict(np.array([[0.0], [1.0]]), weights)[0], [1, 3], 1e-4)


def test_wrong_shapes_are_refused():
    factor = MaternFactor(np.eye(3), 3, NUGGET)
    for call in (
        lambda: MaternFactor(np.eye(3), 4, NUGGET),
        lambda: factor.solve(np.ones((1, 2))),
        lambda: factor.predict(np.ones((1, 2)), np.ones(3)),
        lambda: factor.gradient(np.ones(2)),
    ):
        with pytest.raises(ValueError, match=r"must have|needs"):
            call()
