import numpy as np
import pytest

import paretoloom as loom
from support.loops import make_loop


@pytest.mark.parametrize("m", [2, 4])
def test_pruning_equals_naive_removal(m):
    seen = []

    def on_a_plane(x):
        seen.extend(x / x.sum(axis=1, keepdims=True))
        return seen[-len(x) :]

    problem = loom.Problem(on_a_plane, loom.Real(0.01, 1, m), ["min"] * m)
    choices = ("problem=_object", "survival=rank_and_pruning", "variation.mutation.probability=1")
    loop = make_loop(problem, *choices, population=30, evaluations=60)
    loop.run()
    f = np.array(seen)
    ranges = np.ptp(f, axis=0)
    while len(f) > 30:
        crowding = np.zeros(len(f))
        for k, order in enumerate(f.argsort(axis=0).T):
            crowding[order[1:-1]] += (f[order[2:], k] - f[order[:-2], k]) / ranges[k]
            crowding[order[[0, -1]]] = np.inf
        f = np.delete(f, crowding.argmin(), axis=0)
    assert sorted(loop.population().f.tolist()) == sorted(f.tolist())
