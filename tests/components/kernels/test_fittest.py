import numpy as np
import pytest

from paretoloom.components.kernels.fittest import _distinct


@pytest.mark.parametrize("shape", [(1, 1), (40, 1), (200, 3)])
def test_distinct_rows_are_those_of_numpy(shape):
    f = np.random.default_rng(1).integers(-2, 3, shape) * 0.5
    rows, first, of = np.unique(f, True, True, axis=0)
    np.testing.assert_equal(_distinct(f), (rows, first, of.ravel()))
