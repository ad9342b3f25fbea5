import numpy as np
import pytest

import paretoloom as loom
from support.breeding import UNMUTATED, children


@pytest.mark.parametrize("jumps", [0, 0.2, 1])
def test_the_share_of_jumps(jumps):
    keys = "variation/crossover=none", "variation/mutation=long_tailed"
    x = children(loom.Real(0, 1, 1), [[0.1]] * 2, *keys, f"variation.mutation.jumps={jumps}")
    # Half of the jumps go up, and half of those pass the middle of the room above.
    assert np.mean(x > 0.55) == pytest.approx(jumps / 4, abs=0.015)


def test_clipped_steps_end_on_the_bounds():
    keys = *UNMUTATED, "variation/crossover=clipped_differential"
    x = children(loom.Real(0, 8, 1), [[1], [3], [7]], *keys, count=300)
    assert set(x.flat) == {0, 3, 6, 8}
