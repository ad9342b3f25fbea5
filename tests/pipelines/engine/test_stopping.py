import time

import numpy as np
import pytest

import paretoloom as loom
from support.own_problems import METHODS, Counted, small, zdt1, zdt1_problem


@pytest.mark.parametrize("algorithm", METHODS)
def test_a_callback_sees_the_run_and_ends_it(algorithm):
    function, seen = Counted(), []

    def callback(snapshot):
        seen.append(snapshot.evaluations)
        np.testing.assert_array_equal(snapshot.f, zdt1(snapshot.x))
        return snapshot.evaluations >= 100

    result = small(zdt1_problem(function), algorithm, evaluations=5000, callback=callback)
    assert result["stop_reason"].item() == "callback" and len(seen) >= 4
    assert result["evaluations"].item() == function.count == seen[-1] < 140


@pytest.mark.parametrize("algorithm", METHODS)
def test_a_time_limit_ends_the_run(algorithm):
    slow = zdt1_problem(lambda x: time.sleep(0.005) or zdt1(x))
    result = small(slow, algorithm, evaluations=10**9, overrides=["stop.seconds=0.05"])
    assert result["stop_reason"].item() == "time" and result["seconds"].item() >= 0.05


def test_a_time_limit_ends_a_compiled_run():
    result = small("zdt1", evaluations=10**12, overrides=["stop.seconds=0.05"])
    assert result["stop_reason"].item() == "time"


@pytest.mark.parametrize("algorithm", METHODS[:4])
def test_stagnation_ends_a_run_once_it_has_converged(algorithm):
    problem = loom.make_problem("zdt1", n_variables=5)
    result = small(problem, algorithm, evaluations=10**7, overrides=["stop.stagnation=500"])
    assert result["stop_reason"].item() == "stagnation"
    assert result["f"].min("solution").max() < 0.01  # both ends, which take a stage each
    if algorithm != "f100_nsga2":
        assert result.pareto.igd(problem.reference_front()).item() < 0.05


def test_stagnation_ends_a_method_outside_the_loop():
    settings = {"evaluations": 10**5, "overrides": ["stop.stagnation=5", "stop.tolerance=1"]}
    result = small(zdt1_problem(), "nbi", **settings)
    assert result["stop_reason"].item() == "stagnation"
    assert result["evaluations"] < small(zdt1_problem(), "nbi", evaluations=10**5)["evaluations"]


def test_stagnation_counts_from_the_last_progress():
    flat = zdt1_problem(lambda x: np.zeros((len(x), 2)))
    assert small(flat, overrides=["stop.stagnation=100"])["evaluations"].item() == 120
