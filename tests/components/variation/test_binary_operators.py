"""The operators on bits, against their distributions."""

import numpy as np
import pytest
from scipy import stats

from support.breeding import bit_children


@pytest.mark.parametrize(("n", "p"), [(130, 0.01), (64, 0.5), (3, 0.9), (700, 0.03)])
def test_bit_flip_hits_each_bit_independently(n, p):
    x = bit_children(np.zeros((1, n)), f"variation.mutation.probability={p}")
    error = np.sqrt(p * (1 - p) / len(x))
    assert np.abs(x.mean(axis=0) - p).max() < 4.5 * error
    assert x.mean() == pytest.approx(p, abs=4 * error / np.sqrt(n))
    assert x.sum(axis=1).var() == pytest.approx(n * p * (1 - p), rel=0.1)


@pytest.mark.parametrize("p", [0, 1])
def test_bit_flip_at_the_ends_of_its_range(p):
    assert (
        bit_children(np.zeros((1, 65)), f"variation.mutation.probability={p}", count=9) == p
    ).all()


def crossed(option, n, probability):
    settings = (f"variation/crossover={option}", f"variation.crossover.probability={probability}")
    x = bit_children([[0] * n, [1] * n], "selection=random", "variation/mutation=none", *settings)
    mixed = x[x.min(axis=1) != x.max(axis=1)]
    # Half of all pairs are one parent twice.
    assert len(mixed) / len(x) == pytest.approx(probability / 2, abs=0.025)
    return mixed


def test_uniform_crossover_tosses_a_coin_a_gene():
    x = crossed("uniform", 130, 0.8)
    assert np.abs(x.mean(axis=0) - 0.5).max() < 0.05
    assert (x[:, 1:] != x[:, :-1]).mean() == pytest.approx(0.5, abs=0.01)


def test_one_point_crossover_cuts_once_anywhere():
    changes = np.diff(crossed("one_point", 130, 1.0), axis=1) != 0
    assert (changes.sum(axis=1) == 1).all()
    assert changes.any(axis=0).all()
    assert stats.chisquare(changes.sum(axis=0)).pvalue > 0.001
