"""The orderings of Li (2007) on the knapsack, in small."""

import pytest

import paretoloom as loom
from paretoloom.analysis import relaxed_front

THESIS = [
    "variation/crossover=one_point",
    "variation.crossover.probability=1",
    "variation.mutation.probability=0.01",
    "repair=marginal",
    "archive=unbounded",
]


@pytest.fixture(scope="module")
def distances():
    problem = loom.make_problem("knapsack", n_items=500)
    bound = relaxed_front(problem, 30)

    def measure(algorithm, *overrides):
        result = loom.optimize(
            problem,
            algorithm,
            evaluations=10_000,
            runs=4,
            threads=1,
            overrides=[*THESIS, *overrides],
        )
        return result.pareto.igd(bound).values

    return {
        "T-MOEA/D": measure("moead"),
        "T-MOGLS": measure("mogls"),
        "W-MOEA/D": measure("moead", "scalarizer=weighted_sum"),
        "W-MOGLS": measure("mogls", "scalarizer=weighted_sum"),
        "refill": measure("moead", "scalarizer=weighted_sum", "improvement=refill"),
        "greedy": measure("moead", "scalarizer=weighted_sum", "repair=greedy"),
    }


@pytest.mark.parametrize(
    ("better", "worse"),
    [
        ("T-MOEA/D", "T-MOGLS"),
        ("W-MOEA/D", "W-MOGLS"),
        ("W-MOEA/D", "T-MOEA/D"),
        ("W-MOGLS", "T-MOGLS"),
        ("refill", "W-MOEA/D"),
        ("W-MOEA/D", "greedy"),
    ],
)
def test_the_thesis_orderings_hold_on_a_short_budget(distances, better, worse):
    assert distances[better].max() < distances[worse].min()
