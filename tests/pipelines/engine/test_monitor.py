"""The figures of a running job."""

import time
from dataclasses import replace

import numpy as np
import pytest

import paretoloom as loom
from paretoloom._api.jobs import checked_job, finish
from paretoloom._engine import monitor as monitoring
from paretoloom._progress.jobs import monitor_for
from support.own_problems import METHODS, SIGNED, Counted, assert_same, small, zdt1, zdt1_problem


@pytest.fixture(autouse=True)
def _always_due(monkeypatch):
    for name in ("_LOOK_SECONDS", "_SLOW_STEP_SECONDS", "_REST"):
        monkeypatch.setattr(monitoring, name, 0)


class Watched:
    def __init__(self, problem, algorithm="nsga2", overrides=(), **values):
        values = {"population": 20, "evaluations": 400} | values
        self.job, self.origin = checked_job(problem, algorithm, list(overrides), values)
        self.monitor = monitor_for(self.job)

    def run(self, folder=None, **fields):
        return finish(replace(self.job, monitor=self.monitor, **fields), self.origin, folder)[1]


def test_each_call_counts_as_it_ends_with_its_failure_and_values():
    seen, values = [], []

    def function(x):
        seen.append(watched.monitor.status())
        time.sleep(0.002)  # a cheaper function is counted once per step
        if len(seen) % 7 == 0:
            raise RuntimeError("no mesh")
        values.append([np.nan, 0] if len(seen) % 11 == 0 else [x[0], x[1]])
        return values[-1]

    senses = {"mass": "min", "life": "max"}
    problem = loom.Problem(function, loom.Real(1, 2, 2), senses, batch=False, on_error="fail")
    watched = Watched(problem, evaluations=60)
    watched.run()
    assert [status.evaluations for status in seen] == list(range(60))
    assert [status.failures for status in seen] == [n // 7 + n // 11 for n in range(60)]
    first = np.array(values[:6])
    assert seen[6].best == (("mass", first[:, 0].min()), ("life", first[:, 1].max()))
    beaten = [((first[:, 0] < mass) & (first[:, 1] > life)).any() for mass, life in first]
    assert seen[6].front == 6 - sum(beaten)


@pytest.mark.parametrize("algorithm", METHODS)
def test_looking_at_every_step_changes_no_result(algorithm):
    overrides = ["history=5", "stop.stagnation=150"]
    expected = small(SIGNED, algorithm, overrides=overrides)
    assert_same(Watched(SIGNED, algorithm, overrides).run(), expected)


def test_the_last_status_is_the_result():
    watched = Watched("knapsack", runs=3, threads=2, overrides=["archive=unbounded"])
    front, status = watched.run().pareto.front(), watched.monitor.status()
    assert (status.evaluations, status.share, status.parts_done) == (1200, 1, 3)
    assert [value for _, value in status.best] == front["f"].max(
        ["run", "solution"]
    ).values.tolist()
    assert status.front in front["f"].count("solution").values


@pytest.mark.parametrize("problem", ["zdt1", zdt1_problem()])
def test_a_fast_run_is_seen_while_it_runs(problem):
    watched, seen = Watched(problem), []
    watched.run(callback=lambda now: seen.append((now, watched.monitor.status())))
    assert all(now.evaluations == status.evaluations for now, status in seen)
    (before, _), (_, last) = seen[-2:]
    assert [value for _, value in last.best] == before.f.min(axis=0).tolist()


def test_the_least_violation_stands_in_while_nothing_is_feasible():
    watched = Watched(zdt1_problem(lambda x: (zdt1(x), 1 + x[:, :1]), n_constraints=1))
    result, status = watched.run(), watched.monitor.status()
    assert (status.best, status.front, status.violation) == ((), None, result["violation"].min())


@pytest.mark.parametrize("asynchronous", [False, True])
@pytest.mark.filterwarnings("ignore:problem.evaluate.limit has changed")
def test_what_a_checkpoint_gives_is_a_head_start(tmp_path, asynchronous):
    function = Counted(limit=500)
    problem = zdt1_problem(function)
    with pytest.raises(ConnectionError):
        Watched(problem, runs=2, asynchronous=asynchronous).run(tmp_path)
    function.limit, watched = np.inf, Watched(problem, runs=2, asynchronous=asynchronous)
    watched.run(tmp_path)
    status = watched.monitor.status()
    assert (status.share, status.head_start) == (1, 500 / 800)
