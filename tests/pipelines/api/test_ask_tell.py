import gc
import subprocess
import sys
import threading

import numpy as np
import pytest

import paretoloom as loom
from support.own_problems import METHODS, assert_same, small, zdt1, zdt1_problem


@pytest.mark.parametrize("algorithm", METHODS)
def test_ask_and_tell_equals_optimize(algorithm):
    with loom.AskTell(zdt1_problem(None), algorithm, population=20, evaluations=400) as run:
        while not run.done:
            run.tell(zdt1(run.ask()))
        assert_same(run.result(), small(zdt1_problem(), algorithm))
        with pytest.raises(loom.InputError, match="has ended"):
            run.ask()


@pytest.mark.parametrize("algorithm", METHODS)
def test_ask_and_tell_can_end_early(algorithm):
    run, told = loom.AskTell(zdt1_problem(None), algorithm, population=20, evaluations=2000), 0
    with pytest.raises(loom.InputError, match="first tell"):
        run.result()
    while told < 100:
        x = run.ask()
        with pytest.raises(loom.EvaluationError, match="tell must give f"):
            run.tell(np.zeros((len(x), 3)))
        np.testing.assert_array_equal(run.ask(), x)
        run.tell(zdt1(x))
        told += len(x)
    result = run.result()
    assert (result["evaluations"].item(), result["stop_reason"].item()) == (told, "stopped")
    np.testing.assert_array_equal(result["f"][0], zdt1(result["x"].values[0]))


def test_ask_and_tell_leaves_no_thread_behind():
    before = set(threading.enumerate())
    closed, dropped = (loom.AskTell(zdt1_problem(None)) for _ in range(2))
    assert len(set(threading.enumerate()) - before) == 2
    closed.close()
    del dropped
    gc.collect()
    assert set(threading.enumerate()) <= before
    with pytest.raises(loom.InputError, match="closed"):
        closed.ask()


def test_an_open_ask_and_tell_lets_python_exit():
    code = "import paretoloom as l; r = l.AskTell(l.Problem(None, l.Binary(9), ['min'])); r.ask()"
    ended = subprocess.run([sys.executable, "-c", code], capture_output=True, timeout=60)
    assert (ended.returncode, ended.stderr) == (0, b"")


@pytest.mark.parametrize("method", METHODS)
def test_values_may_be_told_one_at_a_time_in_any_order(method):
    with loom.AskTell(zdt1_problem(None), method, population=20, evaluations=160) as run:
        while not run.done:
            x = run.ask()[-1]
            run.tell(zdt1(x[None])[0], x=x)
        assert_same(run.result(), small(zdt1_problem(), method, evaluations=160))


@pytest.mark.parametrize("method", ["nsga2", "moead", "sms_emoa", "spea2", "ibea", "rvea"])
def test_designs_that_were_not_asked_for_join_the_search_for_free(method, tmp_path):
    optimal = np.array([[0, 0, 0, 0, 0], [0.5, 0, 0, 0, 0], [1, 0, 0, 0, 0]])

    def start():
        return loom.AskTell(
            zdt1_problem(None), method, population=20, evaluations=60, output=tmp_path
        )

    with start() as run:
        run.tell(zdt1(optimal), x=optimal)
        run.tell(zdt1(run.ask()))
        asked = run.ask()
    with start() as run:
        np.testing.assert_array_equal(run.ask(), asked)
        while not run.done:
            run.tell(zdt1(run.ask()))
        result = run.result()
    assert result["evaluations"].item() == 60
    assert sorted(result["evaluated_status"].values[0]) == [0] * 60 + [1] * 3
    assert (result["x"].values[0, :, 1:] == 0).all(axis=1).any()


def test_a_result_within_the_first_population_keeps_what_was_told():
    with loom.AskTell(zdt1_problem(None), population=20, evaluations=100) as run:
        x = run.ask()[:3]
        run.tell(zdt1(x), x=x)
        result = run.result()
    np.testing.assert_array_equal(result["x"][0], x)
    assert result["evaluations"].item() == 3


def test_an_asynchronous_run_replaces_each_design_that_is_told():
    settings = {"population": 10, "evaluations": 50, "workers": 3, "asynchronous": True}
    with loom.AskTell(zdt1_problem(None), **settings) as run:
        run.tell(zdt1(run.ask()))
        before = run.ask()
        run.tell(zdt1(before[1:2]), x=before[1:2])
        after = run.ask()
    assert len(before) == len(after) == 3
    np.testing.assert_array_equal(after[:2], before[[0, 2]])


def plate(**options):
    variables = {"gap": loom.Real(0, 1), "kind": ["pin", "plate"]}
    senses = {"mass": "min", "life": "max"}
    return loom.Problem(None, variables, senses, constraint_names=["heat"], **options)


@pytest.mark.filterwarnings("ignore::paretoloom.RunWarning")
def test_none_is_a_failure_where_failures_are_routine():
    with loom.AskTell(plate(), population=4, evaluations=8) as run:
        first = {name: column[0] for name, column in run.ask().items()}
        with pytest.raises(loom.EvaluationError, match="on_error"):
            run.tell(None, x=first)
    with loom.AskTell(plate(on_error="fail"), population=4, evaluations=8) as run:
        with pytest.raises(loom.EvaluationError, match="which designs"):
            run.tell(None)
        run.tell(None, x=first)
        run.tell({"mass": [1, 2, 3], "life": [1, 2, 3], "heat": [0, 0, 0]})
        table = loom.solutions(run.result(), of="evaluated")
    assert table["status"].tolist() == ["failed", "ok", "ok", "ok"]


def test_a_variable_outside_its_bounds_is_named():
    wide = {"gap": 7, "kind": "pin"}
    with pytest.raises(loom.InputError, match="is 7, but gap takes"):
        loom.AskTell(plate(), start=[wide])
    with loom.AskTell(plate()) as run, pytest.raises(loom.InputError, match="is 7, but gap takes"):
        run.tell({"mass": 1, "life": 1, "heat": 0}, x=wide)
