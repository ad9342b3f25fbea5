import numpy as np
import pytest

from support.breeding import COPIES, bit_children


@pytest.mark.parametrize("size", [1, 2, 4])
def test_tournament_wins_follow_the_ranks(size):
    def chain(x):
        return np.tile(x.argmax(axis=1)[:, None], 2)

    wins = bit_children(np.eye(5), *COPIES, f"selection.size={size}", objectives=chain).mean(axis=0)
    np.testing.assert_allclose(wins, -np.diff(np.linspace(1, 0, 6) ** size), atol=0.02)
