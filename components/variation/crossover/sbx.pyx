"""Simulated binary crossover.

Cutting the distribution off at the bounds is the same as drawing again. So the random spreads do
not depend on the parents, and are drawn in batches.
"""

from libc.math cimport floor
from libc.stdint cimport uint64_t

from paretoloom.components.core.slots cimport Crossover
from paretoloom.components.core.space cimport CATEGORY, REAL
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.bits cimport lowest_bit
from paretoloom.components.kernels.random cimport Rng, random_word
from paretoloom.components.kernels.random_powers cimport RandomPowers
from paretoloom.components.kernels.reals cimport clamp
from paretoloom.components.variation.crossover.pairing cimport skips_crossover

from paretoloom.components import checks


cdef extern from "paretoloom/components/variation/crossover/sbx.h" nogil:
    double spread "loom_spread_one"(
        RandomPowers* spreads, Rng* rng, double near, double far, double lower, double upper
    )
    int cross_reals "loom_cross_reals"(
        RandomPowers* spreads, Rng* rng, double* child, const double* other, const double* lower,
        const double* upper, uint64_t crossed, uint64_t sides,
    )


cdef class SBX(Crossover):
    """Simulated binary crossover, in its bounded form (Deb and Agrawal, 1995).

    Each variable crosses with probability ½, and then lands near the value of either parent. The
    distribution is cut off at the bounds. Integers are rounded, and a category comes from either
    parent.

    Parameters
    ----------
    probability : float
        The probability of crossing. Otherwise the child is a copy of either parent.
    eta : float
        The distribution index. The larger it is, the nearer a child is to its parents.

    Examples
    --------
    On the command line, this is ``variation/crossover=sbx``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation.crossover import SBX
    >>> crossover = SBX(probability=0.9, eta=15)
    >>> result = loom.optimize("zdt1", crossover=crossover, evaluations=500)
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
        cdef const double* other = state.pool.reals(birth.parents[1])
        cdef int start = 0, n = state.space.n
        cdef uint64_t word, crossed
        while start < n:
            # Half a word says which of 32 variables cross, and the other half on which side.
            word = random_word(&state.rng)
            crossed = word >> (64 - min(32, n - start))
            if self.all_real:
                cross_reals(
                    &self.spreads, &state.rng, child + start, other + start,
                    &state.space.lower[start], &state.space.upper[start], crossed, word,
                )
            else:
                self.cross_mixed(state, child, other, start, crossed, word)
            start += 32
        return 0

    cdef inline void cross_mixed(
        self, State state, double* child, const double* other, int start, uint64_t crossed,
        uint64_t sides,
    ) noexcept nogil:
        cdef const double* parents[2]
        cdef int i
        cdef double near, far, lower, upper
        parents[0], parents[1] = child, other
        while crossed:
            i = start + lowest_bit(crossed)
            crossed &= crossed - 1
            near, far = parents[sides & 1][i], parents[1 - (sides & 1)][i]
            sides >>= 1
            lower, upper = state.space.lower[i], state.space.upper[i]
            if state.space.kinds[i] == REAL:
                child[i] = spread(&self.spreads, &state.rng, near, far, lower, upper)
            elif state.space.kinds[i] == CATEGORY:
                child[i] = other[i]
            else:
                near = spread(&self.spreads, &state.rng, near, far, lower - 0.5, upper + 0.5)
                child[i] = clamp(floor(near + 0.5), lower, upper)
