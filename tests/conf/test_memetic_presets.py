"""The memetic presets on every kind of problem."""

import numpy as np
import pytest

import paretoloom as loom

PRESETS = ["spea", "m_paes", "mogls", "cmoga"]


@pytest.mark.parametrize("problem", ["onemax_zeromax", "flowshop"])
@pytest.mark.parametrize("algorithm", PRESETS)
def test_presets_improve_on_their_first_population(algorithm, problem):
    made = loom.make_problem(problem)
    first, last = (loom.optimize(made, algorithm, population=20, evaluations=n) for n in (20, 3011))
    assert last.evaluations == 3011
    assert (made.evaluate(last.archive_x.values[0])[0] == last.archive_f.values[0]).all()
    # A distant point, because on onemax-zeromax a front can improve only by widening.
    f = first.f.values[0] * made.signs
    far = (f.max(axis=0) + 10 * np.ptp(f, axis=0)) * made.signs
    assert last.pareto.hypervolume(far) > first.pareto.hypervolume(far)


@pytest.mark.filterwarnings("ignore:.*evaluations of evaluate failed")
@pytest.mark.parametrize("m", [1, 2])
@pytest.mark.parametrize("algorithm", PRESETS)
def test_presets_find_a_small_feasible_region_among_failures(algorithm, m):
    def evaluate(x):
        f = np.where(x[:, :1] > 0.9, np.nan, x[:, :m])
        return f, np.abs(x - 0.5).sum(axis=1, keepdims=True) - 0.15

    problem = loom.Problem(evaluate, loom.Real(0, 1, 4), ["min"] * m, n_constraints=1)
    result = loom.optimize(problem, algorithm, population=15, evaluations=2500)
    assert result.sizes["member"] > 0
    assert (np.abs(result.archive_x - 0.5).sum("variable") <= 0.15).all()


def test_only_the_knapsack_gets_a_guided_repair_and_the_user_can_overrule_it():
    def config(problem, *overrides):
        return loom.optimize(problem, "mogls", evaluations=200, overrides=overrides).attrs["config"]

    assert "MarginalRepair" in config("knapsack")
    assert "MarginalRepair" not in config("onemax_zeromax") + config("knapsack", "repair=greedy")


def test_a_mutation_that_nothing_uses_is_refused():
    with pytest.raises(loom.CompositionError, match="variation=recombination needs a local search"):
        loom.optimize("zdt1", "m_paes", overrides=["improvement=none"])
