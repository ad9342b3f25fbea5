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
