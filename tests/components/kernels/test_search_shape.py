import numpy as np
import pytest

from paretoloom.components.kernels.search_shape import lineage


def naive(steps, fates, diagonal):
    """The published rules, on a covariance matrix. Returns it times the squared step size."""
    n = steps.shape[1]
    target, fading, rate = 1 / (5 + 0.5**0.5), 2 / (n + 2), 2 / (n * n + 6)
    rate *= (n + 2) / 3 if diagonal else 1
    size, success, path, covariance = 1.0, target, np.zeros(n), np.eye(n)
    for step, survived in zip(steps, fates, strict=True):
        step = step / size
        success += target / (2 + target) * (survived - success)
        size *= np.exp((success - target) / ((1 + n / 2) * (1 - target)))
        if not survived:
            continue
        path, lost = (1 - fading) * path, fading * (2 - fading)
        if success < 0.44:
            path, lost = path + lost**0.5 * step, 0
        covariance = (1 - rate) * covariance + rate * (np.outer(path, path) + lost * covariance)
        covariance = np.diag(covariance.diagonal()) if diagonal else covariance
    return size**2 * covariance


def factor_of(entries, n, diagonal):
    if diagonal:
        return np.diag(entries)
    factor = np.zeros((n, n))
    factor[np.triu_indices(n)] = entries
    return factor.T


@pytest.mark.parametrize("diagonal", [False, True])
@pytest.mark.parametrize("n", [1, 2, 5, 11])
def test_the_factor_follows_the_published_rules(n, diagonal):
    rng = np.random.default_rng(n)
    fates = np.concatenate([rng.random(150) < 0.2, rng.random(30) < 0.8]).tolist()
    steps, size, entries = lineage(n, fates, diagonal)
    factor, expected = factor_of(entries, n, diagonal), naive(steps, fates, diagonal)
    np.testing.assert_allclose(size**2 * factor @ factor.T, expected, atol=1e-9 * expected.max())
    assert (entries**2).sum() == pytest.approx(n)


def test_steps_are_drawn_from_the_learnt_covariance():
    learning = [True, False, False, False, False] * 6
    steps, _, entries = lineage(3, learning + [False] * 3000)
    # Failures change the size only, so whitened steps point in all directions alike.
    white = np.linalg.solve(factor_of(entries, 3, False), steps[len(learning) :].T).T
    white /= np.linalg.norm(white, axis=1, keepdims=True)
    np.testing.assert_allclose(white.T @ white / len(white), np.eye(3) / 3, atol=0.03)
