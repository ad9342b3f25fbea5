from dataclasses import replace

import numpy as np
import pytest

import paretoloom as loom
from paretoloom.components.combinators.adaptive import AdaptiveVariation
from paretoloom.components.combinators.combined import CombinedVariation
from paretoloom.components.core.loop import Loop
from support.loops import composition

PROBLEM = loom.Problem(lambda x: x[:, 0], loom.Real(-1e4, 1e4, 1), n_objectives=1)


class Drawn:
    """Its child beats all before it with the chance `wins`, until that many evaluations."""

    def __init__(self, wins, until=np.inf, then=0.0):
        self.wins, self.until, self.then = wins, until, then

    def vary(self, parents, run):
        wins = self.wins if run.evaluations < self.until else self.then
        return [run.population.x.min() - 1 if run.rng.random() < wins else 1e4]


def probabilities(variation, **settings):
    parts = replace(composition("problem=_object", "encoding=real"), variation=variation)
    start = np.zeros((20, 1))
    loop = Loop(PROBLEM, parts, population=20, evaluations=3000, start=start, **settings)
    (adaptive, *_) = (p for p in loop.state.parts.walk() if isinstance(p, AdaptiveVariation))
    seen = []
    loop.observer = lambda loop: seen.append(adaptive.probability) or 0
    loop.run()
    return np.array(seen)


@pytest.mark.parametrize(("pressure", "expected"), [(1, 2 / 3), (2, 4 / 5)])
@pytest.mark.parametrize("brood", [1, 20])
def test_the_odds_follow_the_survival_rates(pressure, expected, brood):
    variation = AdaptiveVariation(Drawn(0.6), Drawn(0.3), memory=50, pressure=pressure)
    assert probabilities(variation, brood=brood)[-1] == pytest.approx(expected, abs=0.06)


def test_the_floor_lets_a_variation_come_back():
    variation = AdaptiveVariation(Drawn(0.5, 1000), Drawn(0, 1000, 0.5), floor=0.2, memory=5)
    seen = probabilities(variation)
    assert (seen[0], seen[45], seen[-1]) == (0.5, 0.8, 0.2)


def test_children_of_another_variation_do_not_count():
    inner = AdaptiveVariation(Drawn(0), Drawn(0.5))
    assert probabilities(CombinedVariation(Drawn(1), inner, probability=0.7))[-1] == 0.1


def test_too_many_learners_are_refused():
    variation = Drawn(1)
    for _ in range(5):
        variation = AdaptiveVariation(variation, Drawn(1))
    with pytest.raises(loom.CompositionError, match="more than 4 parts that learn"):
        probabilities(variation)
