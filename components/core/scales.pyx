"""Logarithms and steps: the passage between a user's values and the genes that operators see.

A genome holds n genes and then their n values. A logarithm alone would not give back the very
number that the user supplied. Once settled, each gene follows from its value, so a design has
one genome.
"""

cimport cython
from libc.math cimport fabs, floor
from libc.stdlib cimport calloc, free

from paretoloom.components.kernels.elementary cimport exp, log
from paretoloom.components.kernels.random cimport Rng, uniform
from paretoloom.components.kernels.reals cimport clamp

import math
from fractions import Fraction
from functools import lru_cache

import numpy as np

from paretoloom.components.errors import ParameterError


cdef inline double steps_to(const Scale* s, double value) noexcept nogil:
    return (value * s.divisor - s.first) / s.stride


cdef inline double at_step(const Scale* s, double k) noexcept nogil:
    return s.upper if k == s.last_step else (s.first + k * s.stride) / s.divisor + 0.0


cdef inline double snapped(const Scale* s, double value) noexcept nogil:
    return at_step(s, floor(steps_to(s, value) + 0.5)) if s.stride else value + 0.0


cdef inline double gene_of(const Scale* s, double value) noexcept nogil:
    if not s.log:
        return floor(steps_to(s, value) + 0.5) if s.stride else value
    if s.lower <= value <= s.upper:
        return clamp(log(value), s.gene_lower, s.gene_upper)
    return log(value) if value > 0 else s.gene_lower - 1


cdef inline double value_of(const Scale* s, double gene, double rounding) noexcept nogil:
    """`rounding`, from 0 to 1, is added to a number of steps before it is rounded down."""
    if not s.log:
        return at_step(s, floor(gene + 0.5)) if s.stride else gene + 0.0
    if gene == s.gene_lower or gene == s.gene_upper:
        return s.lower if gene == s.gene_lower else s.upper
    cdef double value = exp(gene)
    if not s.gene_lower < gene < s.gene_upper:
        return snapped(s, value)
    if s.stride:
        return at_step(s, clamp(floor(steps_to(s, value) + rounding), 0, s.last_step))
    return clamp(value, s.lower, s.upper)


@cython.final
cdef class Scales:
    """A gene is its value's logarithm, or else its number of steps, or else the value itself."""

    def __cinit__(self, lower, upper, whole, logarithmic, step):
        cdef Scale* s
        cdef int i
        _check(lower, upper, whole, logarithmic, step)
        self.n = len(lower)
        self.scales = <Scale*>calloc(self.n, sizeof(Scale))
        if self.scales == NULL:
            raise MemoryError()
        step = np.where(whole & logarithmic, np.maximum(step, 1), step)
        for i in range(self.n):
            s = self.scales + i
            s.log, s.lower, s.upper = logarithmic[i], lower[i], upper[i]
            if step[i]:
                s.first, s.stride, s.divisor, s.last_step, s.upper = _steps(
                    s.lower, s.upper, float(step[i])
                )
            if s.log:
                s.gene_lower = log(s.lower)
                s.gene_upper = max(s.gene_lower, log(s.upper))
            else:
                s.gene_lower, s.gene_upper = gene_of(s, s.lower), gene_of(s, s.upper)

    def __dealloc__(self):
        free(self.scales)

    def limits(self):
        """The highest values, the lowest genes and the highest genes."""
        cdef double[:, ::1] table = np.empty((3, self.n))
        cdef int i
        for i in range(self.n):
            table[0, i] = self.scales[i].upper
            table[1, i], table[2, i] = self.scales[i].gene_lower, self.scales[i].gene_upper
        return np.asarray(table)

    def forgive_rounding(self, double[:, ::1] values not None):
        """Move values such as 0.1 + 0.2 onto their step. Returns where others lie between steps."""
        cdef unsigned char[:, ::1] between = np.zeros((values.shape[0], self.n), np.uint8)
        cdef Py_ssize_t row
        cdef int i
        cdef double nearest
        self.check_width(values.shape[1], 1)
        for row in range(values.shape[0]):
            for i in range(self.n):
                nearest = snapped(self.scales + i, values[row, i])
                if fabs(nearest - values[row, i]) * self.scales[i].divisor <= (
                    1e-4 * self.scales[i].stride
                ):
                    values[row, i] = nearest
                else:
                    between[row, i] = True
        return np.asarray(between).view(bool)

    def pack(self, const double[:, ::1] values not None):
        """The genomes of the nearest steps."""
        cdef double[:, ::1] genomes = np.empty((values.shape[0], 2 * self.n))
        cdef Py_ssize_t row
        self.check_width(values.shape[1], 1)
        for row in range(values.shape[0]):
            self.pack_one(&values[row, 0], &genomes[row, 0])
        return np.asarray(genomes)

    def unpack(self, const double[:, ::1] genomes not None):
        """The values, also of genomes that an operator has changed since they were settled."""
        cdef double[:, ::1] values = np.empty((genomes.shape[0], self.n))
        cdef Py_ssize_t row
        self.check_width(genomes.shape[1], 2)
        for row in range(genomes.shape[0]):
            self.unpack_one(&genomes[row, 0], &values[row, 0])
        return np.asarray(values)

    cdef void pack_one(self, const double* values, double* genome) noexcept nogil:
        cdef int i
        for i in range(self.n):
            genome[self.n + i] = snapped(self.scales + i, values[i])
            genome[i] = gene_of(self.scales + i, genome[self.n + i])

    cdef void unpack_one(self, const double* genome, double* values) noexcept nogil:
        cdef const Scale* s
        cdef int i
        for i in range(self.n):
            s = self.scales + i
            values[i] = genome[self.n + i]
            if not s.log or gene_of(s, values[i]) != genome[i]:
                values[i] = value_of(s, genome[i], 0.5)

    cdef bint is_on_steps(self, const double* values) noexcept nogil:
        cdef int i
        for i in range(self.n):
            if snapped(self.scales + i, values[i]) != values[i]:
                return False
        return True

    def check_width(self, width, parts):
        if width != parts * self.n:
            raise ValueError(f"rows must have {parts * self.n} entries; got {width}")

    cdef void sample(self, Rng* rng, double* genome) noexcept nogil:
        cdef const Scale* s
        cdef double span, steps
        cdef int i
        for i in range(self.n):
            s = self.scales + i
            if s.log and s.stride:
                # Each step gets the logarithms from its own up to that of the next.
                span = log(s.upper + s.stride / s.divisor) - s.gene_lower
                steps = floor(steps_to(s, exp(s.gene_lower + uniform(rng) * span)))
                genome[self.n + i] = at_step(s, clamp(steps, 0, s.last_step))
            else:
                genome[self.n + i] = value_of(s, genome[i], 0.5)
            genome[i] = gene_of(s, genome[self.n + i])

    cdef void settle(
        self, Rng* rng, double* genome, const double* first, const double* second
    ) noexcept nogil:
        cdef const Scale* s
        cdef double* values = genome + self.n
        cdef double gene
        cdef int i
        for i in range(self.n):
            s = self.scales + i
            gene = clamp(genome[i], s.gene_lower, s.gene_upper)
            if not s.log:
                values[i] = value_of(s, gene, 0.5)
            elif gene_of(s, values[i]) == gene:
                pass
            elif first == NULL:
                values[i] = value_of(s, gene, 0.5)
            elif first[i] == gene and gene_of(s, first[self.n + i]) == gene:
                values[i] = first[self.n + i]
            elif second[i] == gene and gene_of(s, second[self.n + i]) == gene:
                values[i] = second[self.n + i]
            else:
                # Rounding to the nearest step would undo most mutations where steps are wide.
                values[i] = value_of(s, gene, uniform(rng))
            genome[i] = gene_of(s, values[i])


def _check(lower, upper, whole, logarithmic, step):
    size = np.maximum(np.abs(lower), np.abs(upper))
    for name, values, wrong, wanted in (
        ("lower", lower, logarithmic & (lower <= 0), "above 0 where log is true"),
        ("step", step, step < 0, "above 0"),
        ("step", step, whole & (step != np.floor(step)), "whole for an integer variable"),
        ("step", step, (lower < upper) & (step > (upper - lower) * (1 + 1e-9)),
         "at most upper - lower"),
        ("step", step, ~whole & (step > 0) & (step < 1e-11 * size), "1e-11 of the bounds or more"),
    ):
        if wrong.any():
            at = wrong.argmax()
            raise ParameterError(
                name if len(lower) == 1 else f"{name}[{at}]",
                f"must be {wanted}; got {values[at]:g}",
            )


@lru_cache(maxsize=256)
def _steps(lower, upper, step):
    """For a `Scale`: first, stride and divisor, then the number and the value of the last step.

    Whole numbers and one division give the number that a person would type: 0.15 for 3 times 0.05.
    """
    first, stride = _as_typed(lower), _as_typed(step)
    last = math.floor((_as_typed(upper) - first) / stride + Fraction(1, 10**9))
    top = first + last * stride
    highest = upper if abs(Fraction(upper) - top) <= stride / 10**9 else float(top)
    divisor = math.lcm(first.denominator, stride.denominator)
    if divisor <= 10**22 and (abs(first) + abs(top)) * divisor <= 2**53:
        highest = min(upper, float(top))
        return float(first * divisor), float(stride * divisor), float(divisor), last, highest
    return lower, step, 1.0, last, highest if last else lower


def _as_typed(number):
    """The simple fraction, such as 1/3, or else the shortest decimal that gives this number."""
    simple = Fraction(number).limit_denominator(1000)
    return simple if float(simple) == number else Fraction(repr(number))
