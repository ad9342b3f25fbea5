"""Which genes a per-gene mutation hits, at a cost that follows the hits and not the genes."""

cimport cython

from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.bits cimport bit, flip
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
        self.taken = np.zeros(self.n // 64 + 1, np.uint64)

    cdef int draw(self, Rng* rng) noexcept nogil:
        cdef double chance = uniform(rng)
        cdef int i, gene, last, passed = BATCH, count = 0
        while passed == BATCH:
            passed = 0
            for i in range(BATCH):
                passed += self.cumulative[count + i] <= chance
            count += passed
        count += self.fewest
        # Floyd's sampling: one draw a gene, however many are taken.
        for i in range(count):
            last = self.n - count + i
            gene = below(rng, last + 1)
            if bit(&self.taken[0], gene):
                gene = last
            flip(&self.taken[0], gene)
            self.genes[i] = gene
        for i in range(count):
            self.taken[self.genes[i] >> 6] = 0
        return count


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
