import numpy as np
import pytest
from scipy.spatial.distance import cdist

from paretoloom.components.kernels.reference_directions import unit_directions


@pytest.mark.parametrize(
    ("m", "population", "outer", "inner"),
    [
        (2, 100, 99, 0),
        (3, 92, 12, 0),
        (5, 212, 6, 0),
        (8, 156, 3, 2),
        (10, 276, 3, 2),
        (15, 136, 2, 1),
    ],
)
def test_default_directions_are_those_of_deb_and_jain(m, population, outer, inner):
    from pymoo.util.ref_dirs import get_reference_directions as directions

    wanted = directions("das-dennis", m, n_partitions=outer)
    if inner:
        wanted = np.vstack([wanted, directions("das-dennis", m, n_partitions=inner, scaling=0.5)])
    ours = unit_directions(None, None, population, m)
    assert len(ours) == len(wanted)
    assert cdist(wanted, ours, "cosine").min(axis=1).max() < 1e-12
    layers = [outer, inner] if inner else outer
    assert np.array_equal(ours, unit_directions(layers, None, 1000, m))
