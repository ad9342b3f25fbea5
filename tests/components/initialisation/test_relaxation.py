import moocore

import paretoloom as loom
from paretoloom.analysis import relaxed_front
from support.knapsacks import random_knapsack


def test_seeds_lie_near_the_relaxed_front_from_end_to_end():
    problem = random_knapsack(2, 3, 300)
    seeds = loom.optimize(problem, evaluations=100, overrides=["initialisation=relaxation"])
    bound = relaxed_front(problem, 20)
    assert (seeds.violation == 0).all()
    assert moocore.epsilon_mult(seeds.f.values[0], bound, maximise=True) < 1.01
