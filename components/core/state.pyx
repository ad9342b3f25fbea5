"""Everything about one run that slots share."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int64_t
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy

from paretoloom.components.core.base_problem cimport BaseProblem
from paretoloom.components.core.solutions cimport MAX_NOTES, Annex, Solutions
from paretoloom.components.kernels.interrupt cimport Interrupt
from paretoloom.components.kernels.random cimport random_word, seed_rng

import numpy as np

from paretoloom.components import checks
from paretoloom.components.errors import CompositionError
from paretoloom.components.limits import MAX_EVALUATIONS, MAX_POPULATION, MAX_SEED


@cython.final
cdef class State:
    """The population, generator, counters and reference points of a run. The loop makes it."""

    def __cinit__(
        self, BaseProblem problem not None, parts, *,
        population, room, brood, n_view, evaluations, seed, stream,
    ):
        self.problem = problem
        self.space = problem.space
        self.parts = parts
        self.interrupt = Interrupt()
        self.m = problem.n_objectives
        self.population = checks.integer("population", population, 1, MAX_POPULATION)
        self.brood = checks.integer("brood", brood, 1, MAX_POPULATION)
        self.budget = checks.integer("evaluations", evaluations, 0, MAX_EVALUATIONS)
        self.merged_capacity = self.brood + checks.integer(
            "the largest population", room, self.population, 100 * MAX_POPULATION
        )
        self.pool = Solutions(self.space, self.merged_capacity, self.m, problem.cache_words, n_view)
        self.n_view = self.pool.n_view
        self.births = <Birth*>calloc(max(self.population, self.brood), sizeof(Birth))
        if self.births == NULL:
            raise MemoryError()
        seed_rng(&self.rng, checks.integer("seed", seed, 0, 2 * MAX_SEED), stream)
        self.stop_reason = "budget"
        self.ideal = np.full(self.m, np.inf)
        self.nadir = np.full(self.m, -np.inf)
        self.weights = np.full((1, self.m), 1.0 / self.m)
        self.neighbours = np.zeros((1, 1), np.intc)
        self.scratch = np.zeros(problem.scratch_words + 1, np.uint64)
        self.fences = np.full(self.m, np.inf)

    def __dealloc__(self):
        free(self.births)

    def default(self, value, convention):
        """`value`, or the run's convention of that name where it is None."""
        if value is not None:
            return value
        return self.parts.conventions.get(convention, getattr(self.problem.conventions, convention))

    def preferred_weights(self):
        """While binding: the run's one weight vector, or equal weights where it has none."""
        if "preference" in self.parts.provided(self.problem):
            return [self.weights[0, k] for k in range(self.m)]
        return [1.0 / self.m] * self.m

    def reserve(self, count):
        """While binding: add rows to the pool for a component's own use, and return the first."""
        cdef int first = self.pool.capacity
        self.pool.grow(first + checks.integer("count", count, 0, 10 * MAX_POPULATION))
        return first

    def reserve_note(self):
        """While binding: the index of a word in each child's `notes` for a variation's own use.

        Once a note is reserved, the variation's `after_survival` is called in each step.
        """
        if self.n_notes == MAX_NOTES:
            raise CompositionError(
                f"{self.parts.label('variation')} has more than {MAX_NOTES} parts that learn from "
                "their children; use fewer"
            )
        self.n_notes += 1
        return self.n_notes - 1

    def new_table(self, capacity):
        """An empty table whose rows can be copied to and from the pool."""
        n_view = self.n_view if self.pool.transformed else 0
        return Solutions(self.space, capacity, self.m, self.problem.cache_words, n_view)

    def draw_seed(self):
        """64 bits from the run's generator, to seed another one with."""
        return random_word(&self.rng)

    def stop(self, str reason not None):
        """End the run after the current step."""
        if not self.stopped:
            self.stopped = True
            self.stop_reason = reason

    cdef void update_nadir(self) noexcept nogil:
        cdef int row, k
        cdef double* f
        cdef double* nadir = &self.nadir[0]
        if self.nadir_revision == self.revision:
            return
        self.nadir_revision = self.revision
        for k in range(self.m):
            nadir[k] = -INFINITY
        for row in range(self.size):
            if self.pool.violation[row] == 0:
                f = self.pool.f_of(row)
                for k in range(self.m):
                    nadir[k] = max(nadir[k], f[k])

    cdef void retain(self, const unsigned char* keep, int count) noexcept nogil:
        cdef int row, size = 0, hole = 0
        for row in range(count):
            size += keep[row] != 0
        for row in range(size, count):
            if keep[row]:
                while keep[hole]:
                    hole += 1
                self.pool.copy(hole, self.pool, row)
                hole += 1
        self.size = size
        self.revision += 1

    cdef void waive(self, double tolerance, int first, int count) noexcept nogil:
        cdef int row, k
        cdef double measured, least
        cdef bint waived, moved = tolerance != self.tolerance
        cdef double* violation = self.pool.violation
        cdef Annex* annex = self.pool.annex
        self.tolerance = tolerance
        if moved:
            first = 0
        for row in range(first, count):
            measured = annex[row].waived or violation[row]
            waived = 0 < measured <= tolerance and measured < INFINITY
            for k in range(self.m if waived else 0):
                waived &= self.pool.f_of(row)[k] < self.fences[k]
            if waived != (annex[row].waived > 0) and row < self.size:
                self.revision += 1
                self.rated_by = NULL
            violation[row] = 0 if waived else measured
            annex[row].waived = measured if waived else 0
        # A new tolerance starts the ideal point anew, since it may rest on rows that count no more.
        for k in range(self.m):
            least = INFINITY if moved else self.ideal[k]
            for row in range(first, count):
                if violation[row] == 0:
                    least = min(least, self.pool.f_of(row)[k])
            if least != self.ideal[k] and least < INFINITY:
                self.ideal[k] = least
                self.ideal_revision += 1

    cdef void stamp(self, int n_children) noexcept nogil:
        cdef int child
        cdef Annex* annex = self.pool.annex + self.size
        for child in range(n_children):
            self.n_stamped += 1
            annex[child].serial = self.n_stamped
            memcpy(annex[child].notes, self.births[child].notes, sizeof(annex.notes))
            self.births[child].survived = False

    cdef void mark_survivors(self, int n_children) noexcept nogil:
        cdef int row
        cdef int64_t child, first_serial = self.n_stamped - n_children + 1
        for row in range(self.size):
            child = self.pool.annex[row].serial - first_serial
            if child >= 0:
                self.births[child].survived = True
