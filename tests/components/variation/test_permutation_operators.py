"""Each operator, seen through one generation of many tiny runs, against its plain definition."""

from itertools import combinations, permutations, product

import numpy as np
import pytest

import paretoloom as loom

N = 5


def generation(*overrides, runs=300):
    """For each run, the first population and the survivors that are new."""
    problem = loom.make_problem("flowshop", n_jobs=N, n_machines=3)
    before, after = (
        loom.optimize(
            problem, population=2, evaluations=budget, runs=runs, threads=1, overrides=overrides
        ).x.values.tolist()
        for budget in (2, 4)
    )
    return [(old, [x for x in new if x not in old]) for old, new in zip(before, after, strict=True)]


def crossed(keeper, donor, first, last):
    segment = keeper[first : last + 1]
    return keeper[:first] + [job for job in donor if job in segment] + keeper[last + 1 :]


def shifted(order, source, target):
    rest = order[:source] + order[source + 1 :]
    return [*rest[:target], order[source], *rest[target:]]


def test_order_crossover_reorders_one_segment():
    changed = set()
    for parents, children in generation("variation/mutation=none"):
        for child in children:
            cuts = [
                cut
                for pair, cut in product(permutations(parents), combinations(range(N), 2))
                if crossed(*pair, *cut) == child
            ]
            assert cuts
            changed.add(min(cuts, key=lambda cut: cut[1] - cut[0]))
    assert {(0, 1), (N - 2, N - 1), (1, N - 2)} <= changed


def test_shift_mutation_makes_every_move_and_no_other():
    seen = set()
    for parents, children in generation(
        "variation/crossover=none", "variation.mutation.probability=1"
    ):
        for child in children:
            moves = [
                move
                for parent, move in product(parents, permutations(range(N), 2))
                if shifted(parent, *move) == child
            ]
            assert moves
            seen.update(moves)
    assert len(seen) == N * (N - 1)


def test_probability_zero_changes_nothing():
    runs = generation(
        "variation.crossover.probability=0", "variation.mutation.probability=0", runs=20
    )
    assert not any(children for _, children in runs)


@pytest.mark.parametrize("n", [1, 2])
def test_the_shortest_orders_stay_permutations(n):
    ds = loom.optimize(loom.make_problem("flowshop", n_jobs=n), population=4, evaluations=200)
    assert (np.sort(ds.x) == np.arange(n)).all()
