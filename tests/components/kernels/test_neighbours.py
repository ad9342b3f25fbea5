import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import cdist

from paretoloom.components.kernels.neighbours import nearest_neighbours


@given(st.integers(1, 40), st.integers(1, 5), st.integers(0, 1000), st.data())
def test_neighbours_equal_a_full_sort(n, m, seed, data):
    points = np.random.default_rng(seed).integers(0, 4, (n, m))
    count = data.draw(st.integers(1, n))
    distances = cdist(points, points, "sqeuclidean") - np.eye(n)
    expected = np.argsort(distances, axis=1, kind="stable")[:, :count]
    np.testing.assert_array_equal(nearest_neighbours(points, count), expected)
