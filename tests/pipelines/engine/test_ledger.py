"""Every evaluation of a user's function is recorded, whatever goes wrong."""

import itertools
import threading
import time

import numpy as np
import pytest
import xarray as xr

import paretoloom as loom
from paretoloom._engine.overtime import Overtime
from paretoloom._problems.evaluated_variables import evaluations_of
from support.own_problems import METHODS, Counted, assert_same, small, zdt1, zdt1_problem

pytestmark = pytest.mark.filterwarnings("ignore::paretoloom.RunWarning")


def log_of(result):
    return evaluations_of(result.isel(run=0))


class Recording:
    def __init__(self):
        self.asked = []

    def __call__(self, x):
        self.asked += x.tolist()
        f = zdt1(x)
        x[:] = -1
        return f


@pytest.mark.parametrize("method", METHODS)
def test_the_result_keeps_every_evaluation_in_order(method):
    function = Recording()
    result = small(zdt1_problem(function), method)
    log = log_of(result)
    assert log.x.tolist() == function.asked
    assert len(log) == result["evaluations"].item()
    np.testing.assert_array_equal(log.f, zdt1(log.x))
    assert not log.statuses().any()


def beam(x):
    if x["h"] > 4.5:
        raise ValueError("too tall")
    if x["h"] < 1.2:
        return None
    note = {"note": "thin"} if x["h"] < 2 else {}
    return {"Sag": 1 / x["h"], "heat": x["h"] - 4, "mass": x["h"], "modes": [1, x["h"]], **note}


def beam_problem(**options):
    variables, senses = {"h": loom.Real(1, 5)}, {"mass": "min", "sag": "min"}
    return loom.Problem(beam, variables, senses, constraint_names=["heat"], batch=False, **options)


@pytest.mark.parametrize("workers", [1, 3])
def test_constraints_outputs_and_errors_are_kept_by_name(workers, tmp_path):
    small(beam_problem(on_error="fail"), evaluations=100, workers=workers, output=tmp_path)
    result = xr.load_dataset(tmp_path / "result.nc")
    log = log_of(result)
    h = log.x[:, 0]
    good = (h >= 1.2) & (h <= 4.5)
    assert result["constraint"].values.tolist() == ["heat"]
    np.testing.assert_array_equal(log.statuses(), np.where(good, 0, 2))
    np.testing.assert_array_equal(log.g[good, 0], h[good] - 4)
    np.testing.assert_array_equal(log.outputs["modes[1]"], np.where(good, h, np.nan))
    assert log.outputs["note"].tolist() == np.where(good & (h < 2), "thin", "").tolist()
    assert {error.split(" (")[0] for error in log.errors()[h > 4.5]} == {"ValueError: too tall"}
    assert all("None" in error for error in log.errors()[h < 1.2])
    assert result["failures"].item() == (~good).sum() > 0


def test_one_bad_design_does_not_fail_its_batch():
    def fragile(x):
        if (x[:, 0] > 0.8).any():
            raise ArithmeticError
        return zdt1(x)

    log = log_of(small(zdt1_problem(fragile, on_error="fail")))
    np.testing.assert_array_equal(log.succeeded, log.x[:, 0] <= 0.8)
    assert not log.succeeded.all()


@pytest.mark.parametrize("workers", [1, 2])
def test_retries_cost_no_budget(workers):
    tries = {}

    def flaky(x):
        tries[x.tobytes()] = tries.get(x.tobytes(), 0) + 1
        if tries[x.tobytes()] < 3:
            raise ConnectionError
        return zdt1(x[None])[0]

    settings = {"evaluations": 60, "unique": True}
    result = small(zdt1_problem(flaky, batch=False, retries=2), workers=workers, **settings)
    assert_same(result, small(zdt1_problem(), **settings))
    tries.clear()
    with pytest.raises(ConnectionError):
        small(zdt1_problem(flaky, batch=False, retries=1), workers=workers, **settings)


def test_a_function_that_never_works_is_given_up_with_its_first_cause():
    calls = []

    def broken(x):
        calls.append(x)
        raise OSError(f"no licence {len(calls)}")

    with pytest.raises(loom.EvaluationError, match=r"all 25 evaluations(.|\n)*no licence 1 "):
        loom.optimize(zdt1_problem(broken, batch=False, on_error="fail"), evaluations=300)
    assert len(calls) == 25


@pytest.mark.parametrize("workers", [1, 2])
def test_the_time_limit_does_not_wait_for_a_hung_call(workers):
    released, counted = threading.Event(), Counted()

    def hanging(x):
        if counted.count >= 25:
            released.wait(60)
        return counted(x[None])[0]

    problem = zdt1_problem(hanging, batch=False)
    if threading.current_thread() is not threading.main_thread() and workers == 1:
        pytest.skip("only a call on the main thread can be interrupted")
    result = small(problem, workers=workers, overrides=["stop.seconds=0.5"])
    finished = counted.count
    released.set()
    assert result["stop_reason"].item() == "time"
    assert sorted(log_of(result).statuses()) == [0] * finished + [3] * workers
    assert result["evaluations"].item() == finished + workers


def test_past_its_limit_the_log_keeps_the_front_and_the_newest():
    whole = log_of(small(zdt1_problem(n=200), evaluations=2000))
    with pytest.warns(loom.RunWarning, match="Raise evaluated_mib"):
        result = small(zdt1_problem(n=200), evaluations=2000, overrides=["evaluated_mib=1"])
    log = log_of(result)
    assert log.x.nbytes <= 2**20
    assert len(log) + result["evaluated_dropped"].item() == 2000
    np.testing.assert_array_equal(log.x[-200:], whole.x[-200:])
    front = {tuple(f) for f in whole.f if not (whole.f < f).all(axis=1).any()}
    kept = set(map(tuple, log.f))
    assert all(any(k[0] <= f[0] and k[1] <= f[1] for k in kept) for f in front)


def test_the_log_of_a_single_objective_is_thinned_too():
    problem = loom.Problem(lambda x: x.sum(axis=1), loom.Real(0, 1, 200), ["max"])
    result = small(problem, evaluations=1000, evaluated_mib=1)
    assert result["evaluated_dropped"].item() > 0
    assert result["evaluated_f"].max() == result["f"].max()


def test_screening_learns_from_every_evaluation_although_the_log_is_thinned():
    class Remembering:
        def fit(self, x, y):
            sizes.append(len(x))

        def predict(self, x):
            return x[:, 0]

    def wordy(x):
        return {"f": zdt1(x[None])[0], "notes": ["long" * 250] * 40}

    sizes = []
    algorithm = loom.Algorithm(variation="screened", model=Remembering())
    settings = {"population": 6, "evaluations": 60, "evaluated_mib": 1, "unique": True}
    result = small(zdt1_problem(wordy, batch=False), algorithm, **settings)
    assert result["evaluated_dropped"].item() > 0
    assert max(sizes) == 54


class Uneven:
    """Answers out of order, and raises once `limit` designs are done."""

    def __init__(self, limit=np.inf):
        self.done, self.limit = [], limit

    def __call__(self, x):
        time.sleep(0.002 * x[-1])
        if len(self.done) >= self.limit:
            raise ConnectionError
        self.done.append(x.tolist())
        return zdt1(x[None])[0]


@pytest.mark.parametrize("method", [*METHODS, "spea2", "moead_de", "mogls"])
def test_an_asynchronous_run_resumes_without_repeating_a_call(method, tmp_path):
    function = Uneven(limit=70)
    settings = {"evaluations": 160, "asynchronous": True, "unique": True, "output": tmp_path}
    with pytest.raises(ConnectionError):
        small(zdt1_problem(function, batch=False), method, workers=4, **settings)
    function.limit = 110
    with pytest.raises(ConnectionError):
        small(zdt1_problem(function, batch=False), method, workers=2, **settings)
    function.limit = np.inf
    result = small(zdt1_problem(function, batch=False), method, workers=5, **settings)
    log = log_of(result)
    assert sorted(log.x.tolist()) == sorted(function.done)
    assert len(log) == result["evaluations"].item() == 160
    np.testing.assert_allclose(result["f"][0], zdt1(result["x"].values[0]))


def test_asynchronous_workers_do_not_wait_for_a_slow_call():
    counted, others_done = Counted(), threading.Event()

    def one_slow(x):
        f = counted(x[None])[0]
        if counted.count >= 100:
            others_done.set()
        elif counted.count >= 25 and slow.acquire(blocking=False):
            assert others_done.wait(60)
        return f

    slow = threading.Lock()
    problem = zdt1_problem(one_slow, batch=False)
    assert len(log_of(small(problem, evaluations=120, workers=3, asynchronous=True))) == 120


def test_calls_under_way_are_kept_when_a_callback_ends_an_asynchronous_run():
    function = Uneven()
    settings = {"workers": 4, "asynchronous": True, "callback": lambda now: now.evaluations >= 40}
    result = small(zdt1_problem(function, batch=False), **settings)
    assert result["evaluations"].item() == len(log_of(result)) == len(function.done) == 43


def test_an_error_waits_for_calls_that_are_no_slower_than_usual(tmp_path, monkeypatch):
    monkeypatch.setattr("paretoloom._engine.ledger._WAIT_AFTER_ERROR", 0.0)
    calls, has_raised = itertools.count(), threading.Event()

    def slow(x):
        if (call := next(calls)) == 0:
            time.sleep(0.5)
        elif call == 4:
            has_raised.wait(10)
            time.sleep(0.05)
        elif call == 5:
            has_raised.set()
            raise ValueError("diverged")
        return zdt1(x)

    with pytest.raises(ValueError, match="diverged"):
        loom.optimize(zdt1_problem(slow), population=4, evaluations=6, workers=2, output=tmp_path)
    assert len(loom.solutions(tmp_path, of="evaluated")) == 5


def test_a_run_whose_time_ends_before_its_first_answer_says_so(monkeypatch):
    monkeypatch.setattr(Overtime, "allows_waiting", lambda self: False)
    hung = zdt1_problem(lambda x: time.sleep(30))
    with pytest.raises(loom.EvaluationError, match=r"Raise stop\.seconds"):
        small(hung, overrides=["stop.seconds=0.01"])
