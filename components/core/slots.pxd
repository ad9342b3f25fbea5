# The contract of each slot, in the order in which the loop calls them. Methods that return
# nothing else return 0. `prepare` runs once before each brood and does nothing by default.

from libc.stdint cimport int64_t

from paretoloom.components.core.component cimport Component
from paretoloom.components.core.solutions cimport Solutions
from paretoloom.components.core.state cimport Birth, State


cdef class Weights(Component):
    # Sets the child's weight and, if there are any, its subproblem.
    cdef int assign(self, State state, Birth* birth) except -1 nogil


cdef class Initialisation(Component):
    # Writes a genome of the first population.
    cdef int create(self, State state, Birth* birth) except -1 nogil


cdef class Selection(Component):
    cdef int prepare(self, State state) except -1 nogil
    # Called once per child, before its parents are picked.
    cdef int begin(self, State state, Birth* birth) except -1 nogil
    # Returns the pool row of one candidate parent.
    cdef int pick(self, State state, Birth* birth) except -1 nogil


cdef class Mating(Component):
    cdef int prepare(self, State state) except -1 nogil
    # Fills birth.parents with birth.n_parents rows.
    cdef int choose(self, State state, Selection selection, Birth* birth) except -1 nogil


cdef class Variation(Component):
    cdef readonly int arity  # parents per child, from 1 to MAX_PARENTS; final after `bind`
    cdef int prepare(self, State state) except -1 nogil
    # The child's row arrives as a copy of its first parent's genome.
    cdef int vary(self, State state, Birth* birth) except -1 nogil
    # A small change in place, for local search; only where it provides "mutation".
    cdef int mutate(self, State state, int row) except -1 nogil
    # After each survival, if a note is reserved. Of the children's state.births, only `notes` and
    # `survived` still hold. They may have been bred in earlier steps, or by another variation.
    cdef int after_survival(self, State state, int n_children) except -1 nogil


cdef class Crossover(Component):
    cdef readonly int arity
    # The child's row arrives as a copy of its first parent's genome.
    cdef int cross(self, State state, Birth* birth) except -1 nogil


cdef class Mutation(Component):
    cdef int mutate(self, State state, int row) except -1 nogil


cdef class Repair(Component):
    cdef int repair(self, State state, Birth* birth) except -1 nogil


cdef class Transform(Component):
    # Maps minimised objectives to the minimised ones that ranking sees.
    cdef int apply(self, const double* f, double* view) except -1 nogil


cdef class Archive(Component):
    cdef readonly Solutions members  # rows 0..size-1, made in `bind` with state.new_table
    cdef readonly int size
    # Sees every feasible evaluated row; returns 1 if it keeps a copy.
    cdef int offer(self, State state, int row) except -1 nogil
    # Returns 1 if a member is at least as good as f in every objective.
    cdef int covers(self, const double* f) except -1 nogil
    # Called once per step, before survival.
    cdef int settle(self, State state) except -1 nogil


cdef class Constraints(Component):
    # The greatest violation that counts as none from now on; it may be infinite. Called for the
    # first population, and then before each survival.
    cdef double tolerance(self, State state) except -1 nogil


cdef class Survival(Component):
    # Chooses the next population from the first state.size + n_children rows. It calls
    # state.retain, or copies rows itself and raises state.revision.
    cdef int select(self, State state, int n_children) except -1 nogil


cdef class Fitness(Component):
    # Fitnesses with the same tag can reuse each other's values. By default it is the class.
    cdef void* tag
    # Rates the first `count` rows: by rank (0 to count), then by score, smaller being better.
    # Scores are only needed in the ranks that hold the best `enough` rows.
    cdef int assign(
        self, State state, int count, int enough, int* rank, double* score
    ) except -1 nogil


cdef class Scalarizer(Component):
    cdef int64_t revision  # rises when values computed earlier no longer hold
    # Catches up with the run's reference points. Call it before a series of values.
    cdef int refresh(self, State state) except -1 nogil
    # Smaller is better.
    cdef double value(self, const double* f, const double* weight) except? -1 nogil
    # The values of `count` consecutive points under one weight.
    cdef int values(
        self, const double* f, int count, int m, const double* weight, double* out
    ) except -1 nogil
    # The values of one point under the rows `cells` of `weights`, or without them the first rows.
    cdef int values_by_weight(
        self, const double* f, int m, const double* weights, const int* cells, int count,
        double* out,
    ) except -1 nogil
