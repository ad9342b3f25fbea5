import numpy as np
import pytest

from paretoloom.components.kernels.simplex import spread_weights
from support.scripted import SUM, parent_shares


def test_strength_tournaments_follow_the_papers_fitness():
    points = np.random.default_rng(3).integers(0, 30, (11, 2)) + np.arange(11)[:, None] / 100
    covers = (points[:, None] <= points).all(axis=2)
    members = np.flatnonzero(covers.sum(axis=0) == 1)
    strength = covers[members].sum(axis=1) / 12
    fitness = np.concatenate([1 + strength @ covers[members], strength]).round(9)
    wins = 2 * (fitness[:, None] < fitness).sum(axis=1) + (fitness[:, None] == fitness).sum(axis=1)
    expected = np.bincount([*range(11), *members], wins / len(fitness) ** 2)
    assert parent_shares(points, "algorithm=spea") == pytest.approx(expected, abs=0.01)


def test_strength_tournaments_prefer_a_smaller_violation():
    shares = parent_shares([[0, 0], [5, 5]], "algorithm=spea", violations=[2, 1])
    assert shares == pytest.approx([0.25, 0.75], abs=0.015)


def test_members_of_the_archive_have_a_chance_of_their_own():
    shares = parent_shares([[0, 1], [1, 0], [2, 2]], "selection=with_archive", "archive=unbounded")
    assert shares == pytest.approx([0.4, 0.4, 0.2], abs=0.015)


def test_roulette_is_proportional_to_the_lead_over_the_worst_neighbour():
    points = np.random.default_rng(0).random((5, 2))
    values = spread_weights(5, 2) @ points.T
    leads = values.max(axis=1, keepdims=True) - values
    expected = (leads / leads.sum(axis=1, keepdims=True)).mean(axis=0)
    assert parent_shares(points, "algorithm=cmoga", *SUM) == pytest.approx(expected, abs=0.015)


def test_roulette_passes_over_infeasible_neighbours():
    shares = parent_shares([[0, 0], [1, 1], [1, 1]], "algorithm=cmoga", violations=[1, 0, 0])
    assert shares == pytest.approx([0, 0.5, 0.5], abs=0.015)


@pytest.mark.parametrize("scalarizer", ["weighted_sum", "tchebycheff"])
@pytest.mark.parametrize(
    ("n", "m", "size", "feasible"),
    [(7, 1, 20, 1), (301, 2, 20, 1), (150, 3, 45, 1), (99, 4, 5, 0.5), (70, 40, 20, 0.1)],
)
def test_the_elite_is_the_head_of_a_full_sort(scalarizer, n, m, size, feasible):
    rng = np.random.default_rng(n)
    points, weight = rng.random((n, m)), rng.random(m) + 0.1
    violations = np.where(rng.random(n) < feasible, 0, rng.random(n))
    if scalarizer == "weighted_sum":
        values = points @ weight
    else:
        values = (np.abs(points - points[violations == 0].min(axis=0)) * weight).max(axis=1)
    shares = parent_shares(
        points,
        "selection=elite",
        f"selection.size={size}",
        f"scalarizer={scalarizer}",
        "scalarizer.normalise=false",
        "weights=fixed",
        f"weights.vector={weight.tolist()}",
        draws=1000,
        violations=violations,
    )
    assert set(np.flatnonzero(shares)) == set(np.lexsort([values, violations])[:size])
