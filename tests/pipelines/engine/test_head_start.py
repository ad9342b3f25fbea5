import numpy as np
import pandas as pd
import pytest

import paretoloom as loom
from paretoloom._cli.main import main
from paretoloom.components.errors import InputError, RunWarning
from support.own_problems import METHODS, Counted, assert_same, small, zdt1, zdt1_problem


class Recording:
    def __init__(self, function=zdt1):
        self.function, self.rows = function, []

    def __call__(self, x):
        self.rows += map(tuple, x)
        return self.function(x)


def sheet(x, valued=None):
    table = pd.DataFrame(x, columns=[f"x{i}" for i in range(x.shape[1])])
    table[["f1", "f2"]] = zdt1(x)
    table.iloc[len(x) if valued is None else valued :, -2:] = np.nan
    return table


def on_front(count):
    x = np.zeros((count, 5))
    x[:, 0] = np.random.default_rng(0).permutation(np.linspace(0, 1, count))
    return x


@pytest.mark.parametrize("algorithm", [*METHODS, "f90_nsga2", "reference_solution"])
def test_known_designs_are_free_and_those_without_values_come_first(algorithm):
    x, function = np.random.default_rng(1).random((90, 5)), Recording()
    result = small(zdt1_problem(function), algorithm, known=sheet(x, valued=60))
    table = loom.solutions(result, of="evaluated")
    assert len(function.rows) == result["evaluations"].item() <= 400
    assert len(function.rows) == 400 or algorithm == "nbi"
    assert table["status"].tolist() == ["known"] * 60 + ["ok"] * len(function.rows)
    assert function.rows[:30] == list(map(tuple, x[60:]))
    assert not set(function.rows[30:]) & set(map(tuple, x))


@pytest.mark.parametrize("algorithm", METHODS)
def test_they_seed_the_search(algorithm):
    result = small(zdt1_problem(), algorithm, evaluations=200, known=sheet(on_front(20)))
    assert np.median(result["x"][0, :, 1:].sum("variable")) < 0.01  # 0 on the front


def test_each_goes_to_the_subproblem_that_it_suits(monkeypatch):
    def volumes():
        result = small(zdt1_problem(), "moead", evaluations=20, runs=30, known=sheet(on_front(12)))
        return result.pareto.hypervolume([1.1, 1.1]).values

    sorted_first = volumes()
    monkeypatch.setattr("paretoloom.components.core.loop.MOST_SEATS", 0)
    assert sorted_first.mean() > volumes().mean()


def test_the_archive_sees_all_and_the_budget_need_not_cover_a_population():
    x = on_front(50)
    result = small(zdt1_problem(), evaluations=3, known=sheet(x), overrides=["archive=unbounded"])
    assert set(map(tuple, x)) <= set(map(tuple, result["archive_x"].values[0]))


def test_no_known_design_is_evaluated_even_where_repeats_are_allowed():
    function = Recording(lambda x: np.column_stack([x.sum(1), -x.sum(1)]))
    problem = loom.Problem(function, loom.Binary(2), ["min", "min"])
    known = {"x0": [0, 1, 0], "x1": [0, 0, 1], "f1": [0, 1, "failed"], "f2": [0, -1, None]}
    with pytest.warns(RunWarning, match="counted as failed"):
        loom.optimize(problem, population=4, evaluations=30, known=known, start=[[0, 0]])
    assert function.rows == [(1, 1)] * 30


def test_start_rows_keep_their_place():
    function, start = Recording(), np.full((2, 5), [[0.5], [0.9]])
    small(zdt1_problem(function), evaluations=2, known=sheet(on_front(30)), start=start)
    assert function.rows == list(map(tuple, start))


def test_failures_fill_a_population_that_the_budget_cannot():
    problem = zdt1_problem(lambda x: np.where(x[:, :1] < 0.5, np.nan, zdt1(x)))
    with pytest.warns(RunWarning, match="10 of 20 evaluations"):
        small(problem, evaluations=20, known=on_front(20))


@pytest.mark.parametrize(("budget", "message"), [(9, "the 10 known designs"), (15, "first popul")])
def test_too_small_a_budget_is_refused_before_any_call(budget, message):
    with pytest.raises(InputError, match=message):
        small(zdt1_problem(Counted(limit=0)), evaluations=budget, known=on_front(10))


def test_ask_and_tell_gives_the_result_of_optimize():
    settings = {"population": 10, "evaluations": 40, "known": sheet(on_front(8), valued=5)}
    with loom.AskTell(zdt1_problem(None), **settings) as run:
        while not run.done:
            run.tell(zdt1(run.ask()))
        assert_same(run.result(), loom.optimize(zdt1_problem(), **settings))
    with loom.AskTell(zdt1_problem(None), **settings) as run:
        assert run.result().sizes["solution"] == 5


def test_a_compiled_problem_takes_them_too():
    settings = {"population": 20, "overrides": ["problem.n_items=30"]}
    first = loom.optimize("knapsack", evaluations=2000, **settings)
    second = loom.optimize("knapsack", evaluations=20, known=first, **settings)
    assert (second["f"].max("solution") >= first["f"].max("solution")).all()


@pytest.mark.parametrize("asynchronous", [False, True])
def test_an_interrupted_job_evaluates_nothing_twice(tmp_path, asynchronous):
    settings = {"known": sheet(on_front(40), valued=10), "asynchronous": asynchronous}
    first, rest = Counted(limit=100), Counted()
    with pytest.raises(ConnectionError):
        small(zdt1_problem(first), output=tmp_path, **settings)
    with pytest.raises(InputError, match="another job: known was"):
        small(zdt1_problem(rest), output=tmp_path, **settings | {"known": on_front(3)})
    with pytest.warns(RunWarning, match="has changed since"):
        result = small(zdt1_problem(rest), output=tmp_path, **settings)
    assert first.count + rest.count == 400
    assert_same(result, small(zdt1_problem(), **settings))


@pytest.mark.filterwarnings("ignore:the folder held earlier work")
def test_a_problem_file_names_them_and_reuse_notices_a_change(project, monkeypatch):
    def write(count):
        table = sheet(on_front(count)[:, :4]).rename(columns={"f1": "cost", "f2": "mass"})
        table.to_csv(project / "earlier.csv", index=False)

    write(5)
    with (project / "beam.yaml").open("a") as file:
        file.write("known: earlier.csv\n")
    (project / "elsewhere").mkdir()
    monkeypatch.chdir(project / "elsewhere")
    assert not main(["problem=../beam.yaml", "hydra.run.dir=out"])
    assert loom.optimize("../beam.yaml", output="out", reuse=True).sizes["evaluation"] == 105
    assert not (project / "elsewhere/out/.earlier").exists()
    write(7)
    assert loom.optimize("../beam.yaml", output="out", reuse=True).sizes["evaluation"] == 107
