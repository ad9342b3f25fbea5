"""The compiled side of Python components that make a child."""

from paretoloom.components.adapters.context cimport Context, context
from paretoloom.components.core.evaluator cimport Evaluator, Improvement
from paretoloom.components.core.slots cimport (
    Crossover,
    Initialisation,
    Mating,
    Mutation,
    Repair,
    Selection,
    Variation,
)
from paretoloom.components.core.state cimport MAX_PARENTS, Birth, State

import numbers

import numpy as np

from paretoloom.components import checks

# The abstract class alone would do, but is slow to ask.
cdef tuple WHOLE_NUMBERS = (int, np.int64, numbers.Integral)


cdef int arity_of(part) except -1:
    return checks.integer(f"{type(part).__name__}.arity", getattr(part, "arity", 2), 1, MAX_PARENTS)


cdef int mutate_row(Context run, int row) except -1:
    return run.store(row, run.call("mutate", NULL, (run.x_of(row),)), False)


cdef class InitialisationBridge(Initialisation):
    cdef int create(self, State state, Birth* birth) except -1 nogil:
        with gil:
            run = context(self, state)
            return run.store(birth.row, run.call("create", birth, ()), False)


cdef class SelectionBridge(Selection):
    cdef int prepare(self, State state) except -1 nogil:
        with gil:
            return context(self, state).notify("prepare")

    cdef int pick(self, State state, Birth* birth) except -1 nogil:
        with gil:
            run = context(self, state)
            row = run.call("pick", birth, ())
            if not isinstance(row, WHOLE_NUMBERS) or not 0 <= row < state.size:
                raise run.refusal(f"a whole number from 0 to {state.size - 1}", row)
            return row


cdef class MatingBridge(Mating):
    cdef int prepare(self, State state) except -1 nogil:
        with gil:
            return context(self, state).notify("prepare")

    cdef int choose(self, State state, Selection selection, Birth* birth) except -1 nogil:
        with gil:
            run = context(self, state)
            run.selection, run.picks = selection, set()
            answer = run.call("choose", birth, (birth.n_parents,))
            # A selection may draw from beyond the population, such as from the archive.
            rows = run.indices(answer, birth.n_parents, max(run.picks | {state.size - 1}) + 1)
            for i, row in enumerate(rows):
                if row >= state.size and row not in run.picks:
                    raise run.refusal("members of the population, or draws of run.pick()", answer)
                birth.parents[i] = row
            return 0


cdef class VariationBridge(Variation):
    def __cinit__(self, part):
        self.arity = arity_of(part)

    cdef int prepare(self, State state) except -1 nogil:
        with gil:
            return context(self, state).notify("prepare")

    cdef int vary(self, State state, Birth* birth) except -1 nogil:
        with gil:
            run = context(self, state)
            return run.store(birth.row, run.call("vary", birth, (run.parents_of(birth),)), False)

    cdef int mutate(self, State state, int row) except -1 nogil:
        with gil:
            return mutate_row(context(self, state), row)


cdef class CrossoverBridge(Crossover):
    def __cinit__(self, part):
        self.arity = arity_of(part)

    cdef int cross(self, State state, Birth* birth) except -1 nogil:
        with gil:
            run = context(self, state)
            return run.store(birth.row, run.call("cross", birth, (run.parents_of(birth),)), False)


cdef class MutationBridge(Mutation):
    cdef int mutate(self, State state, int row) except -1 nogil:
        with gil:
            return mutate_row(context(self, state), row)


cdef class RepairBridge(Repair):
    cdef int repair(self, State state, Birth* birth) except -1 nogil:
        with gil:
            run = context(self, state)
            return run.store(birth.row, run.call("repair", birth, (run.x_of(birth.row),)), True)


cdef class ImprovementBridge(Improvement):
    def prepare_for(self, State state not None):
        (<Context?>self.run).trial_row = state.reserve(1)

    cdef int search(self, State state, Evaluator evaluator, Birth* birth) except -1 nogil:
        with gil:
            return improve(context(self, state), state, evaluator, birth)


cdef int improve(Context run, State state, Evaluator evaluator, Birth* birth) except -1:
    cdef int k, row = birth.row, trial = run.trial_row
    cdef bint failed
    if state.remaining() == 0:
        return 0
    f, violation = state.pool.read_f(row, 1)
    x = run.x_of(row)
    run.evaluator, run.trials = evaluator, {x.tobytes(): None}
    answer = run.call("improve", birth, (x, f[0] * run.signs + 0.0, violation[0].item()))
    if answer is None:
        return 0
    state.pool.inherit(trial, row)
    run.store(trial, answer, True)
    key = run.x_of(trial).tobytes()
    if key not in run.trials:
        if state.remaining() == 0 or not evaluator.admits(state, trial):
            return 0
        evaluator.evaluate(state, trial, 1)
    elif run.trials[key] is None:
        return 0
    else:
        f, violation, view = run.trials[key]
        failed = violation == np.inf
        for k in range(state.m):
            state.pool.f_of(trial)[k] = 0 if failed else f[k]
        for k in range(state.n_view):
            state.pool.view_of(trial)[k] = view[k]
        state.pool.violation[trial] = violation
    state.pool.copy(row, state.pool, trial)
    return 0
