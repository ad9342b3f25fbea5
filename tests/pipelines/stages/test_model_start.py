import moocore
import numpy as np
import pytest

import paretoloom as loom
from paretoloom.components.kernels.simplex import spread_weights

N = 4
TURN = np.linalg.qr(np.random.default_rng(0).normal(size=(N, N)))[0]
ARCHIVE = "archive=unbounded"


def bowls(x):
    """Rotated, with the condition 1000. The front is sqrt(f1) + sqrt(f2) = 1."""
    y = (x - 1) @ TURN * np.logspace(0, 1.5, N)
    return np.column_stack([(y**2).sum(axis=1), ((y - np.eye(N)[0]) ** 2).sum(axis=1)])


def solve(function, *overrides, variables=None, senses=("min", "min"), constraints=0, **settings):
    """The result, and the batches that the function was given."""
    batches = []

    def recorded(x):
        batches.append(x.copy())
        return function(x)

    variables = variables or loom.Real(-3, 4, N)
    problem = loom.Problem(recorded, variables, list(senses), n_constraints=constraints)
    settings = {"population": 20, "evaluations": 200} | settings
    ds = loom.optimize(problem, overrides=["stages=model_start", *overrides], **settings)
    return ds.isel(run=0), batches


def share_of_volume(f):
    f = np.asarray(f)
    return moocore.hypervolume(f[np.isfinite(f).all(axis=1)], ref=[1, 1]) / (5 / 6)


def searched(batches):
    """The evaluations before the first population, which has more than a star's 2n + 1."""
    sizes = list(map(len, batches))
    return sum(sizes[: sizes.index(20)])


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_a_smooth_problem_is_solved_in_few_evaluations_and_none_is_lost(seed):
    ds, batches = solve(bowls, ARCHIVE, seed=seed)
    x = np.concatenate(batches)
    assert len(x) == len(np.unique(x, axis=0)) == ds.evaluations == 200
    assert share_of_volume(ds.archive_f) > 0.98
    assert share_of_volume(ds.archive_f) == pytest.approx(share_of_volume(bowls(x)), abs=1e-12)


def test_units_signs_and_fixed_variables_do_not_matter():
    units, scales = np.array([1e-9, 1, 1e3, 1e12]), np.array([-1e-12, 1e15])
    variables = loom.Real([*(-3 * units), 5], [*(4 * units), 5])
    ds, batches = solve(
        lambda x: bowls(x[:, :N] / units) * scales,
        ARCHIVE,
        variables=variables,
        senses=("max", "min"),
    )
    assert share_of_volume(ds.archive_f / scales) > 0.98
    assert (np.concatenate(batches)[:, N] == 5).all()


def test_three_objectives():
    corners = np.eye(N)[:3]

    def function(x):
        return ((x[:, None] - corners) ** 2).sum(axis=2)

    ds, _ = solve(function, ARCHIVE, senses=["min"] * 3, evaluations=300)
    even = function(spread_weights(190, 3) @ corners)  # the Pareto set is their triangle
    found, best = (moocore.hypervolume(f, ref=[2, 2, 2]) for f in (ds.archive_f.values, even))
    assert found > 0.97 * best
    assert ds.archive_f.min("member").max() < 0.01


@pytest.mark.parametrize("kind", ["noise", "steps", "constant"])
def test_the_searches_hand_over_where_models_do_not_pay(kind):
    rng = np.random.default_rng(0)
    function = {
        "noise": lambda x: rng.random((len(x), 2)),
        "steps": lambda x: np.floor(np.abs(x[:, :2] - x[:, 2:])),
        "constant": lambda x: np.ones((len(x), 2)),
    }[kind]
    ds, batches = solve(function, "stages.per_variable=500", evaluations=3000)
    assert searched(batches) < 300 and ds.evaluations == 3000


@pytest.mark.filterwarnings("ignore::paretoloom.RunWarning")
@pytest.mark.parametrize("bad", [np.nan, 1e30])
def test_failures_and_penalties_at_the_first_point_do_not_stop_it(bad):
    def function(x):
        return np.where((x[:, [0]] < 0.9) & (x[:, [1]] < 0.9) & (x[:, [2]] < 0.9), bad, bowls(x))

    ds, _ = solve(function, ARCHIVE, evaluations=400)
    assert share_of_volume(ds.archive_f) > 0.9


def test_it_finds_a_small_feasible_region():
    def function(x):
        return bowls(x), ((x - 3) ** 2).sum(axis=1, keepdims=True) - 0.01

    ds, _ = solve(function, constraints=1, evaluations=100)
    assert (ds.violation == 0).any()


@pytest.mark.parametrize("evaluations", [1, 5, 12, 30, 550])
@pytest.mark.parametrize("m", [1, 2, 5])
def test_any_budget_is_spent_exactly(evaluations, m):
    def function(x):
        return ((x[:, None, :2] - np.arange(m)[:, None] / 2) ** 2).sum(axis=2)

    overrides = ARCHIVE, "stages.per_variable=15"
    ds, batches = solve(function, *overrides, senses=["min"] * m, evaluations=evaluations)
    assert ds.evaluations == sum(map(len, batches)) == evaluations


def test_a_start_is_evaluated_once_and_searched_from():
    start = np.array([[3.5, 3.5, 3.5, 3.5], [1.2, 1.1, 1.0, 1.3]])
    _, batches = solve(bowls, "stages.per_variable=10", start=start, evaluations=600)
    x = np.concatenate(batches)
    np.testing.assert_array_equal(x[:2], start)
    assert (np.isclose(x[2 : 2 + 2 * N], start[1]).sum(axis=1) == N - 1).all()
    assert (x == start[0]).all(axis=1).sum() == 1


def test_known_designs_are_used_and_not_evaluated_again():
    first, batches = solve(bowls, ARCHIVE, evaluations=100)
    known = loom.solutions(first.expand_dims("run"), of="evaluated")
    ds, later = solve(bowls, ARCHIVE, evaluations=40, known=known)
    x = np.concatenate(batches + later)
    assert len(np.unique(x, axis=0)) == 140
    assert share_of_volume(ds.archive_f) == pytest.approx(share_of_volume(bowls(x)), abs=1e-12)


def test_a_run_that_is_stopped_in_the_searches_keeps_its_archive():
    ds, batches = solve(bowls, ARCHIVE, callback=lambda seen: seen.evaluations > 60)
    f = bowls(np.concatenate(batches))
    assert ds.stop_reason == "callback" and len(f) < 100
    assert len(ds.archive_f) == moocore.is_nondominated(f).sum()


def test_a_run_that_is_stopped_while_filling_has_a_population_of_the_usual_size():
    overrides = ARCHIVE, "stages.per_variable=15", "stages.fill=0.6"
    ds, _ = solve(
        bowls, *overrides, evaluations=2000, callback=lambda seen: seen.evaluations > 1500
    )
    assert ds.stop_reason == "callback" and len(ds.f) == 20


def test_parallel_searches_share_batches():
    ds, batches = solve(bowls, ARCHIVE, "stages.parallel=4", evaluations=300)
    assert len(batches) < 100 and share_of_volume(ds.archive_f) > 0.98


def test_a_seed_gives_the_same_run_and_a_history_does_not_change_it():
    plain, _ = solve(bowls, ARCHIVE, "stages.per_variable=20", evaluations=600)
    watched, _ = solve(bowls, ARCHIVE, "stages.per_variable=20", "history=9", evaluations=600)
    np.testing.assert_array_equal(plain.x, watched.x)


@pytest.mark.filterwarnings("ignore:.*has changed since the job began")
@pytest.mark.parametrize("evaluations", [30, 100, 500])
def test_an_interrupted_run_resumes_without_evaluating_again(tmp_path, evaluations):
    calls, limit = [], [np.inf]

    def function(x):
        if len(calls) >= limit[0]:
            raise KeyboardInterrupt
        calls.extend(x.tolist())
        return bowls(x)

    def run(**settings):
        problem = loom.Problem(function, loom.Real(-3, 4, N), ["min", "min"])
        parts = ["stages=model_start", "stages.per_variable=15", "variation=continuous", ARCHIVE]
        return loom.optimize(problem, population=20, evaluations=600, overrides=parts, **settings)

    whole, expected = run(), calls.copy()
    calls.clear()
    limit[0] = evaluations
    with pytest.raises(KeyboardInterrupt):
        run(output=tmp_path)
    limit[0] = np.inf
    np.testing.assert_array_equal(run(output=tmp_path).archive_f, whole.archive_f)
    assert calls == expected


def test_it_refuses_other_variables():
    with pytest.raises(loom.CompositionError, match="works on real variables"):
        loom.optimize("knapsack", overrides=["stages=model_start"])
