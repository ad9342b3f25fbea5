import numpy as np
import pytest

from support import naive
from support.breeding import recorded


def linear(m, levels, seed=0):
    table = np.random.default_rng(seed).integers(-levels, levels + 1, (12, m))
    return lambda x: x @ table


@pytest.mark.parametrize("m", [1, 2, 4])
@pytest.mark.parametrize("levels", [1, 1000])
@pytest.mark.parametrize("seed", range(3))
def test_rank_and_crowding_survival_keeps_the_naive_best(m, levels, seed):
    f = linear(m, levels, seed)
    ties = ["survival.ties=by_position"] if m > 2 else []  # the naive order of equal values
    batches, ds = recorded(f, 12, m, "brood=45", *ties, population=30, evaluations=75, seed=seed)
    merged = f(np.vstack(batches))
    keys = list(zip(naive.ranks(merged), -naive.crowding(merged).round(9), strict=True))
    cut = sorted(keys)[29]
    kept = ds.f.values.tolist()
    assert len(kept) == 30
    for point in (merged[i].tolist() for i, key in enumerate(keys) if key < cut):
        assert point in kept, "a better point was dropped"
        kept.remove(point)
    tied = [merged[i].tolist() for i, key in enumerate(keys) if key == cut]
    for point in kept:
        assert point in tied, "a worse point was kept"
        tied.remove(point)
