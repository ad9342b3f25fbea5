from collections import Counter

import numpy as np
import pytest
from scipy import stats

from paretoloom.components.kernels.hypervolume.monte_carlo import discarded_with_resampling
from support.naive_hypervolume import drifting_front, exact_losses


def naively_discarded(f, reference, k, samples, rng):
    """Bader and Zitzler's thinning, with every sample drawn and compared in full."""
    left, losers = list(range(len(f))), []
    for surplus in range(k, 0, -1):
        drawn = rng.uniform(f[left].min(axis=0), reference, (samples, f.shape[1]))
        dominates = (f[left][:, None] <= drawn).all(axis=2)
        counts, losses, chance = dominates.sum(axis=0), np.zeros(len(left)), 1.0
        for i in range(1, surplus + 1):
            losses += dominates[:, counts == i].sum(axis=1) * chance / i
            chance *= (surplus - i) / (len(left) - i)
        losers.append(left.pop(losses.argmin()))
    return losers


def homogeneity(*draws):
    """The p-value that all lists of outcomes come from one distribution."""
    counts = [Counter(outcomes) for outcomes in draws]
    common = [outcome for outcome, count in sum(counts, Counter()).items() if count >= 15]
    return stats.chi2_contingency([[c[outcome] for outcome in common] for c in counts]).pvalue


@pytest.mark.parametrize(("m", "reference", "samples"), [(2, 1.0, 30), (3, 4.0, 500), (6, 1.2, 70)])
def test_the_losers_are_distributed_as_those_of_the_published_algorithm(m, reference, samples):
    rng = np.random.default_rng(m)
    f = rng.dirichlet(np.ones(m), 7)
    seeds = range(1500)
    naive = [tuple(naively_discarded(f, reference, 3, samples, rng)) for _ in seeds]
    ours, with_more = (
        [tuple(discarded_with_resampling(f, reference, 3, count, seed)) for seed in seeds]
        for count in (samples, 2 * samples)
    )
    assert homogeneity(naive, ours) > 0.001
    assert homogeneity(naive, with_more) < 0.001  # the comparison is sensitive enough


@pytest.mark.parametrize("m", [1, 2, 4])
def test_with_many_samples_each_loser_has_nearly_the_least_exact_loss(m):
    f = drifting_front(7, m, 50, seed=m)
    left = list(range(7))
    for done, gone in enumerate(discarded_with_resampling(f, 50, 4, 400_000, seed=1)):
        losses = exact_losses(f[left].tolist(), [50] * m, 4 - done)
        assert losses[left.index(gone)] <= 1.05 * min(losses)
        left.remove(gone)


@pytest.mark.parametrize("n", [64, 255, 256, 257, 513, 1100])
def test_copies_go_before_lone_points_in_sets_of_any_size(n):
    lone = np.random.default_rng(n).choice(n, 4, replace=False)
    f = np.full((n, 5), 0.5)
    f[:, 4] = 0
    f[lone] = 0.5 - 0.5 * np.eye(5)[:4]
    losers = discarded_with_resampling(f, 1, n - 5, 2000, seed=1)
    assert losers.tolist() == np.setdiff1d(np.arange(n), lone)[:-1].tolist()
