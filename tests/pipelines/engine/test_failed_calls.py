"""A broken function ends the run early, but one that fails for some designs does not."""

import itertools
import threading

import numpy as np
import pytest

import paretoloom as loom
from paretoloom._engine.failed_calls import _is_unlikely
from support.own_problems import Counted, small, zdt1, zdt1_problem

pytestmark = pytest.mark.filterwarnings("ignore::paretoloom.RunWarning")


class Simulator(Counted):
    def __init__(self, limit):
        super().__init__(limit=limit)
        self.calls = itertools.count()

    def __call__(self, x):
        next(self.calls)
        return super().__call__(x[None])[0]


def tolerant(function):
    return zdt1_problem(function, batch=False, on_error="fail")


SETTINGS = [{}, {"workers": 3}, {"workers": 3, "asynchronous": True}, {"algorithm": "nbi"}]


@pytest.mark.parametrize("settings", SETTINGS)
def test_an_outage_leaves_the_rest_of_the_budget_for_resuming(settings, tmp_path):
    broken = Simulator(limit=70)
    with pytest.raises(loom.EvaluationError, match=r"in a row failed(.|\n)*went away"):
        small(tolerant(broken), output=tmp_path, **settings)
    calls = next(broken.calls)
    assert 95 <= calls < 120
    working = Simulator(limit=np.inf)
    result = small(tolerant(working), output=tmp_path, **settings)
    assert result["failures"].item() == calls - broken.count
    assert working.count == result["evaluations"].item() - calls > 0


@pytest.mark.parametrize("settings", SETTINGS)
def test_without_a_checkpoint_an_outage_ends_with_a_result(settings):
    broken = Simulator(limit=70)
    with pytest.warns(loom.RunWarning, match="long series of calls went wrong.*went away"):
        result = small(tolerant(broken), **settings)
    assert result["stop_reason"].item() == "failures"
    assert result["evaluations"].item() == next(broken.calls) < 120
    assert (result["evaluated_status"] == 0).sum() == broken.count


def test_resuming_gets_past_failures_that_last(tmp_path):
    simulator = Simulator(limit=70)
    for _ in range(2):
        with pytest.raises(loom.EvaluationError, match="in a row failed"):
            small(tolerant(simulator), output=tmp_path)
    assert next(simulator.calls) >= 70 + 2 * 25


def test_a_function_that_often_fails_gets_its_whole_budget():
    draws = iter([1, *np.random.default_rng(1).random(2000)])

    def fragile(x):
        if next(draws) < 0.9:
            raise ArithmeticError
        return zdt1(x[None])[0]

    result = small(tolerant(fragile), evaluations=500)
    statuses = "".join(map(str, result["evaluated_status"].values[0]))
    assert "2" * 25 in statuses
    assert result["stop_reason"].item() == "budget"


def test_quick_failures_of_many_workers_are_no_reason_to_give_up():
    start = np.random.default_rng(1).random((60, 5))
    start[:, 0] = np.arange(60) % 2
    failures, all_have_failed = itertools.count(1), threading.Event()

    def slow_where_it_works(x):
        if x[0] == 1:
            if next(failures) == 30:
                threading.Timer(0.1, all_have_failed.set).start()
            raise ArithmeticError
        all_have_failed.wait(30)
        return zdt1(x[None])[0]

    settings = {"population": 60, "evaluations": 60, "workers": 60, "start": start}
    assert small(tolerant(slow_where_it_works), **settings)["failures"].item() == 30


def test_a_higher_rate_of_failures_needs_a_longer_series():
    def shortest(failures):
        return next(n for n in itertools.count(1) if _is_unlikely(n, 1000, failures))

    for rate in (0.2, 0.5, 0.8):
        by_known_rate = np.log(1e-5 / (1000 * (1 - rate))) / np.log(rate)
        assert by_known_rate <= shortest(1000 * rate) <= 1.3 * by_known_rate
