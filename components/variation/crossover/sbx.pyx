"""Simulated binary crossover (Deb and Agrawal, 1995), in its bounded form."""

from libc.math cimport floor
from libc.stdint cimport uint64_t

from paretoloom.components.core.slots cimport Crossover
from paretoloom.components.core.space cimport CATEGORY, REAL
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.bits cimport lowest_bit
from paretoloom.components.kernels.random cimport Rng, random_word
from paretoloom.components.kernels.random_powers cimport RandomPowers, next_power
from paretoloom.components.kernels.reals cimport clamp
from paretoloom.components.variation.crossover.pairing cimport skips_crossover

from paretoloom.components import checks

# At least every other draw lands within the bounds, so only parents outside them exhaust this.
cdef enum:
    ATTEMPTS = 64


cdef class SBX(Crossover):
    """Each variable crosses with probability ½, and lands near either parent's value.

    The larger `eta`, the nearer. The bounded form cuts the distribution off at the bounds, which
    is the same as drawing again, so draws need not know the parents and come in batches.
    Integers are rounded, and categories come from either parent.
    """

    encodings = frozenset({"real", "integer", "mixed"})

    cdef double probability
    cdef bint all_real
    cdef RandomPowers spreads

    def __init__(self, probability=1.0, eta=20.0):
        self.probability = checks.probability("probability", probability)
        self.spreads.exponent = 1 / (checks.number("eta", eta, 0) + 1)
        self.spreads.two_sided = 1

    def bind(self, State state not None):
        self.all_real = not state.space.discrete.any()

    cdef int cross(self, State state, Birth* birth) except -1 nogil:
        if skips_crossover(state, birth, self.probability):
            return 0
        cdef double* child = state.pool.reals(birth.row)
        cdef const double* parents[2]
        cdef const double* lower = &state.space.lower[0]
        cdef const double* upper = &state.space.upper[0]
        cdef int i, side, start = 0, n = state.space.n
        cdef uint64_t word, crossed
        cdef double near, far
        parents[0], parents[1] = child, state.pool.reals(birth.parents[1])
        while start < n:
            # Half a word says which of 32 variables cross, and the other half on which side.
            word = random_word(&state.rng)
            crossed = word >> (64 - min(32, n - start))
            while crossed:
                i = start + lowest_bit(crossed)
                crossed &= crossed - 1
                side = word & 1
                word >>= 1
                near, far = parents[side][i], parents[1 - side][i]
                if self.all_real or state.space.kinds[i] == REAL:
                    child[i] = self.spread(&state.rng, near, far, lower[i], upper[i])
                elif state.space.kinds[i] == CATEGORY:
                    child[i] = parents[1][i]
                else:
                    near = self.spread(&state.rng, near, far, lower[i] - 0.5, upper[i] + 0.5)
                    child[i] = clamp(floor(near + 0.5), lower[i], upper[i])
            start += 32
        return 0

    cdef inline double spread(
        self, Rng* rng, double near, double far, double lower, double upper
    ) noexcept nogil:
        cdef int _attempt
        cdef double value
        for _attempt in range(ATTEMPTS):
            value = near + (next_power(&self.spreads, rng) - 1) * (0.5 * (near - far))
            if lower <= value <= upper:
                return value
        return clamp(near, lower, upper)
