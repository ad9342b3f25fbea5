import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import paretoloom as loom
from support.own_problems import METHODS, assert_same, small, zdt1, zdt1_problem


def one_zdt1(x):
    return zdt1(x[None])[0]


@pytest.mark.parametrize("algorithm", METHODS)
def test_an_executor_gives_the_same_result(algorithm):
    expected = small(zdt1_problem(), algorithm)
    with ThreadPoolExecutor(3) as pool:
        assert_same(small(zdt1_problem(), algorithm, executor=pool), expected)
    single = zdt1_problem(one_zdt1, batch=False)
    assert_same(small(single, algorithm, overrides=["workers=2"]), expected)


@pytest.mark.parametrize("algorithm", ["moead", "sms_emoa"])
def test_a_brood_keeps_all_workers_of_a_steady_state_algorithm_busy(algorithm):
    barrier = threading.Barrier(4, timeout=20)

    def evaluate(x):
        barrier.wait()  # passes only if four calls are under way at once
        return one_zdt1(x)

    with ThreadPoolExecutor(4) as pool:
        problem = zdt1_problem(evaluate, batch=False)
        result = small(problem, algorithm, evaluations=60, brood=4, executor=pool)
    assert result["evaluations"].item() == 60


def test_an_executor_needs_a_python_function():
    with ThreadPoolExecutor(1) as pool, pytest.raises(loom.InputError, match="is compiled"):
        small("zdt1", executor=pool)
