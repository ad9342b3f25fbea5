"""The rules of the (1+1)-CMA-ES (Igel, Hansen and Roth, 2007), for a table of distributions."""

cimport cython
from libc.math cimport sqrt
from libc.string cimport memcpy, memset

from paretoloom.components.kernels.elementary cimport exp
from paretoloom.components.kernels.random cimport Rng, seed_rng
from paretoloom.components.kernels.random_normals cimport draw_normals
from paretoloom.components.kernels.reals cimport squared_distance

import numpy as np

from paretoloom.components import checks
from paretoloom.components.limits import check_table_size

cdef enum:
    HEADER = 2  # the doubles of a Shape

cdef double TARGET = 1 / (5 + sqrt(0.5))  # the share of successes at which the size stays
cdef double SMOOTHING = TARGET / (2 + TARGET)
cdef double TOO_EASY = 0.44  # above this share, steps are too short to tell of the shape


@cython.final
cdef class SearchShapes:
    """Each slot has a step size and a covariance whose diagonal has the mean 1.

    Drawing and adapting take O(n²) time, or O(n) where the covariance is `diagonal`.
    """

    def __cinit__(self, slots, n, bint diagonal):
        self.n, self.diagonal = checks.integer("n", n, 1), diagonal
        entries = n if diagonal else n * (n + 1) // 2
        width = HEADER + 2 * n + entries
        check_table_size(
            f"{slots:,} covariances of {n:,} variables", 8 * slots * width,
            "lower the population" if diagonal else "use variation.covariance=diagonal",
        )
        self.n_entries = entries
        self.table = np.zeros((checks.integer("slots", slots, 1), width))
        self.spare = np.zeros(n + 3)

    cdef void reset(self, int slot, double size) noexcept nogil:
        cdef int j
        cdef double* column = &self.table[slot, HEADER + 2 * self.n]
        memset(&self.table[slot, 0], 0, self.table.shape[1] * sizeof(double))
        self.shape(slot)[0] = Shape(size, TARGET)
        for j in range(self.n):
            column[0] = 1
            column += 1 if self.diagonal else self.n - j

    cdef void copy(self, int slot, int source) noexcept nogil:
        if slot != source:
            memcpy(self.shape(slot), self.shape(source), self.table.shape[1] * sizeof(double))

    cdef double* draw(self, int slot, Rng* rng) noexcept nogil:
        cdef int i
        cdef double* step = &self.table[slot, HEADER + self.n]
        cdef const double* factor = step + self.n
        draw_normals(rng, &self.spare[0], (self.n + 3) & ~3)
        if self.diagonal:
            for i in range(self.n):
                step[i] = factor[i] * self.spare[i]
        else:
            apply_factor(factor, &self.spare[0], self.n, step)
        return step

    cdef void count(self, int slot, bint survived) noexcept nogil:
        cdef Shape* shape = self.shape(slot)
        shape.success += SMOOTHING * (survived - shape.success)
        shape.size *= exp((shape.success - TARGET) / ((1 + 0.5 * self.n) * (1 - TARGET)))

    cdef void reinforce(self, int slot) noexcept nogil:
        cdef int i, n = self.n
        cdef double* path = &self.table[slot, HEADER]
        cdef double* step = path + n
        cdef double* factor = step + n
        cdef double fading = 2.0 / (n + 2), rate = 2 / (<double>n * n + 6), kept, scale, weight
        if self.diagonal:  # fewer numbers can be learnt faster (Ros and Hansen, 2008)
            rate *= (n + 2) / 3.0
        kept, weight = 1 - rate, sqrt(fading * (2 - fading))
        if self.shape(slot).success >= TOO_EASY:
            kept, weight = kept + rate * weight * weight, 0
        for i in range(n):
            path[i] = (1 - fading) * path[i] + weight * step[i]
            self.spare[i] = sqrt(rate) * path[i]
        if self.diagonal:
            for i in range(n):
                factor[i] = sqrt(kept * factor[i] * factor[i] + self.spare[i] * self.spare[i])
        else:
            stretch_factor(factor, sqrt(kept), &self.spare[0], n)
        # Left alone, size and covariance would drift apart until one of them overflows.
        scale = sqrt(n / squared_distance(factor, self.n_entries, 0))
        self.shape(slot).size /= scale
        for i in range(self.n_entries):
            factor[i] *= scale
        for i in range(n):
            path[i] *= scale


def lineage(n, fates, diagonal=False, seed=1):
    """The steps of one distribution that starts with size 1 and meets these fates, for tests.

    Returns them with the final size and the entries of the final factor.
    """
    cdef SearchShapes shapes = SearchShapes(1, n, diagonal)
    cdef Rng rng
    seed_rng(&rng, seed, 0)
    shapes.reset(0, 1)
    row, steps = np.asarray(shapes.table)[0], []
    for survived in fates:
        shapes.draw(0, &rng)
        steps.append(row[0] * row[HEADER + n:HEADER + 2 * n])
        shapes.count(0, survived)
        if survived:
            shapes.reinforce(0)
    return np.array(steps), row[0], row[HEADER + 2 * n:]
