import numpy as np
import pytest

import paretoloom as loom
from paretoloom.components.combinators.paired import PairedSurvival
from paretoloom.components.constraints import FeasibilityFirst, IgnoredConstraints
from paretoloom.components.survival import Truncation
from support.loops import final_population

PAIRED = ("problem=_object", "encoding=real", "survival=paired")


def blocked(x):
    """Feasible designs have x1 ≥ 0.5, and the front of the objectives alone has x1 = 0."""
    f = np.column_stack([x[:, 0], 1 - x[:, 0]]) + x[:, 1:2]
    return np.where(x[:, 2:] > 0.8, np.nan, f), 0.5 - x[:, 1]


PROBLEM = loom.Problem(blocked, loom.Real(0, 1, 3), n_objectives=2, n_constraints=1)


def late_children(*overrides):
    """The x1 of the last children, and the final population."""
    batches = []

    def recorded(x):
        batches.append(x[:, 1].copy())
        return blocked(x)

    problem = loom.Problem(recorded, loom.Real(0, 1, 3), n_objectives=2, n_constraints=1)
    overrides = *PAIRED, "survival.second_constraints=ignored", *overrides
    population = final_population(problem, *overrides, population=20, evaluations=1200)
    return np.concatenate(batches)[-400:], population


@pytest.mark.parametrize("probability", [0, 0.3, 1])
def test_parents_come_from_both_and_the_result_is_the_first(probability):
    x1, population = late_children(f"survival.probability={probability}")
    assert np.mean(x1 > 0.3) == pytest.approx(probability, abs=0.07)
    assert len(population) == 20
    np.testing.assert_array_equal(population.violation, (0.5 - population.x[:, 1]).clip(0))
    assert probability == 0 or not population.violation.any()


SCALAR = "scalarizer=tchebycheff", "weights=lattice"
NEEDS = {
    "reference_points": ["survival.second.points=[[0,0]]"],
    "hype": ["survival.second.samples=100"],
} | dict.fromkeys(["decomposition", "limited_decomposition", "elite_queue"], SCALAR)
RANKING = ["angle_penalty", "geometry", "hypervolume", "indicator", "niching", "rank_and_pruning"]


@pytest.mark.parametrize("second", [*RANKING, "strength", *NEEDS])
def test_each_survival_heeds_the_second_handling(second):
    keys = f"survival.second={second}", "survival.probability=0", *NEEDS.get(second, ())
    assert np.median(late_children(*keys)[0]) < 0.2


def test_pairs_nest():
    inner = "survival.second=paired", "survival.second.second_constraints=feasibility_first"
    x1, _ = late_children(*inner, "survival.probability=0", "survival.second.probability=0.5")
    assert np.mean(x1 > 0.3) == pytest.approx(0.5, abs=0.1)


def test_the_second_population_sees_every_child_and_its_own_parts():
    seen = []

    class Newest:
        def survive(self, candidates, n, run):
            seen.append(candidates)
            return np.arange(len(candidates))[-n:]

    for handling, waives in ((IgnoredConstraints(), True), (FeasibilityFirst(), False)):
        seen.clear()
        algorithm = loom.Algorithm(survival=PairedSurvival(Truncation(), Newest(), handling))
        with pytest.warns(loom.RunWarning):
            loom.optimize(PROBLEM, algorithm, population=10, evaluations=50)
        assert [len(candidates) for candidates in seen] == [20] * 4
        np.testing.assert_array_equal(seen[1].x[:10], seen[0].x[10:])
        x, violation = seen[0].x, seen[0].violation
        expected = 0 if waives else (0.5 - x[:, 1]).clip(0)
        np.testing.assert_array_equal(violation, np.where(x[:, 2] > 0.8, np.inf, expected))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (
            ["survival=switch", "survival.first=paired", "survival.second=strength"],
            "must see every child",
        ),
        (["survival=paired", "survival.second=decomposition"], "decomposition needs a scalarizer"),
        (["algorithm=ccmo", "survival.second=hypervolume"], "needs a survival that ranks"),
    ],
)
def test_what_cannot_work_is_refused(keys, message):
    with pytest.raises(loom.CompositionError, match=message):
        loom.optimize("zdt1", overrides=keys, evaluations=200)
