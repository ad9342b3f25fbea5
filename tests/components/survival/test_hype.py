import numpy as np
import pytest

import paretoloom as loom
from support.naive_hypervolume import drifting_front
from support.scripted import members_by_step

HYPE = "algorithm=hype"
SAMPLINGS = ["survival.resample=false", "survival.resample=true"]


@pytest.mark.parametrize("sampling", SAMPLINGS)
def test_survival_goes_by_violation_then_front_then_reference_then_loss(sampling):
    f = np.array([[0, 8], [4, 4], [8, 0], [3, 7], [-1, 11], [12, -1], [9, 9], [0, 0], [0, 0]])
    violation = np.array([0, 0, 0, 0, 0, 0, 0, 1, 2.0])
    for kept in range(3, 9):
        steps = members_by_step(
            f, kept, HYPE, sampling, "survival.reference=10", violation=violation, brood=9
        )
        assert steps[-1] == list(range(kept))


@pytest.mark.parametrize("m", [1, 2, 5, 30])
@pytest.mark.parametrize(("population", "brood"), [(1, None), (10, None), (10, 3)])
@pytest.mark.parametrize("sampling", SAMPLINGS)
def test_the_adaptive_reference_ignores_units_and_signs(m, population, brood, sampling):
    f = drifting_front(80, m, 10**6, seed=4)
    settings = (population, HYPE, sampling, "survival.samples=500")
    plain = members_by_step(f, *settings, brood=brood)
    scales = 2.0 ** np.resize([900, -900], m)
    assert members_by_step((10**6 - f) * scales, *settings, brood=brood, sense="max") == plain
    assert {len(step) for step in plain} == {population}


def test_tournaments_prefer_shares_then_nearness_then_feasibility():
    f = np.array([[2, 2], [0, 9], [11, 0], [0, 14], [0, 0]])
    violation = np.array([0, 0, 0, 0, 1.0])
    born = []

    def evaluate(x):
        born.append(x[:, 0].copy())
        rows = np.argsort(born[0]).argsort()[np.abs(x - born[0]).argmin(axis=1)]
        return f[rows], violation[rows, None]

    problem = loom.Problem(evaluate, loom.Real(0, 1, 1), ["min", "min"], n_constraints=1)
    overrides = ["survival.reference=10", "survival.samples=500", "brood=3000"]
    overrides += ["variation.crossover.probability=0", "variation.mutation.probability=0"]
    loom.optimize(problem, "hype", population=5, evaluations=3005, overrides=overrides)
    _, counts = np.unique(born[1], return_counts=True)
    assert counts / 3000 == pytest.approx(np.array([9, 7, 5, 3, 1]) / 25, abs=0.03)


def test_the_tournament_follows_the_survivals_settings():
    def run(*overrides):
        overrides = ["survival.samples=300", "survival.reference=9000", *overrides]
        return loom.optimize("knapsack", "hype", evaluations=600, overrides=overrides)["f"]

    assert run().equals(run("selection.fitness.samples=300", "selection.fitness.reference=9000"))
    assert not run().equals(run("selection.fitness.samples=301"))
    assert not run().equals(run("selection.fitness.reference=0"))


def test_resampling_is_another_search_and_its_tables_are_checked_first():
    plain, resampled = (
        loom.optimize("knapsack", "hype", evaluations=600, overrides=[sampling])["f"]
        for sampling in SAMPLINGS
    )
    assert not plain.equals(resampled)
    with pytest.raises(loom.InputError, match="resample=false"):
        loom.optimize(
            "dtlz2", "hype", population=60_000, evaluations=120_000, overrides=SAMPLINGS[1:]
        )
