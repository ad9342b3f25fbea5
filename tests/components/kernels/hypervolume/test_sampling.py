import moocore
import numpy as np
import pytest

from paretoloom.components.kernels.hypervolume.monte_carlo import discarded, estimated_losses
from support.naive_hypervolume import drifting_front, exact_losses


@pytest.mark.parametrize(("m", "k"), [(1, 6), (2, 1), (2, 3), (3, 6), (4, 2), (4, 6)])
def test_the_estimate_converges_to_the_exact_value(m, k):
    f = drifting_front(6, m, 50, seed=m)
    exact = np.array(exact_losses(f.tolist(), [50] * m, k))
    box = np.prod(50 - f.min(axis=0))
    for samples in (100, 10_000, 1_000_000):
        losses = estimated_losses(f, 50, k, samples, seed=1)
        # A sample adds at most box / samples, so the variance is at most box * exact / samples.
        assert (abs(losses - exact) <= 4 * np.sqrt(box * exact / samples) + box / samples).all()


@pytest.mark.parametrize("n", [63, 256, 257, 700])
def test_shares_add_up_to_the_hypervolume_across_blocks(n):
    f = np.random.default_rng(n).dirichlet(np.ones(3), n)
    shares = estimated_losses(f, 1, n, 20_000, seed=1)
    assert shares.sum() == pytest.approx(moocore.hypervolume(f, ref=1), rel=0.015)
    order = np.random.default_rng(0).permutation(n)
    assert estimated_losses(f[order], 1, n, 20_000, seed=1) == pytest.approx(
        shares[order], rel=1e-12
    )


@pytest.mark.parametrize(("n", "m", "k"), [(12, 2, 8), (70, 4, 40), (280, 3, 30)])
def test_each_removal_takes_the_least_estimate_among_those_left(n, m, k):
    # With the ideal point's axes held by points that stay, every call draws the same samples.
    rng = np.random.default_rng(n)
    f = np.vstack([0.9 - 0.9 * np.eye(m), 0.3 + 0.5 * rng.dirichlet(np.ones(m), n - m)])
    f[:m][f[:m] > 0] = 0.6
    losers = discarded(f, 1, k, 5000, seed=2)
    left = list(range(n))
    for done, gone in enumerate(losers):
        losses = estimated_losses(f[left], 1, k - done, 5000, seed=2)
        assert losses[left.index(gone)] <= losses.min() * (1 + 1e-12)
        left.remove(gone)
    assert left[:m] == list(range(m))
