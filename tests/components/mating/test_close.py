import numpy as np
import pytest

import paretoloom as loom

LINE = loom.Problem(lambda x: x * [1, -1], loom.Real(0, 1000, 1), n_objectives=2)


def families(members, *overrides):
    seen = []

    class Recorded:
        arity = 3

        def vary(self, parents, run):
            seen.append(parents[:, 0])
            return parents[0]

    algorithm = loom.Algorithm(selection="random", mating="close", variation=Recorded())
    size = len(members)
    settings = {"population": size, "evaluations": size + 400, "brood": 400}
    loom.optimize(LINE, algorithm, start=np.c_[members], overrides=overrides, **settings)
    return np.array(seen)


@pytest.mark.parametrize("probability", [0, 0.5, 1])
def test_mates_are_the_closest_others(probability):
    members = 2.0 ** np.arange(9)
    seen = families(members, "mating.candidates=200", f"mating.probability={probability}")
    closest = [members[np.argsort(abs(members - first))[:3]] for first in seen[:, 0]]
    assert (seen == closest).all(axis=1).mean() == pytest.approx(probability, abs=0.07)
    assert all(len(set(family)) == 3 for family in seen)


def test_a_population_of_copies_still_mates():
    assert (families([5.0] * 4, "mating.probability=1") == 5).all()
