# Random positions in a permutation, which its crossover and its mutations share.

from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.random cimport below, uniform


cdef inline void draw_positions(State state, int* a, int* b) noexcept nogil:
    """Two different positions, in either order. The permutation must have at least two."""
    a[0] = below(&state.rng, state.space.n)
    b[0] = below(&state.rng, state.space.n - 1)
    b[0] += b[0] >= a[0]


cdef inline bint mutates_at(State state, double probability, int* a, int* b) noexcept nogil:
    """With the probability, draw two different positions and return True."""
    if state.space.n < 2 or uniform(&state.rng) >= probability:
        return False
    draw_positions(state, a, b)
    return True
