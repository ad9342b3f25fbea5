import itertools

import moocore
import numpy as np
import pytest

import paretoloom as loom
from paretoloom.components.problems.flowshop import OBJECTIVES, Flowshop
from support.instance_files import TIMES
from support.public_files import public


def naive(times, due, order):
    free = [0.0] * len(times[0])
    worst = late = flow = 0.0
    for job in order:
        end = 0.0
        for machine, time in enumerate(times[job]):
            end = free[machine] = max(end, free[machine]) + time
        worst, late, flow = max(worst, end - due[job]), late + max(end - due[job], 0), flow + end
    return [free[-1], worst, late, flow]


def orders(rng, count, n):
    return rng.permuted(np.tile(np.arange(n), (count, 1)), axis=1)


@pytest.mark.parametrize(
    ("n", "m"), [(1, 1), (2, 7), (3, 8), (9, 1), (11, 15), (20, 5), (17, 16), (80, 20), (5, 33)]
)
@pytest.mark.parametrize("scale", [1, 0.1, 1000])
def test_both_kernels_equal_the_recurrence(n, m, scale):
    rng = np.random.default_rng(n)
    times = rng.integers(0, 100, (n, m)) * scale
    due = rng.integers(0, 50 * (n + m), n) * scale
    problem = Flowshop(times, due, OBJECTIVES)
    x = orders(rng, 22, n)
    expected = [naive(times.tolist(), due.tolist(), order) for order in x]
    for count in (1, 17, 22):
        assert problem.evaluate(x[:count])[0].tolist() == expected[:count]


@pytest.mark.parametrize("time", [327, 328, 700])
def test_sixteen_bit_lanes_never_overflow(time):
    times, due = np.full((199, 1), time), [0] * 198 + [70_000]
    x = orders(np.random.default_rng(1), 16, 199)
    f, _ = Flowshop(times, due, OBJECTIVES).evaluate(x)
    assert f.tolist() == [naive(times.tolist(), due, order) for order in x]


@pytest.mark.parametrize("algorithm", ["nsga2", "moead"])
def test_a_result_holds_orders_their_values_and_the_instance(algorithm):
    overrides = ["problem.n_jobs=15", "problem.n_objectives=3"]
    ds = loom.optimize("flowshop", algorithm, population=21, evaluations=2000, overrides=overrides)
    times, due = ds.instance_processing_times.values, ds.instance_due_dates.values
    assert times.shape == (15, 20)
    assert ds.objective.values.tolist() == ["makespan", "max_tardiness", "total_flow_time"]
    assert (np.sort(ds.x) == np.arange(15)).all()
    expected = np.array([naive(times, due, order) for order in ds.x.values[0]])
    assert (ds.f.values[0] == expected[:, [0, 1, 3]]).all()


def test_the_exact_front_of_a_small_shop_is_found():
    problem = loom.make_problem("flowshop", n_jobs=7, n_machines=4)
    every, _ = problem.evaluate(list(itertools.permutations(range(7))))
    ds = loom.optimize(problem, population=50, evaluations=20_000)
    assert ds.pareto.front().f.values[0].tolist() == sorted(
        moocore.filter_dominated(every).tolist()
    )


def test_taillards_first_optimum_is_reached_and_not_passed():
    problem = loom.make_problem(
        "flowshop", file=public("flowshop/taillard/tai20_5.txt"), objectives=["makespan"]
    )
    assert loom.optimize(problem, evaluations=40_000, runs=5, threads=1).f.min() == 1278


def test_a_seed_names_an_instance():
    first, again, other = (loom.make_problem("flowshop", instance_seed=s) for s in (1, 1, 2))
    assert first.digest() == again.digest() != other.digest()
    assert first.processing_times.shape == (80, 20)
    assert (first.processing_times.min(), first.processing_times.max()) == (1, 99)
    tardiness = first.evaluate([np.argsort(first.due_dates)])[0][0, 1]
    at_random = first.evaluate(orders(np.random.default_rng(0), 20, 80))[0][:, 1]
    assert tardiness < at_random.min() / 4


@pytest.mark.parametrize("x", [[0, 1, 1], [0, 1, 3], [0, 1, -1], [0, 1]])
def test_only_permutations_reach_the_kernel(x):
    with pytest.raises(loom.InputError):
        Flowshop(TIMES).evaluate([x])
