from types import SimpleNamespace

import numpy as np

from paretoloom._tuning.racing import FINAL_SEEDS, RACE_SEEDS, Candidate, Races
from support.tuning import space_of


def test_the_final_counts_only_its_own_seeds():
    """The challenger was lucky on the seeds of the races, and is a little worse on new ones."""
    space = space_of(space={"others": "start", "population": [10, 20]})

    def losses(designs, instances, seeds, limit):
        assert seeds.start > FINAL_SEEDS
        return np.array([[[5.0 if d is space.start else 6.0] * len(seeds)] for d in designs])

    bench = SimpleNamespace(instances=space.instances, asked={}, losses=losses)
    races = Races(bench, space, seed=1, slowdown=None)
    start, lucky = races.candidates[0], Candidate(1, 0, {}, space.start | {"population": 10})
    races.candidates.append(lucky)
    for seed in range(RACE_SEEDS + 1, RACE_SEEDS + 9):
        start.losses[0, seed], lucky.losses[0, seed] = 9.0, 1.0
    assert races._final([lucky, start], budget=4) is start
