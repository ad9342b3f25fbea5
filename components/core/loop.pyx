"""The one loop that runs every composition."""

cimport cython
from libc.stdint cimport int64_t
from libc.string cimport memcpy, memset

from paretoloom.components.core.base_problem cimport BaseProblem
from paretoloom.components.core.evaluator cimport Evaluator, Improvement
from paretoloom.components.core.novelty cimport Novelty
from paretoloom.components.core.slots cimport (
    Archive,
    Constraints,
    Initialisation,
    Mating,
    Repair,
    Scalarizer,
    Selection,
    Survival,
    Variation,
    Weights,
)
from paretoloom.components.core.solutions cimport Solutions
from paretoloom.components.core.state cimport MAX_PARENTS, Birth, State
from paretoloom.components.kernels.penalties cimport PenaltyDetector, is_penalised

from dataclasses import replace

import numpy as np

from paretoloom.components import checks
from paretoloom.components.core.composition import Composition
from paretoloom.components.core.samples import Samples
from paretoloom.components.core.validity import KeepValid
from paretoloom.components.errors import CompositionError, InputError, ParameterError
from paretoloom.components.kernels.seating import MOST_SEATS, seated
from paretoloom.components.limits import MAX_POPULATION

# When repeats are refused: how often to breed again, then how often to try a random genome.
cdef enum:
    BREEDING_ATTEMPTS = 50
    SAMPLING_ATTEMPTS = 20000

EXHAUSTED = "exhausted: no solution was found that had not been evaluated before"


@cython.final
cdef class Loop:
    """One run of a composition on a problem. Making it checks everything; `run` does the work.

    `start` gives members of the first population: rows in natural form, which are repaired and
    evaluated, or `Samples`, which cost nothing. `known` are such `Samples` beside the rows;
    where each row serves a subproblem, the first population is then sorted onto those.
    `stream` separates the generators of a seed's stages. A `Novelty` refuses repeated genomes.

    With an `exchange`, children are sent away for evaluation whenever it has room, and a brood is
    made of those that come back first. The problem must then have their values ready.

    With a `PenaltyDetector` as `penalties`, solutions with penalty values rank as infeasible.

    `observer`, if set, is called after the first population, and then after each step that
    reaches the number of evaluations that it last returned. With `shows_merged` it may also ask
    for `merged`.
    """

    cdef readonly State state
    cdef public object observer
    cdef public object exchange
    cdef public bint shows_merged
    cdef object last_merged
    cdef double[:, ::1] returned_weights
    cdef int64_t observer_due
    cdef bint used
    cdef bint unsorted
    cdef int n_given  # rows of the first population that came from `start`
    cdef int n_known  # those of them that came with their values
    cdef Evaluator evaluator
    cdef Weights weights
    cdef Initialisation initialisation
    cdef Selection selection
    cdef Mating mating
    cdef Variation variation
    cdef Repair repair
    cdef Improvement improvement
    cdef Archive archive
    cdef Constraints constraints  # None where no violation is overlooked
    cdef Survival survival

    def __cinit__(
        self, BaseProblem problem not None, composition, *, population, evaluations,
        seed=1, stream=0, brood=None, start=None, known=None, Novelty novelty=None,
        PenaltyDetector penalties=None,
    ):
        if problem.space is None:
            raise InputError(f"{type(problem).__name__}.__init__ must call BaseProblem.__init__")
        parts = checks.instance("composition", composition, Composition).spawn()
        parts.check(problem)
        if not problem.space.plain:
            parts = replace(parts, repair=KeepValid(parts.repair))
        population = checks.integer("population", population, 1, MAX_POPULATION)
        self.state = State(
            problem, parts,
            population=population,
            room=parts.survival.room(population),
            brood=parts.survival.default_brood(population) if brood is None else brood,
            n_view=0 if parts.transform is None else parts.transform.n_outputs(problem),
            evaluations=evaluations, seed=seed, stream=stream,
        )
        self.unsorted = known is not None
        for given in (known, start):
            if given is not None:
                self.load_start(given)
        if self.state.budget < population - self.n_known:
            raise ParameterError(
                "evaluations",
                f"must cover the first population of {population}; got {self.state.budget}. "
                "Raise evaluations or lower population",
            )
        for part in parts.filled().values():
            part.bind_all(self.state)
        if not 1 <= parts.variation.arity <= MAX_PARENTS:
            raise CompositionError(f"{parts.variation.label} must take 1 to {MAX_PARENTS} parents")
        if penalties is not None:
            self.state.fences = penalties.fences
        self.evaluator = Evaluator(parts.transform, parts.archive, novelty, penalties)
        self.weights = parts.weights
        self.initialisation = parts.initialisation
        self.selection = parts.survival.parent_source(parts.selection)
        self.mating = parts.mating
        self.variation = parts.variation
        self.repair = parts.repair
        self.improvement = parts.improvement
        self.archive = parts.archive
        self.survival = parts.survival
        if parts.constraints is not None and not parts.constraints.strict:
            self.constraints = parts.constraints

    cdef load_start(self, start):
        known = isinstance(start, Samples)
        x = checks.array("start", start.x if known else start, 2)
        if self.n_given + len(x) > self.state.population:
            raise ParameterError(
                "start",
                f"has {len(x)} rows, more than the population of {self.state.population}; "
                "drop some or raise population",
            )
        self.n_given += self.state.pool.write_x(self.n_given, x, "start")
        if known:
            self.load_values(self.n_known, start.f, start.violation, len(x))
            self.n_known = self.n_given

    cdef load_values(self, int first, f, violation, int count):
        cdef int i, k, m = self.state.m
        cdef double[:, ::1] values = np.ascontiguousarray(
            np.reshape(f, (count, m)) * self.state.problem.signs
        )
        for i in range(count):
            self.state.pool.violation[first + i] = violation[i]
            for k in range(m):
                self.state.pool.f_of(first + i)[k] = values[i, k]

    def remember(self, samples):
        """Before `run`: show earlier solutions to the archive and the ideal point."""
        if self.used or not len(samples):
            return
        cdef int count = len(checks.array("x", samples.x, 2))
        cdef int first = self.state.reserve(count)
        self.state.pool.write_x(first, samples.x)
        self.load_values(first, samples.f, samples.violation, count)
        self.evaluator.record(self.state, first, count)

    def adopt(self, samples):
        """Between steps: let solutions that were evaluated elsewhere compete, at no cost."""
        cdef int child, count
        cdef Birth* birth
        if self.state.size < self.state.population:
            return  # the run ended before its first population was whole
        for first in range(0, len(samples), self.state.brood):
            some = samples[first:first + self.state.brood]
            count = self.state.pool.write_x(self.state.size, some.x)
            self.load_values(self.state.size, some.f, some.violation, count)
            for child in range(count):
                birth = self.conceive(child, 1)
                birth.parents[0], birth.local = birth.row, False
                self.evaluator.admits(self.state, birth.row)
            self.evaluator.record(self.state, self.state.size, count)
            self.improve(0, 0)
            self.select(count)

    def run(self):
        """Spend the budget, or stop earlier when told to. The GIL is released meanwhile."""
        if self.used:
            raise InputError("a loop runs once; make a new one")
        self.used = True
        if self.exchange is not None:
            self.returned_weights = np.empty((self.state.brood, self.state.m))
        with nogil:
            self.populate()
        if self.state.size == self.state.population:
            for part in self.state.parts.walk():
                part.start(self.state)
            if self.unsorted:
                self.sort_onto_subproblems()
            self.tolerate(0, self.state.size)
        self.observe()
        with nogil:
            while self.state.remaining() > 0:
                self.step()
                if self.state.evaluations >= self.observer_due:
                    self.observe()
                self.state.interrupt.poll()
        while self.exchange is not None and self.exchange.under_way:  # after an early stop
            self.step_by_exchange(self.state.brood)

    cdef sort_onto_subproblems(self):
        """A good design on the wrong subproblem would soon be replaced by a poor child."""
        cdef int cell, size = self.state.size
        cdef Solutions table, pool = self.state.pool
        cdef Scalarizer scalarizer = self.state.parts.scalarizer
        cdef double[:, ::1] values
        has_cells = {"cells", "subproblems"} <= self.state.parts.provided(self.state.problem)
        if not has_cells or scalarizer is None or size > MOST_SEATS:
            return
        values, table = np.empty((size, size)), self.state.new_table(size)
        scalarizer.refresh(self.state)
        for cell in range(size):
            table.copy(cell, pool, cell)
            scalarizer.values(
                pool.f_of(0), size, self.state.m, &self.state.weights[cell, 0], &values[cell, 0]
            )
        for cell, row in enumerate(seated(np.asarray(values), pool.read_f(0, size)[1])):
            pool.copy(cell, table, row)
        self.state.revision += 1

    def population(self):
        return self.export(self.state.pool, self.state.size)

    def merged(self):
        """For the observer: parents and children before the latest survival, if there was one."""
        if not self.shows_merged:
            raise InputError("set shows_merged before the run, to see parents and children")
        return self.population() if self.last_merged is None else self.last_merged

    def archived(self):
        """The archive's members, or None without an archive."""
        if self.archive is None or self.archive.members is None:
            return None
        return self.export(self.archive.members, self.archive.size)

    cdef export(self, Solutions table, int count):
        cdef int row
        f, violation = table.read_f(0, count)
        for row in range(count):
            if table.annex[row].waived:
                violation[row] = table.annex[row].waived
            elif is_penalised(table.f_of(row), table.m, table.violation[row]):
                violation[row] = 0
        return Samples(table.read_x(0, count), f * self.state.problem.signs + 0.0, violation)

    cdef int observe(self) except -1 with gil:
        due = None if self.observer is None else self.observer(self)
        self.observer_due = self.state.budget + 1 if due is None else due
        return 0

    cdef int keep_merged(self, int n_children) except -1 with gil:
        self.last_merged = self.export(self.state.pool, self.state.size + n_children)
        return 0

    cdef int exhausted(self) except -1 with gil:
        self.state.stop(EXHAUSTED)
        return 0

    cdef int populate(self) except -1 nogil:
        cdef int count = 0
        cdef Birth* birth
        while count < self.state.population:
            birth = self.conceive(count, 0)
            if count < self.n_known:
                self.evaluator.admits(self.state, count)
            else:
                if count >= self.n_given:
                    self.initialisation.create(self.state, birth)
                if not (self.finish(birth) or self.resample(birth)):
                    break
            count += 1
            self.state.interrupt.poll()
        self.evaluator.record(self.state, 0, self.n_known)
        self.evaluator.evaluate(self.state, self.n_known, count - self.n_known)
        self.improve(self.n_known, count)
        self.state.size = count
        self.state.revision += 1
        return 0

    cdef int step(self) except -1 nogil:
        cdef int count = 0, wanted = <int>min(self.state.brood, self.state.remaining())
        self.selection.prepare(self.state)
        self.mating.prepare(self.state)
        self.variation.prepare(self.state)
        if self.exchange is not None:
            return self.step_by_exchange(wanted)
        while count < wanted and self.breed(self.conceive(count, self.variation.arity)):
            count += 1
            if count & 31 == 0:
                self.state.interrupt.poll()
        if count == 0:
            return 0
        self.evaluator.evaluate(self.state, self.state.size, count)
        self.improve(0, count)
        return self.select(count)

    cdef inline int select(self, int count) except -1 nogil:
        self.tolerate(self.state.size, self.state.size + count)
        if self.shows_merged and self.state.evaluations >= self.observer_due:
            self.keep_merged(count)
        if self.state.n_notes:
            self.state.stamp(count)
        self.state.rated_by = NULL
        self.survival.select(self.state, count)
        if self.state.n_notes:
            self.state.mark_survivors(count)
            self.variation.after_survival(self.state, count)
        self.state.steps += 1
        return 0

    cdef int step_by_exchange(self, int wanted) except -1 with gil:
        cdef int count = 0
        cdef int64_t promised
        cdef Birth* birth
        exchange = self.exchange
        while count < wanted:
            while exchange.has_room() and count + exchange.under_way < self.state.remaining():
                birth = self.conceive(count, self.variation.arity)
                if self.breed(birth):
                    exchange.send(self.state.pool.read_x(birth.row, 1), self.passport(birth))
            if not exchange.under_way:
                break
            x, passport = exchange.receive()
            self.readmit(count, x, passport)
            count += 1
        if count == 0:
            return 0
        self.evaluator.evaluate(self.state, self.state.size, count)
        promised = exchange.under_way  # which local search must leave unspent
        self.state.budget -= promised
        try:
            self.improve(0, count)
        finally:
            self.state.budget += promised
        return self.select(count)

    cdef passport(self, Birth* birth):
        """A copy of the record and its weight, since the next child overwrites both."""
        return (<char*>birth)[:sizeof(Birth)], (<const char*>birth.weight)[:8 * self.state.m]

    cdef readmit(self, int child, x, passport):
        cdef bytes record, weight
        cdef Birth* birth = self.state.births + child
        record, weight = passport
        memcpy(birth, <const char*>record, sizeof(Birth))
        memcpy(&self.returned_weights[child, 0], <const char*>weight, 8 * self.state.m)
        birth.row, birth.weight = self.state.size + child, &self.returned_weights[child, 0]
        self.state.pool.write_x(birth.row, x)

    cdef inline int tolerate(self, int first, int end) except -1 nogil:
        if self.constraints is not None:
            self.state.waive(self.constraints.tolerance(self.state), first, end)
        return 0

    cdef inline Birth* conceive(self, int child, int n_parents) except NULL nogil:
        cdef Birth* birth = self.state.births + child
        birth.row = self.state.size + child
        birth.n_parents = n_parents
        birth.subproblem = -1
        birth.local = True
        memset(birth.notes, 0, sizeof(birth.notes))
        birth.weight = &self.state.weights[0, 0]
        if self.weights is not None:
            self.weights.assign(self.state, birth)
        return birth

    cdef inline int breed(self, Birth* birth) except -1 nogil:
        """Make one child; returns 0 if no new one can be found."""
        cdef int _attempt
        for _attempt in range(BREEDING_ATTEMPTS):
            self.selection.begin(self.state, birth)
            self.mating.choose(self.state, self.selection, birth)
            self.state.pool.inherit(birth.row, birth.parents[0])
            self.variation.vary(self.state, birth)
            if self.finish(birth):
                return 1
            memset(birth.notes, 0, sizeof(birth.notes))
        return self.resample(birth)

    cdef int resample(self, Birth* birth) except -1 nogil:
        cdef int _attempt
        for _attempt in range(SAMPLING_ATTEMPTS):
            self.state.space.sample(&self.state.rng, self.state.pool.genome(birth.row))
            if self.finish(birth):
                return 1
            self.state.interrupt.poll()
        return self.exhausted()

    cdef inline int finish(self, Birth* birth) except -1 nogil:
        """Ready a genome for evaluation; returns 0 for a refused repeat."""
        if self.repair is not None:
            self.repair.repair(self.state, birth)
        if self.improvement is not None:
            self.improvement.refine(self.state, birth)
        return self.evaluator.admits(self.state, birth.row)

    cdef inline int improve(self, int first, int end) except -1 nogil:
        """Let local search, then the archive, have their turn on evaluated children."""
        cdef int child
        if self.improvement is not None:
            for child in range(first, end):
                self.improvement.search(self.state, self.evaluator, self.state.births + child)
        if self.archive is not None:
            self.archive.settle(self.state)
        return 0
