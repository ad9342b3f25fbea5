"""What HypE's two ways of sampling share."""

from paretoloom.components.kernels.hypervolume.reference_point cimport HypervolumeReference, shrunk


cdef inline void place_box(
    HypervolumeReference reference, const double* f, const int* chosen, int n, double* box
) noexcept nogil:
    """Write three shrunk points: the chosen rows' best values, their worst, and the reference."""
    cdef Py_ssize_t m = reference.m
    cdef double* best = box
    cdef double* worst = box + m
    cdef int i, k
    for k in range(m):
        best[k] = worst[k] = shrunk(f[chosen[0] * m + k])
        for i in range(1, n):
            best[k] = min(best[k], shrunk(f[chosen[i] * m + k]))
            worst[k] = max(worst[k], shrunk(f[chosen[i] * m + k]))
    reference.place(best, worst, box + 2 * m)


cdef inline void weigh_regions(int n, int k, double* weights) noexcept nogil:
    """A region with i of n dominators is lost if the other i - 1 are among the k - 1 that go."""
    cdef int i
    cdef double chance = 1
    for i in range(1, k + 1):
        weights[i] = chance / i
        if i < k:
            chance = chance * (<double>(k - i) / (n - i)) if chance > 1e-280 else 0
    weights[k + 1] = 0
