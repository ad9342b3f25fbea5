import numpy as np
import pytest

from support.scripted import SUM, parent_shares


def test_random_weights_are_uniform_on_the_simplex():
    # The origin wins where no weight exceeds a half: the middle quarter of the triangle.
    points = [[0, 0, 0], *(1 - 2 * np.eye(3))]
    shares = parent_shares(points, "algorithm=mogls", "selection.size=1", *SUM)
    assert shares == pytest.approx([0.25] * 4, abs=0.015)
