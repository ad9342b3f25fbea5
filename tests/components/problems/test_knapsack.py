from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import paretoloom as loom
from paretoloom.components.problems.knapsack import Knapsack
from support import naive
from support.loops import final_population


@given(st.integers(1, 200), st.integers(1, 20), st.integers(0, 1000), st.sampled_from([2, 100]))
def test_repair_and_sums_equal_the_naive_ones(n, m, seed, top):
    rng = np.random.default_rng(seed)
    profits, weights = rng.integers(1, top + 1, (2, m, n))
    capacities = weights.sum(axis=1) * rng.choice([0, 0.3, 0.5, 1])
    x = rng.integers(0, 2, (8, n))
    problem = Knapsack(profits, weights, capacities)
    f, violation = problem.evaluate(x)
    np.testing.assert_array_equal(f, x @ profits.T)
    np.testing.assert_array_equal(violation > 0, (x @ weights.T > capacities).any(axis=1))
    repaired = final_population(problem, population=8, evaluations=8, start=x)
    expected = np.array([naive.greedy_repair(row, profits, weights, capacities) for row in x])
    np.testing.assert_array_equal(repaired.x, expected)
    np.testing.assert_array_equal(repaired.f, expected @ profits.T)


@pytest.mark.parametrize("n", [512, 513, 1300])
@pytest.mark.parametrize("share", [0, 0.02, 0.5])
def test_repair_across_several_chunks_of_items(n, share):
    rng = np.random.default_rng(n)
    profits, weights = rng.integers(1, 100, (2, 2, n))
    capacities = share * weights.sum(axis=1)
    x = rng.random((4, n)) < [[0.002], [0.05], [0.6], [1]]
    problem = Knapsack(profits, weights, capacities)
    repaired = final_population(problem, population=4, evaluations=4, start=x)
    expected = np.array([naive.greedy_repair(row, profits, weights, capacities) for row in x])
    np.testing.assert_array_equal(repaired.x, expected)
    np.testing.assert_array_equal(repaired.f, expected @ profits.T)


@pytest.mark.parametrize("n", [5, 32, 33, 128, 129, 321, 511, 512])
@pytest.mark.parametrize(
    ("low", "high"), [(0, 255), (255, 255), (250, 256), (65_535, 65_535), (1, 65_536), (-9, 9)]
)
def test_a_recount_holds_up_to_the_limits_of_its_tables(n, low, high):
    rng = np.random.default_rng(n)
    profits = rng.integers(low, high + 1, (3, n))
    weights = rng.integers(max(low, 1), high + 1, (3, n))
    profits[0, 0], capacities = high, weights.sum(axis=1) // 2
    x = rng.random((4, n)) < [[0.1], [0.5], [0.7], [1]]
    problem = Knapsack(profits, weights, capacities)
    np.testing.assert_array_equal(problem.evaluate(x)[0], x @ profits.T)
    repaired = final_population(problem, population=4, evaluations=4, start=x)
    expected = np.array([naive.greedy_repair(row, profits, weights, capacities) for row in x])
    np.testing.assert_array_equal(repaired.x, expected)
    np.testing.assert_array_equal(repaired.f, expected @ profits.T)


@pytest.mark.parametrize("algorithm", ["nsga2", "moead"])
@pytest.mark.parametrize("decimals", [0, 2, 20])
def test_inherited_sums_never_drift(algorithm, decimals):
    rng = np.random.default_rng(decimals)
    profits, weights = np.round(rng.uniform(1, 50, (2, 3, 130)), decimals)
    problem = Knapsack(profits, weights, weights.sum(axis=1) / 2)
    ds = loom.optimize(problem, algorithm, evaluations=30_000).isel(run=0)
    np.testing.assert_array_equal(ds.f, problem.evaluate(ds.x)[0])
    np.testing.assert_allclose(ds.f, ds.x.values @ profits.T, rtol=1e-13)
    assert (ds.x.values @ weights.T <= problem.capacities + 1e-9).all()


def test_decimal_weights_fill_a_capacity_exactly():
    problem = Knapsack([[0.1, 0.2, 1 / 8]], [[0.1, 0.2, 0.01]], [0.3])
    f, violation = problem.evaluate([[1, 1, 0], [1, 1, 1]])
    assert f[0, 0] == float(Fraction(3, 10))
    np.testing.assert_allclose(violation, [0, 0.01])


def test_without_repair_the_capacities_are_constraints():
    ds = loom.optimize(evaluations=5000, overrides=["repair=none"]).isel(run=0)
    problem = loom.make_problem("knapsack")
    assert (ds.violation == 0).all()
    assert (ds.x.values @ problem.weights.T <= problem.capacities).all()


@pytest.mark.parametrize(
    ("profits", "weights", "capacities", "name"),
    [
        ([[1, 2]], [[1]], [1], "weights"),
        ([[1]], [[-1]], [1], "weights"),
        ([[1]], [[1]], [-1], "capacities"),
        ([[1]], [[1]], [1, 2], "capacities"),
        ([[np.nan]], [[1]], [1], "profits"),
        ([[]], [[]], [1], "profits"),
        (None, [[1]], [1], "profits"),
    ],
)
def test_bad_data_is_refused_by_name(profits, weights, capacities, name):
    with pytest.raises(loom.InputError, match=f"^{name} "):
        Knapsack(profits, weights, capacities)
