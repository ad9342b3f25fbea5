import os
import signal
import threading

import numpy as np
import pytest
import xarray as xr
import yaml

import paretoloom as loom
from support import naive
from support.own_problems import METHODS, small, zdt1, zdt1_problem


def without_times(ds):
    return ds.drop_vars("seconds").drop_attrs()


@pytest.mark.parametrize("algorithm", ["nsga2", "moead"])
def test_a_seed_gives_one_result_whatever_threads_and_runs(algorithm):
    def run(**settings):
        return without_times(loom.optimize("knapsack", algorithm, evaluations=4000, **settings))

    serial = run(runs=4, seed=5, threads=1)
    xr.testing.assert_identical(serial, run(runs=4, seed=5, threads=3))
    xr.testing.assert_identical(serial.sel(run=[7]), run(seed=7))
    assert list(serial.run) == [5, 6, 7, 8]
    assert not np.array_equal(serial.f[0], serial.f[1])


@pytest.mark.parametrize("algorithm", ["nsga2", "moead"])
@pytest.mark.parametrize(("population", "evaluations"), [(1, 7), (2, 2), (13, 100), (50, 51)])
@pytest.mark.parametrize("m", [1, 2, 5])
def test_the_budget_is_spent_exactly(algorithm, population, evaluations, m):
    problem = loom.make_problem("knapsack", n_objectives=m, n_items=65)
    ds = loom.optimize(problem, algorithm, population=population, evaluations=evaluations)
    assert ds.evaluations.item() == evaluations
    assert ds.f.shape == (1, population, m)


def test_the_result_has_the_documented_form():
    overrides = ["problem.n_objectives=3", "archive=unbounded", "history=5"]
    ds = loom.optimize("knapsack", "moead", evaluations=2000, runs=3, overrides=overrides)
    assert ds.f.dims == ("run", "solution", "objective")
    assert ds.x.dims == ("run", "solution", "variable")
    assert ds.archive_f.dims == ("run", "member", "objective")
    assert list(ds.sense.values) == ["max"] * 3
    assert ds.attrs["format_version"] == 1
    assert yaml.safe_load(ds.attrs["config"])["population"] == 100
    assert ds.archive_f.isnull().any(), "archives of unequal size are padded"
    np.testing.assert_array_equal(ds.history_evaluations[0], [100, 500, 1000, 1500, 2000])
    assert ds.history_hamming[0, 0] == pytest.approx(250, rel=0.05)
    profits = loom.make_problem("knapsack", n_objectives=3).profits
    for _, run in ds.groupby("run"):
        archive = run.squeeze("run").dropna("member")
        np.testing.assert_array_equal(archive.archive_f, archive.archive_x.values @ profits.T)
        together = -np.vstack([archive.archive_f, archive.f])
        np.testing.assert_array_equal(naive.front(together), naive.front(-archive.archive_f.values))


def test_watching_a_run_does_not_change_it():
    plain = loom.optimize(evaluations=3000)
    watched = loom.optimize(evaluations=3000, overrides=["history=7", "archive=unbounded"])
    xr.testing.assert_equal(plain.x, watched.x)


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_ends_long_runs(threads):
    before = threading.active_count()
    timer = threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        loom.optimize(evaluations=2 * 10**7, runs=4, threads=threads)
    timer.join()
    assert threading.active_count() == before


@pytest.mark.parametrize("algorithm", METHODS)
def test_unique_never_repeats_a_solution(algorithm):
    seen = []
    small(zdt1_problem(lambda x: seen.extend(map(bytes, x)) or zdt1(x), 2), algorithm, unique=True)
    assert len(set(seen)) == len(seen) > 100
