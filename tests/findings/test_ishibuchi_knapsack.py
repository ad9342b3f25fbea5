"""Published results that need only seconds; the studies repeat them with all runs.

The generated knapsack follows the recipe of the papers' own, so the findings hold on it too.
"""

import moocore
import numpy as np
import pytest

import paretoloom as loom
from support.public_files import public

GENERATED = loom.make_problem("knapsack", n_items=500)


def mean_hypervolume(problem, algorithm, *overrides, **settings):
    ds = loom.optimize(problem, algorithm, overrides=overrides, runs=5, **settings)
    return np.mean([moocore.hypervolume(f, ref=[0, 0], maximise=True) for f in ds.f.values])


@pytest.mark.parametrize("instance", ["generated", "public"])
def test_table_2_of_the_many_objective_study_on_two_objectives(instance):
    knapsack = GENERATED
    if instance == "public":
        knapsack = loom.make_problem("knapsack", file=public("knapsack/zitzler/knapsack.500.2"))
    base = mean_hypervolume(knapsack, "moead", "scalarizer=weighted_sum")
    for published, *settings in [
        (96.5, "nsga2"),
        (100.7, "moead"),
        (98.8, "moead", "scalarizer=pbi", "scalarizer.theta=0.1"),
        (100.9, "moead", "scalarizer=pbi"),
    ]:
        assert 100 * mean_hypervolume(knapsack, *settings) / base == pytest.approx(
            published, abs=1.5
        )


def test_extreme_and_similar_parents_widen_the_front():
    paper = ("variation/crossover=one_point", "variation.mutation.probability=0.002")
    mating = ("mating=similarity", "mating.alpha=10", "mating.beta=10")
    plain = mean_hypervolume(GENERATED, "nsga2", *paper, population=200)
    assert mean_hypervolume(GENERATED, "nsga2", *paper, *mating, population=200) > 1.03 * plain


def test_similarity_mating_widens_the_front_of_spea():
    def ranges(*overrides):
        result = loom.optimize(
            "knapsack", "spea", evaluations=50_000, runs=5, threads=1, overrides=overrides
        )
        return result.pareto.range().values

    assert ranges("mating=extreme", "mating.drop_dominated=true").min() > ranges().max()
