import pytest
from scipy.stats import kstest

import paretoloom as loom
from support.breeding import DE, children


@pytest.mark.parametrize(("repair", "low"), [("between", 0.8), ("redraw", 0), ("clip", 1)])
def test_bound_repairs(repair, low):
    # The second variable tells the family: 0.8 + 2 (0.5 - 0.25) leaves the bounds.
    parents = [[0.8, 0], [0.5, 1], [0.25, 10]]
    overrides = (*DE, "variation.crossover.factor=2", f"repair={repair}")
    x = children(loom.Real([0, -99], [1, 99]), parents, *overrides)
    repaired = x[x[:, 1] == -18, 0]
    assert len(repaired) > 500
    if low == 1:
        assert (repaired == 1).all()
    else:
        assert kstest(repaired, "uniform", (low, 1 - low)).pvalue > 0.001
