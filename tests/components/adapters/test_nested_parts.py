"""A plain Python part inside a built-in one counts as it does in a slot of its own."""

import pytest

import paretoloom as loom
from paretoloom.components.combinators.combined import CombinedMating, CombinedVariation
from paretoloom.components.mating import IndependentMating
from paretoloom.components.survival import Truncation
from paretoloom.components.variation import GeneticVariation, LocalPCA
from support.own_problems import Counted, plain, small, zdt1_problem


def mutation(**declared):
    return plain("mutate", lambda x, run: x, **declared)


NESTS = {
    "mutation": lambda **d: {"variation": GeneticVariation(mutation=mutation(**d))},
    "by position": lambda **d: {"variation": GeneticVariation(None, mutation(**d))},
    "class": lambda **d: {"variation": LocalPCA(mutation=type(mutation(**d)))},
    "twice": lambda **d: {
        "variation": CombinedVariation(
            GeneticVariation(), GeneticVariation(None, mutation(**d)), 0.5
        )
    },
    "mating": lambda **d: {
        "mating": CombinedMating(
            IndependentMating(), plain("choose", lambda n, run: range(n), **d), 0.5
        )
    },
    "fitness": lambda **d: {"survival": Truncation(plain("rate", lambda f, run: f[:, 0], **d))},
}


@pytest.mark.parametrize("nest", NESTS)
@pytest.mark.parametrize(
    "declared, message",
    [
        ({"encodings": {"binary"}}, "Mine works on binary variables"),
        ({"needs": {"archive"}}, "Mine needs an archive"),
    ],
)
def test_a_clash_is_found_before_the_first_evaluation(nest, declared, message):
    function = Counted()
    with pytest.raises(loom.CompositionError, match=message):
        small(zdt1_problem(function), loom.Algorithm(**NESTS[nest](**declared)))
    assert function.count == 0


@pytest.mark.parametrize("nest", NESTS)
def test_it_starts_once_with_the_first_population(nest):
    seen = []
    slots = NESTS[nest](start=lambda self, run: seen.append(run.evaluations))
    small(zdt1_problem(), loom.Algorithm(**slots), evaluations=60)
    assert seen == [20]


def test_a_scalarizer_that_only_a_nested_part_needs_is_accepted():
    values = []

    def mutate(x, run):
        values.append(run.scalarize([1, 3], [0.5, 0.5]))
        return x

    variation = GeneticVariation(mutation=plain("mutate", mutate, needs={"scalarizer"}))
    overrides = ["scalarizer=weighted_sum", "scalarizer.normalise=false", "weights=fixed"]
    small(zdt1_problem(), loom.Algorithm(variation=variation), evaluations=40, overrides=overrides)
    assert values == [2] * 20
