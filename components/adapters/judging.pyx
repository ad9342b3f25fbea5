"""The compiled side of Python components that weigh, rate and keep solutions."""

from libc.stdint cimport int64_t

from paretoloom.components.adapters.context cimport Context, context
from paretoloom.components.core.slots cimport (
    Archive,
    Constraints,
    Fitness,
    Scalarizer,
    Survival,
    Transform,
    Weights,
)
from paretoloom.components.core.solutions cimport Solutions
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.plain_numbers cimport array_of

import numbers

import numpy as np

from paretoloom.components import checks
from paretoloom.components.adapters.context import samples_of
from paretoloom.components.kernels.neighbours import nearest_neighbours
from paretoloom.components.limits import MAX_OBJECTIVES, MAX_POPULATION, check_table_size


cdef int gather(Solutions table, const int[::1] rows, Solutions spare) except -1:
    """Make `rows` the first rows of the table, in their order."""
    cdef int i, count = rows.shape[0]
    spare.grow(count)
    for i in range(count):
        spare.copy(i, table, rows[i])
    for i in range(count):
        table.copy(i, spare, i)
    return 0


cdef class WeightsBridge(Weights):
    cdef int cursor

    def prepare_for(self, State state not None):
        cdef Context run = self.run
        count, name = state.population, type(run.part).__name__
        wanted = f"{count} rows of {state.m} finite weights, none negative and no row all zero"
        answer = run.call("vectors", NULL, (count,))
        weights = run.numbers(answer, (count, state.m), wanted)
        if not (0 <= weights.min() and weights.max() <= 1e100 and weights.any(axis=1).all()):
            raise run.refusal(wanted, answer)
        size = state.default(getattr(run.part, "neighbours", None), "neighbours")
        size = min(checks.integer(f"{name}.neighbours", size, 1), count)
        check_table_size(
            f"{count:,} neighbourhoods of {size:,}", 4 * count * size, f"lower {name}.neighbours"
        )
        state.weights, state.neighbours = weights, nearest_neighbours(weights, size)

    cdef int assign(self, State state, Birth* birth) except -1 nogil:
        with gil:
            context(self, state)
        if birth.n_parents == 0:
            birth.subproblem = birth.row
        else:
            birth.subproblem = self.cursor
            self.cursor = (self.cursor + 1) % state.population
        birth.weight = &state.weights[birth.subproblem, 0]
        return 0


cdef class ScalarizerBridge(Scalarizer):
    cdef int64_t seen_ideal
    cdef int64_t seen_population

    cdef int refresh(self, State state) except -1 nogil:
        with gil:
            context(self, state)
        # It may measure from either reference point, so old values expire when either moves.
        if self.seen_ideal != state.ideal_revision or self.seen_population != state.revision:
            self.seen_ideal, self.seen_population = state.ideal_revision, state.revision
            self.revision += 1
        return 0

    cdef double value(self, const double* f, const double* weight) except? -1 nogil:
        with gil:
            return scalarize(self.run, f, weight)


cdef double scalarize(Context run, const double* f, const double* weight) except? -1:
    cdef int m = run.state.m
    if run.state.ideal_revision == 0:
        return 0  # nothing is feasible yet, so violations decide and there is no ideal point
    answer = run.call("scalarize", NULL, (run.in_users_signs(f), array_of(weight, m, False)))
    if isinstance(answer, float) and answer == answer:
        return answer
    return run.numbers(answer, (), "one number")


cdef class TransformBridge(Transform):
    cdef object output_signs

    def n_outputs(self, problem):
        name = f"{type(self.part).__name__}.senses"
        senses = getattr(self.part, "senses", problem.senses)
        senses = list(senses) if isinstance(senses, (list, tuple)) else [senses]
        self.output_signs = np.array(
            [1.0 if checks.choice(name, s, ("min", "max")) == "min" else -1.0 for s in senses]
        )
        return checks.integer(f"the length of {name}", len(senses), 1, MAX_OBJECTIVES)

    def prepare_for(self, State state not None):
        self.n_outputs(state.problem)

    cdef int apply(self, const double* f, double* view) except -1 nogil:
        with gil:
            return transform(self.run, self.output_signs, f, view)


cdef int transform(Context run, signs, const double* f, double* view) except -1:
    cdef int k, count = len(signs)
    answer = run.call("transform", NULL, (run.in_users_signs(f),))
    values = run.numbers(answer, (count,), f"{count} numbers, one for each of its senses") * signs
    for k in range(count):
        view[k] = values[k]
    return 0


cdef class FitnessBridge(Fitness):
    def __cinit__(self):
        self.tag = <void*>self  # the class is the same for all Python fitnesses

    cdef int assign(
        self, State state, int count, int enough, int* rank, double* score
    ) except -1 nogil:
        with gil:
            return rate(context(self, state), count, rank, score)


cdef int rate(Context run, int count, int* rank, double* score) except -1:
    cdef int row
    f, scores = run.state.pool.read_f(0, count)
    feasible = scores == 0
    n = int(feasible.sum())
    if n:
        answer = run.call("rate", NULL, (f[feasible] * run.signs + 0.0,))
        scores[feasible] = run.numbers(answer, (n,), f"{n} numbers, one per row of f")
    for row in range(count):
        rank[row], score[row] = not feasible[row], scores[row]
    return 0


cdef class ConstraintsBridge(Constraints):
    cdef double tolerance(self, State state) except -1 nogil:
        with gil:
            run = context(self, state)
            answer = run.call("tolerance", NULL, ())
            if not (isinstance(answer, numbers.Real) and answer >= 0):
                raise run.refusal("a number of at least 0", answer)
            return answer


cdef class SurvivalBridge(Survival):
    cdef Solutions spare

    def default_brood(self, population):
        brood = getattr(self.part, "brood", population)
        return checks.integer(f"{type(self.part).__name__}.brood", brood, 1, MAX_POPULATION)

    def prepare_for(self, State state not None):
        self.spare = state.new_table(state.population)

    cdef int select(self, State state, int n_children) except -1 nogil:
        cdef int count = state.size + n_children
        with gil:
            run = context(self, state)
            candidates = samples_of(state.pool, count, run.signs)
            answer = run.call("survive", NULL, (candidates, state.population))
            gather(state.pool, run.indices(answer, state.population, count), self.spare)
        state.size = state.population
        state.revision += 1
        return 0


cdef class ArchiveBridge(Archive):
    """New solutions wait among the members until the Python object chooses which to keep."""

    cdef Solutions spare
    cdef bint changed

    def prepare_for(self, State state not None):
        self.members, self.spare = state.new_table(64), state.new_table(1)

    cdef int offer(self, State state, int row) except -1 nogil:
        if self.size == self.members.capacity:
            self.members.grow(self.size + self.size // 2)
        self.members.copy(self.size, state.pool, row)
        self.changed = True
        # Local search asks whether it is new; whether it stays is settled later.
        cdef int covered = self.covers(state.pool.f_of(row))
        self.size += 1
        return not covered

    cdef int settle(self, State state) except -1 nogil:
        if not self.changed:
            return 0
        with gil:
            run = context(self, state)
            answer = run.call("keep", NULL, (samples_of(self.members, self.size, run.signs),))
            rows = np.unique(run.indices(answer, -1, self.size))
            gather(self.members, rows, self.spare)
            self.size, self.changed = len(rows), False
        return 0
