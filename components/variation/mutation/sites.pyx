"""Which genes a per-gene mutation hits, at a cost that follows the hits and not the genes."""

cimport cython
from libc.string cimport memset

from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.random cimport Rng, below, uniform

import numpy as np

from paretoloom.components.variation.free import free_variables

# The first entries of the distribution are compared at once, without branches.
cdef enum:
    BATCH = 8


@cython.final
cdef class MutationSites:
    """Draws the number of hits from a binomial table, then that many distinct genes.

    Genes are numbered among the free variables. A probability of None stands for the convention.
    """

    def __cinit__(self, State state not None, probability):
        self.n = len(free_variables(state))
        if probability is None:
            probability = min(1.0, state.default(None, "mutated_genes") / self.n)
        self.fewest, cumulative = _binomial(self.n, probability)
        self.cumulative = np.concatenate([cumulative[:len(cumulative) - 1], np.full(BATCH, 2.0)])
        self.genes = np.zeros(self.fewest + len(cumulative), np.intc)
        self.marks = np.zeros(self.n, np.uint8)

    cdef int draw(self, Rng* rng) noexcept nogil:
        cdef Rng own = rng[0]  # a local copy stays in registers
        cdef double chance = uniform(&own)
        cdef unsigned char mark = self.fresh_mark()
        cdef unsigned char* marks = &self.marks[0]
        cdef int* genes = &self.genes[0]
        cdef int i, gene, first, passed = BATCH, count = 0
        while passed == BATCH:
            passed = 0
            for i in range(BATCH):
                passed += self.cumulative[count + i] <= chance
            count += passed
        count += self.fewest
        # Floyd's sampling: one draw per gene, however many are taken.
        first = self.n - count
        for i in range(count):
            gene = below(&own, first + i + 1)
            if marks[gene] == mark:
                gene = first + i
            marks[gene] = mark
            genes[i] = gene
        rng[0] = own
        return count

    cdef unsigned char fresh_mark(self) noexcept nogil:
        if self.mark == 255:
            memset(&self.marks[0], 0, self.n)
            self.mark = 0
        self.mark += 1
        return self.mark


cdef tuple _binomial(int n, double p):
    """The smallest count that is not vanishingly rare, and the distribution from there on."""
    if not 0 < p < 1:
        return (n if p >= 1 else 0), np.ones(1)
    # Ratios outward from the mode neither overflow nor depend on a maths library.
    cdef int mode = min(n, <int>((n + 1) * p)), low = mode, high = mode
    cdef double odds = p / (1 - p)
    cdef list fewer = [1.0], more = [1.0]
    while low > 0 and fewer[mode - low] > 1e-20:
        fewer.append(fewer[mode - low] * low / ((n - low + 1) * odds))
        low -= 1
    while high < n and more[high - mode] > 1e-20:
        more.append(more[high - mode] * (n - high) * odds / (high + 1))
        high += 1
    cumulative = np.cumsum(fewer[::-1] + more[1:])
    return low, cumulative / cumulative.max()
