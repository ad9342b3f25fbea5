import numpy as np
import pytest

from support.scripted import CLONING, scripted_loop


@pytest.mark.parametrize("brood", [1, 3, 4, 9])
def test_a_generation_is_replaced_by_worse_children(brood):
    points = np.arange(14).repeat(2).reshape(14, 2)
    loop, _ = scripted_loop(points, *CLONING, "survival=generational", population=4, brood=brood)
    loop.run()
    assert sorted(loop.population().f[:, 0]) == [10, 11, 12, 13]


def test_cells_take_their_own_children_and_an_elite():
    points = np.arange(12).repeat(2).reshape(12, 2)
    loop, _ = scripted_loop(points, *CLONING, "algorithm=cmoga", "survival.elites=1", population=6)
    loop.run()
    values = loop.population().f[:, 0]
    assert list(values[values != np.arange(6, 12)]) == [0]
