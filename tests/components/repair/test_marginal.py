import numpy as np
import pytest

from paretoloom.components.kernels.simplex import spread_weights
from support.knapsacks import SHAPES, first_population, random_knapsack
from support.loops import make_loop


def naive_repair(problem, x, value):
    x, profits, weights = x.astype(bool), problem.profits, problem.weights
    while (over := weights @ x > problem.capacities).any():
        f = profits @ x
        losses = np.array([value(f - profit) - value(f) for profit in profits.T])
        x[np.where(x, losses / weights[over].sum(axis=0), np.inf).argmin()] = False
    return x


@pytest.mark.parametrize(("m", "c", "n"), SHAPES)
def test_the_first_population_is_repaired_on_the_weighted_sum(m, c, n):
    problem = random_knapsack(m, c, n, share=0.3)
    start = np.random.default_rng(0).random((8, n)) < 0.7
    repaired = first_population(problem, start, "algorithm=moead", "repair=marginal").x
    for x, weight, result in zip(start, spread_weights(8, m), repaired, strict=True):
        assert (naive_repair(problem, x, lambda f, w=weight: -w @ f) == result).all()


@pytest.mark.parametrize(("m", "c", "n"), SHAPES)
def test_children_are_repaired_on_the_scalarizer(m, c, n):
    problem = random_knapsack(m, c, n, share=0.3)
    reference = problem.profits.sum(axis=1) * np.linspace(1.01, 1.1, m)
    loop = make_loop(
        problem,
        "repair=marginal",
        "survival=generational",
        "scalarizer=tchebycheff",
        f"scalarizer.reference={reference.tolist()}",
        "weights=fixed",
        "variation.mutation.probability=1",
        population=1,
        evaluations=2,
        start=np.zeros((1, n)),
    )
    loop.run()
    expected = naive_repair(problem, np.ones(n), lambda f: np.abs(f - reference).max())
    assert (loop.population().x[0] == expected).all()
