import numpy as np
import pytest

import paretoloom as loom
from paretoloom.components.problems.knapsack import Knapsack
from support.knapsacks import exact_front, random_knapsack
from support.public_files import public


def solve(problem, *overrides, evaluations=40_000, **settings):
    return loom.optimize(
        problem, "knapsack_memetic", evaluations=evaluations, overrides=overrides, **settings
    )


def points(f):
    return set(map(tuple, np.asarray(f, dtype=np.float32) + 0))


def whole(low, high, *shape):
    return np.random.default_rng(shape).integers(low, high, shape)


INSTANCES = {
    "fractions": random_knapsack(2, 1, 45),
    "three objectives": random_knapsack(3, 1, 20),
    "four constraints": random_knapsack(2, 4, 14),
    "one objective": random_knapsack(1, 2, 20),
    "unlike scales": Knapsack(whole(1, 99, 2, 30) * [[1e9], [1e-6]], whole(1, 99, 1, 30), [600]),
    "opposed signs": Knapsack(whole(1, 30, 2, 16) * [[1], [-1]], whole(1, 99, 1, 16), [400]),
    "repeated items": Knapsack(
        whole(1, 99, 2, 8).repeat(9, axis=1), whole(1, 99, 1, 8).repeat(9, axis=1), [1500]
    ),
    "one item": Knapsack([[3], [4]], [[2]], [2]),
    "nothing fits": Knapsack([[3, 1], [4, 9]], [[2, 5]], [0]),
    "all fits": Knapsack([[3, 1, 0], [4, 9, 0]], [[2, 0, 5]], [1e30]),
    "no profit": Knapsack([[0, 0], [0, 0]], [[0, 1]], [1]),
    "tenths": Knapsack([[1, 2, 2], [2, 1, 2]], [[0.1, 0.2, 0.3]], [0.3]),
}


@pytest.mark.parametrize("name", INSTANCES)
def test_small_instances_are_solved_exactly(name):
    problem = INSTANCES[name]
    result = solve(problem)
    f, violation = problem.evaluate(result.archive_x.values[0])
    assert (f == result.archive_f.values[0]).all()
    assert not violation.any()
    assert points(f) == points(exact_front(problem))


def test_the_published_front_of_100_items_is_found():
    problem = loom.make_problem("knapsack", file=str(public("knapsack/zitzler/knapsack.100.2")))
    front = np.loadtxt(public("knapsack/zitzler/knapsack.100.2.pareto"))
    assert points(solve(problem, evaluations=150_000).archive_f[0]) == points(front)


@pytest.mark.parametrize("evaluations", [100, 101, 1234])
def test_the_budget_is_spent_and_never_passed(evaluations):
    assert solve(INSTANCES["fractions"], evaluations=evaluations).evaluations == evaluations


def test_a_run_ends_when_it_converges_or_its_archive_is_full():
    done = solve(random_knapsack(2, 2, 10), evaluations=None)
    assert done.stop_reason.item().startswith("converged")
    assert done.evaluations < 100_000
    full = solve(INSTANCES["three objectives"], "improvement.members=20", population=3)
    assert full.stop_reason.item().startswith("full")
    assert full.sizes["member"] == 20


def test_threads_do_not_change_the_result():
    problem = INSTANCES["fractions"]
    one, two = (solve(problem, evaluations=2000, runs=3, threads=threads) for threads in (1, 2))
    assert one.archive_x.equals(two.archive_x)


def test_other_problems_are_refused():
    with pytest.raises(loom.CompositionError, match="needs a knapsack"):
        solve("onemax_zeromax")
