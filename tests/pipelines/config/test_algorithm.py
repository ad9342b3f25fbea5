import pytest

import paretoloom as loom
from paretoloom.components.selection import Tournament
from paretoloom.components.survival import Truncation
from support.own_problems import SIGNED, Cooling, assert_same, plain, small


def test_an_algorithm_defaults_as_the_command_line_does():
    assert_same(small("knapsack", loom.Algorithm()), small("knapsack"))
    own = loom.Algorithm(selection=Tournament(size=5), crossover="one_point", name="mine")
    typed = small("knapsack", overrides=["selection.size=5", "variation.crossover=one_point"])
    assert_same(result := small("knapsack", own), typed)
    assert result.attrs["algorithm"] == "mine"


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: loom.Algorithm(selecton=None), "did you mean selection"),
        (lambda: loom.Algorithm(selection=Cooling()), "the method pick"),
        (lambda: loom.Algorithm(repair=plain("repair", id, provides={"archive"})), "cells. only"),
        (lambda: small(SIGNED, loom.Algorithm(selection=Truncation())), "must be a Selection"),
        (
            lambda: small(SIGNED, loom.Algorithm(mutation=plain("mutate", id, encodings="binary"))),
            "Mine works on binary variables",
        ),
        (
            lambda: small(
                SIGNED, loom.Algorithm(selection=Tournament()), overrides=["selection.size=3"]
            ),
            "cannot change an object",
        ),
    ],
)
def test_a_wrong_algorithm_is_explained(make, message):
    with pytest.raises(loom.InputError, match=message):
        make()
