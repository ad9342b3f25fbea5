"""Small knapsacks, their exact fronts, and one pass of a composition over given genomes."""

import moocore
import numpy as np

from paretoloom.components.problems.knapsack import Knapsack
from support.loops import make_loop


def random_knapsack(m, c, n, seed=0, share=0.5):
    """Fractional data, so that no two ratios tie."""
    rng = np.random.default_rng(seed)
    weights = rng.uniform(1, 100, (c, n))
    return Knapsack(rng.uniform(1, 100, (m, n)), weights, share * weights.sum(axis=1))


def exact_front(problem):
    """By the dynamic programme of Nemhauser and Ullmann: one item at a time, dropping states."""
    m = problem.n_objectives
    states = np.zeros((1, m + problem.n_constraints))
    for item in np.vstack([-problem.profits, problem.weights]).T:
        grown = states + item
        fitting = grown[(grown[:, m:] <= problem.capacities + 1e-9).all(axis=1)]
        states = moocore.filter_dominated(np.vstack([states, fitting]))
    if m == 1:
        return -states[:, :1].min(axis=0, keepdims=True)
    return -moocore.filter_dominated(states[:, :m])


def first_population(problem, start, *overrides):
    loop = make_loop(
        problem, *overrides, population=len(start), evaluations=len(start), start=start
    )
    loop.run()
    return loop.population()


SHAPES = [(1, 1, 9), (2, 2, 70), (3, 6, 129), (5, 3, 64)]
