from itertools import combinations

import numpy as np
import pytest

import paretoloom as loom
from support.breeding import UNMUTATED, children

EDGE = ("variation/crossover=edge", "variation.crossover.probability=1", *UNMUTATED)


def brood(parents, *overrides, count=500):
    rows = children(loom.Permutation(len(parents[0])), parents, *overrides, count=count)
    return {tuple(row) for row in rows.astype(int).tolist()}


def inverted(order, a, b):
    return order[:a] + order[a : b + 1][::-1] + order[b + 1 :]


def swapped(order, a, b):
    return tuple(order[{a: b, b: a}.get(i, i)] for i in range(len(order)))


@pytest.mark.parametrize(("name", "move"), [("inversion", inverted), ("swap", swapped)])
def test_a_mutation_makes_every_move_and_no_other(name, move):
    order = (3, 0, 5, 1, 4, 2)
    chosen = "variation/crossover=none", f"variation/mutation={name}"
    expected = {move(order, a, b) for a, b in combinations(range(6), 2)}
    assert brood([order] * 2, *chosen, "variation.mutation.probability=1") == expected
    assert brood([order] * 2, *chosen, "variation.mutation.probability=0") == {order}


def neighbours(tour, element):
    at = tour.index(element)
    return {tour[at - 1], tour[(at + 1) % len(tour)]}


def allowed(parents, path):
    """Where edge recombination may go next."""
    a, b = (neighbours(tour, path[-1]) - set(path) for tour in parents)
    left = {e: len(set.union(*(neighbours(t, e) for t in parents)) - set(path)) for e in a | b}
    fewest = {e for e in left if left[e] == min(left.values())}
    return a & b or fewest or set(parents[0]) - set(path)


@pytest.mark.parametrize("seed", range(4))
def test_edge_crossover_follows_its_plain_definition(seed):
    rng = np.random.default_rng(seed)
    parents = [rng.permutation(20).tolist() for _ in range(2)]
    found = brood(parents, *EDGE, count=100)
    assert len(found) > 2
    for child in found:
        assert child[0] in (parents[0][0], parents[1][0])
        assert all(child[i] in allowed(parents, child[:i]) for i in range(1, 20))


@pytest.mark.parametrize("n", [1, 2, 3, 4, 9])
def test_equal_tours_give_the_same_tour(n):
    tour = tuple(np.random.default_rng(n).permutation(n).tolist())
    assert brood([tour] * 2, *EDGE, count=20) == {tour}
    for name in ("inversion", "swap"):
        mutants = brood([tour] * 2, f"variation/mutation={name}", count=20)
        assert all(sorted(mutant) == list(range(n)) for mutant in mutants)
