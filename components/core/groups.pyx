"""Variables that are valid only together: shares that sum to one, and subsets of a fixed size."""

cimport cython
from libc.float cimport DBL_EPSILON
from libc.math cimport fabs
from libc.stdint cimport uint64_t

from paretoloom.components.kernels.bits cimport bit, flip
from paretoloom.components.kernels.elementary cimport log
from paretoloom.components.kernels.random cimport Rng, below, uniform
from paretoloom.components.kernels.reals cimport clamp

import numpy as np

from paretoloom.components.errors import ParameterError

# The error that each given share may have, since it may have been rounded to three decimals.
ROUNDING = 5e-4

# The order in which items are taken to correct the size of a subset.
cdef enum:
    DISPUTED  # one parent has it, and the other not
    INHERITED
    MUTATED  # the child differs from both parents
    ORIGINS


cdef inline bint holds(const uint64_t* genome, int i, bint packed) noexcept nogil:
    return bit(genome, i) if packed else (<const double*>genome)[i] > 0.5


cdef inline void put(uint64_t* genome, int i, bint chosen, bint packed) noexcept nogil:
    if not packed:
        (<double*>genome)[i] = chosen
    elif bit(genome, i) != chosen:
        flip(genome, i)


cdef inline int origin(
    const uint64_t* first, const uint64_t* second, int i, bint chosen, bint packed
) noexcept nogil:
    if first == NULL or holds(first, i, packed) != holds(second, i, packed):
        return DISPUTED
    return INHERITED if holds(first, i, packed) == chosen else MUTATED


cdef void resize(
    Rng* rng, uint64_t* genome, const uint64_t* first, const uint64_t* second,
    int start, int stop, int wanted, bint packed,
) noexcept nogil:
    """Drop or add random items, so that crossover keeps what parents share and a flip is a swap."""
    cdef int i, kind, excess = -wanted
    cdef int candidates[ORIGINS]
    cdef int changes[ORIGINS]
    for i in range(start, stop):
        excess += holds(genome, i, packed)
    if excess == 0:
        return
    cdef bint chosen = excess > 0
    cdef int left = excess if chosen else -excess
    for kind in range(ORIGINS):
        candidates[kind] = 0
    for i in range(start, stop):
        if holds(genome, i, packed) == chosen:
            candidates[origin(first, second, i, chosen, packed)] += 1
    for kind in range(ORIGINS):
        changes[kind] = min(left, candidates[kind])
        left -= changes[kind]
    for i in range(start, stop):
        if holds(genome, i, packed) == chosen:
            kind = origin(first, second, i, chosen, packed)
            if changes[kind] and below(rng, candidates[kind]) < changes[kind]:
                put(genome, i, not chosen, packed)
                changes[kind] -= 1
            candidates[kind] -= 1


cdef void scale_to_one(double* shares, int n) noexcept nogil:
    cdef int i
    cdef double total = 0
    for i in range(n):
        total += shares[i]
    # Dividing again would change last digits, and make a new design of an old one.
    if fabs(total - 1) > 2 * n * DBL_EPSILON:
        for i in range(n):
            shares[i] = shares[i] / total if total > 0 else 1.0 / n
    for i in range(n):
        shares[i] = clamp(shares[i], 0, 1) + 0.0


@cython.final
cdef class Groups:
    """The groups among `n` genes, as a `Description` lists them."""

    def __cinit__(self, n, packed, simplexes, subsets):
        spans = sorted([tuple(group[:2]) for group in (*simplexes, *subsets)])
        edges = [0, *[edge for span in spans for edge in span], n]
        if (
            edges != sorted(edges)
            or (packed and simplexes)
            or not all([0 <= k <= stop - start for start, stop, k in subsets])
        ):
            raise ParameterError("groups", f"must fit {n} variables; got {simplexes}, {subsets}")
        self.packed = packed
        self.simplexes = np.array(simplexes, np.intc).reshape(-1, 2)
        self.subsets = np.array(subsets, np.intc).reshape(-1, 3)

    def check(self, values, name, variables=None):
        """Refuse rows in which a group does not have its sum; errors call them `name`."""
        sums = [(a, b, 1, min(0.01, ROUNDING * (b - a))) for a, b in np.asarray(self.simplexes)]
        sums += [(a, b, k, 0) for a, b, k in np.asarray(self.subsets)]
        for start, stop, wanted, tolerance in sums:
            totals = values[:, start:stop].sum(axis=1)
            if (wrong := np.abs(totals - wanted) > tolerance).any():
                row = wrong.argmax()
                which = f"({variables[start]} to {variables[stop - 1]}) " if variables else ""
                raise ParameterError(
                    f"{name}[{row}, {start}:{stop}]",
                    f"{which}must hold shares that sum to 1, not {totals[row]:g}" if tolerance
                    else f"{which}must choose {wanted} items, not {totals[row]:g}",
                )

    cdef void sample(self, Rng* rng, uint64_t* genome) noexcept nogil:
        cdef int group, i, start, stop, wanted
        cdef bint chosen
        for group in range(self.simplexes.shape[0]):
            start, stop = self.simplexes[group, 0], self.simplexes[group, 1]
            # Exponential numbers over their sum are uniform on the simplex.
            for i in range(start, stop):
                (<double*>genome)[i] = -log(1 - uniform(rng))
            scale_to_one(<double*>genome + start, stop - start)
        for group in range(self.subsets.shape[0]):
            stop, wanted = self.subsets[group, 1], self.subsets[group, 2]
            for i in range(self.subsets[group, 0], stop):
                chosen = below(rng, stop - i) < wanted
                put(genome, i, chosen, self.packed)
                wanted -= chosen

    cdef void settle(
        self, Rng* rng, uint64_t* genome, const uint64_t* first, const uint64_t* second
    ) noexcept nogil:
        cdef int group, start
        for group in range(self.simplexes.shape[0]):
            start = self.simplexes[group, 0]
            scale_to_one(<double*>genome + start, self.simplexes[group, 1] - start)
        for group in range(self.subsets.shape[0]):
            resize(
                rng, genome, first, second,
                self.subsets[group, 0], self.subsets[group, 1], self.subsets[group, 2], self.packed,
            )
