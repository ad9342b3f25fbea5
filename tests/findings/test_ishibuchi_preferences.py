"""The papers' findings on a generated knapsack, with an eighth of their budgets."""

from functools import cache

import numpy as np
import pytest
from scipy.stats import mannwhitneyu

from support.short_runs import knapsack, run

ONE_POINT = "variation.crossover=one_point"
CORNER = "weights.vector=[0.1,0.9]"


@cache
def runs(m, algorithm, *overrides, count=8):
    slow = "variation.mutation.probability=0.002"
    return run(
        knapsack(m), algorithm, slow, *overrides, population=100, evaluations=50_000, runs=count
    )


def exceeds(a, b):
    return mannwhitneyu(a, b, alternative="greater").pvalue < 0.05


def best_sum(ds, weights=1):
    return (ds.f.values * weights).sum(axis=2).max(axis=1)


def distance(ds, point):
    return np.linalg.norm(ds.f.values - point, axis=2).min(axis=1)


def spread(ds):
    return ds.pareto.range().values


def test_nsga2_on_generated_objectives_beats_soga():
    generated = runs(4, "nsga2", "transform=beta_rule")
    assert exceeds(best_sum(generated), best_sum(runs(4, "soga")))


def test_soga_beats_plain_nsga2_at_the_edge_and_with_many_objectives():
    weights = [0.1, 0.9]
    assert exceeds(best_sum(runs(2, "soga", CORNER), weights), best_sum(runs(2, "nsga2"), weights))
    assert exceeds(best_sum(runs(4, "soga")), best_sum(runs(4, "nsga2")))


@pytest.mark.parametrize(
    "settings", [("scalar_hybrid",), ("nsga2", "transform=focus", "transform.epsilon=1")]
)
def test_a_scalar_pull_mends_convergence_with_many_objectives(settings):
    assert exceeds(best_sum(runs(4, *settings)), best_sum(runs(4, "nsga2")))


def test_the_hybrid_nears_an_off_centre_reference_and_offers_more_than_the_plain_method():
    point, reference = [16_000, 21_000], "scalarizer.reference=[16000,21000]"
    hybrid = runs(2, "reference_hybrid", ONE_POINT, reference)
    plain = runs(2, "reference_solution", ONE_POINT, reference, "archive=unbounded")
    nsga2 = runs(2, "nsga2", ONE_POINT)
    assert exceeds(distance(nsga2, point), distance(hybrid, point))
    assert exceeds(distance(nsga2, point), distance(plain, point))
    assert exceeds(spread(hybrid), spread(plain))


@pytest.mark.parametrize("algorithm", ["f100_nsga2", "f90_nsga2"])
def test_focused_search_gains_hypervolume(algorithm):
    focused, plain = (runs(4, name).pareto.hypervolume(0).values for name in (algorithm, "nsga2"))
    assert exceeds(focused, plain)


def test_dissimilar_mates_slow_convergence():
    """The effect is about one standard deviation, which eight runs often miss."""
    mating = ONE_POINT, "mating=similarity"
    similar, dissimilar = (
        runs(2, "nsga2", *mating, f"mating.mate={mate}", count=24)
        for mate in ("similar", "dissimilar")
    )
    assert exceeds(best_sum(similar), best_sum(dissimilar))


def test_switching_extreme_mating_off_keeps_spread_and_regains_convergence():
    changing, extreme = (runs(2, "nsga2", ONE_POINT, f"mating={x}") for x in ("switch", "extreme"))
    assert exceeds(spread(changing), spread(runs(2, "nsga2", ONE_POINT)))
    assert exceeds(best_sum(changing), best_sum(extreme))
