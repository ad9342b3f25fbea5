import numpy as np
import pytest
from scipy.stats import ks_2samp

import paretoloom as loom
from support.breeding import DE, UNMUTATED, children

MUTATED = ("variation/crossover=none", "variation.mutation.probability=1")


def textbook_sbx(low, high, eta, count):
    """One variable in [0, 1] by the inverse of the bounded distribution."""
    u, side = np.random.default_rng(0).random((2, count))
    room = np.where(side < 0.5, low, 1 - high)
    alpha = 2 - (1 + 2 * room / (high - low)) ** -(eta + 1)
    beta = np.where(u <= 1 / alpha, u * alpha, 1 / (2 - u * alpha)) ** (1 / (eta + 1))
    return (low + high) / 2 + np.where(side < 0.5, -1, 1) * beta * (high - low) / 2


def textbook_mutation(x, eta, count):
    u = np.random.default_rng(0).random(count)
    down = (2 * u + (1 - 2 * u) * (1 - x) ** (eta + 1)) ** (1 / (eta + 1)) - 1
    up = 1 - (2 * (1 - u) + (2 * u - 1) * x ** (eta + 1)) ** (1 / (eta + 1))
    return x + np.where(u < 0.5, down, up)


@pytest.mark.parametrize(("low", "high", "eta"), [(0.3, 0.6, 20), (0.002, 0.5, 20), (0.1, 0.8, 0)])
def test_sbx_has_the_bounded_distribution_on_half_the_variables(low, high, eta):
    parents = [[low] * 35, [high] * 35]
    x = children(loom.Real(0, 1, 35), parents, *UNMUTATED, f"variation.crossover.eta={eta}")
    crossed = (x != low) & (x != high)
    np.testing.assert_allclose(crossed.mean(axis=0), 0.5, atol=0.035)
    assert ks_2samp(x[crossed], textbook_sbx(low, high, eta, 70_000)).pvalue > 0.001


@pytest.mark.parametrize(("start", "eta"), [(0.5, 20), (0.01, 20), (0.9, 1)])
def test_polynomial_mutation_has_the_bounded_distribution(start, eta):
    overrides = (*MUTATED, f"variation.mutation.eta={eta}")
    x = children(loom.Real(-2, 2, 10), [[4 * start - 2] * 10], *overrides)
    assert ks_2samp((x.ravel() + 2) / 4, textbook_mutation(start, eta, 40_000)).pvalue > 0.001


def test_de_adds_the_difference_of_two_other_parents():
    x = children(loom.Real(-99, 99, 2), [[0, 0], [2, 4], [8, 16]], *DE, count=300)
    assert set(x[:, 0]) == {-3, 3, -2, 6, 7, 9}
    np.testing.assert_array_equal(x[:, 1], 2 * x[:, 0])


@pytest.mark.parametrize("rate", [0, 0.3])
def test_de_changes_variables_at_its_rate_and_one_for_certain(rate):
    parents = np.outer([0, 2, 8], np.ones(10))
    x = children(loom.Real(-99, 99, 10), parents, *DE, f"variation.crossover.rate={rate}")
    changed = (~np.isin(x, [0, 2, 8])).sum(axis=1)
    assert changed.min() == 1
    assert changed.mean() == pytest.approx(1 + 9 * rate, abs=0.08)


LOWER = np.array([0, 3, -1e300, 0, 1e15, -1e-310, 1, -5e299])
UPPER = np.array([1, 3, 1e300, 1e-300, 1e15 + 1, 1e-310, 1 + 2e-16, 1e-3])


@pytest.mark.parametrize(
    "overrides",
    [
        ["repair=none", "variation.crossover.eta=0", "variation.mutation.eta=0"],
        ["repair=none", "variation.crossover.eta=1e9", "variation.mutation.probability=1"],
        ["variation=differential", "variation.crossover.factor=2"],
        ["variation=differential", "variation.crossover.rate=0.5", "repair=redraw"],
        ["variation=local_pca", "repair=clip"],
        ["variation=local_pca_by_volume", "selection=random"],
    ],
)
def test_no_child_is_nan_or_out_of_bounds(overrides):
    spread = np.random.default_rng(0).uniform(LOWER, UPPER, (30, 8)).clip(LOWER, UPPER)
    for parents in ([LOWER], [UPPER] * 3, [LOWER, UPPER] * 2, spread):
        x = children(loom.Real(LOWER, UPPER), parents, *overrides, count=1000)
        assert ((x >= LOWER) & (x <= UPPER)).all()


def test_mutation_moves_an_integer_by_at_least_one_even_from_a_bound():
    x = children(loom.Integer([0, 0, 0, 5], [1, 4, 1000, 5]), [[1, 2, 0, 5]], *MUTATED)
    assert (x[:, 0] == 0).all()
    assert {1, 3} <= set(x[:, 1]) <= {0, 1, 3, 4}
    assert x[:, 2].min() == 1
    assert 30 < x[:, 2].mean() < 60
    assert (x[:, 3] == 5).all()


@pytest.mark.parametrize("variation", ["genetic", "differential"])
def test_mixed_children_keep_their_kinds(variation):
    variables = loom.Mixed(
        {"r": loom.Real(0, 1), "i": loom.Integer(-3, 9), "c": loom.Category(range(6))}
    )
    parents = [[0.1, -3, 0], [0.9, 8, 5], [0.5, 0, 5]]
    x = children(variables, parents, f"variation={variation}", *UNMUTATED)
    assert len(set(x[:, 0])) > 5
    assert {-3, 0, 8} < set(x[:, 1]) <= set(range(-3, 10))
    assert set(x[:, 2]) == {0, 5}
    assert set(children(variables, [[0.5, 0, 2]], *MUTATED)[:, 2]) == {0, 1, 3, 4, 5}
