import numpy as np
import pytest

import paretoloom as loom
from paretoloom._config import catalog
from paretoloom.components.kernels.penalties import PenaltyDetector
from support.loops import make_loop, watch

REAL = ("problem=_object", "encoding=real")


def blocked(x):
    """The front of the objectives alone is infeasible, and designs with a large x2 fail."""
    f = np.column_stack([x[:, 0], 1 - x[:, 0]]) + x[:, 1:2]
    return np.where(x[:, 2:] > 0.8, np.nan, f), 0.5 - x[:, 1]


PROBLEM = loom.Problem(blocked, loom.Real(0, 1, 3), n_objectives=2, n_constraints=1)
EXTRAS = {
    "r_nsga2": ["survival.points=[[0,0]]"],
    "hype": ["survival.samples=200"],
}
PRESETS = [
    "nsga2", "spea2", "nsga3", "ibea", "hype", "rvea", "sms_emoa", "age_moea2", "r_nsga2", "moead",
    "moead_de", "rm_meda", "soga",
]  # fmt: skip


def run(*overrides, evaluations=800):
    loop = make_loop(PROBLEM, *REAL, *overrides, population=20, evaluations=evaluations)
    return loop, watch(loop)


@pytest.mark.parametrize("preset", PRESETS)
def test_every_preset_heeds_the_slot_and_reports_true_violations(preset):
    medians = {}
    for handling in catalog.option_names("constraints"):
        choices = f"algorithm={preset}", f"constraints={handling}", *EXTRAS.get(preset, ())
        loop, populations = run(*choices, "archive=unbounded")
        seen = populations[0].join([*populations[:: len(populations) // 8], loop.archived()])
        f, g = blocked(seen.x)
        np.testing.assert_array_equal(seen.violation, np.where(f[:, 0] >= 0, g.clip(0), np.inf))
        assert not loop.archived().violation.any()
        assert np.isfinite(populations[-1].violation).all()
        medians[handling] = np.median(populations[-1].violation)
    assert medians["feasibility_first"] == 0
    assert medians["epsilon"] < 0.02 and medians["ignored"] > 0.3


@pytest.mark.parametrize("selection", ["tournament", "feasibility"])
def test_selection_heeds_it_where_survival_does_not_rank(selection):
    ends = [
        run(f"selection={selection}", "survival=generational", f"constraints={handling}")[1][-1]
        for handling in ("feasibility_first", "ignored")
    ]
    assert np.median(ends[0].violation) == 0 < np.median(ends[1].violation)


def test_epsilon_follows_its_formula():
    keys = "constraints.quantile=1", "constraints.until=0.5", "constraints.exponent=2"
    loop = make_loop(PROBLEM, *REAL, "constraints=epsilon", *keys, population=20, evaluations=400)
    seen = []
    loop.observer = lambda loop: seen.append((loop.state.tolerance, loop.population())) or 0
    loop.run()
    first = seen[0][1].violation
    left = (1 - np.arange(20, 401, 20) / 200).clip(0)
    expected = first[np.isfinite(first)].max() * left**2
    np.testing.assert_allclose([tolerance for tolerance, _ in seen], expected)


@pytest.mark.parametrize("handling", ["epsilon", "ignored"])
def test_without_constraints_it_changes_nothing(handling):
    results = [
        loom.optimize("zdt1", "moead", evaluations=500, overrides=overrides)["x"]
        for overrides in ([], [f"constraints={handling}"])
    ]
    np.testing.assert_array_equal(*results)


def test_a_plain_class_fills_the_slot():
    class Constant:
        def __init__(self, value):
            self.value = value

        def tolerance(self, run):
            return self.value

    def solved(value):
        algorithm = loom.Algorithm(constraints=Constant(value))
        return loom.optimize(PROBLEM, algorithm, population=20, evaluations=1000)

    with pytest.warns(loom.RunWarning):
        violation = solved(0.2)["violation"]
    assert violation.median() > 0.15 and violation.max() <= 0.2
    with pytest.raises(loom.EvaluationError, match="must return a number of at least 0"):
        solved(-1)


def tolerances(problem, *keys):
    loop = make_loop(
        problem, *REAL, "constraints=push_and_pull", *keys, population=20, evaluations=4000
    )
    seen = []
    loop.observer = lambda loop: seen.append(loop.state.tolerance) or 0
    loop.run()
    return np.array(seen)


def test_the_pull_follows_a_stalled_push():
    seen = tolerances(PROBLEM)
    pushed = np.isinf(seen).sum()
    assert 10 <= pushed < 60 and seen[pushed] == pytest.approx(0.5, abs=0.02)
    assert (np.diff(seen[pushed:]) < 0).all() and seen[-1] == 0
    assert np.isinf(tolerances(PROBLEM, "constraints.push=0")).sum() <= 10


def test_a_feasible_population_is_never_pulled():
    assert np.isinf(tolerances(loom.make_problem("zdt1"))[:-1]).all()


@pytest.mark.parametrize("handling", ["epsilon", "ignored", "push_and_pull"])
@pytest.mark.filterwarnings("ignore::paretoloom.RunWarning")
def test_penalty_values_rank_last(handling):
    def penalised(x):
        f = np.column_stack([x[:, 0], 1 - x[:, 0]]) + x[:, 1:2]
        return np.where(x[:, 2:] > 0.6, [1e10, -1], f), 0.5 - x[:, 1]

    problem = loom.Problem(penalised, loom.Real(0, 1, 3), n_objectives=2, n_constraints=1)
    keys = [f"constraints={handling}"]
    result = loom.optimize(problem, population=20, evaluations=800, overrides=keys)
    assert result["f"].max() < 10


@pytest.mark.parametrize(("sense", "sign"), [("min", 1), ("max", -1)])
def test_penalty_values_do_not_set_the_first_epsilon(sense, sign):
    def penalised(x):
        f = np.column_stack([x[:, 0], 1 - x[:, 0]])
        return sign * np.where(x[:, 2:] > 0.6, 1e10, f), 0.5 - x[:, 1]

    problem = loom.Problem(penalised, loom.Real(0, 1, 3), [sense] * 2, n_constraints=1)
    keys = "constraints=epsilon", "constraints.quantile=1"
    loop = make_loop(
        problem, *REAL, *keys, population=40, evaluations=400, penalties=PenaltyDetector(2)
    )
    seen = []
    loop.observer = lambda loop: seen.append(loop.state.tolerance)
    loop.run()
    assert 0.2 < seen[0] <= 0.5
