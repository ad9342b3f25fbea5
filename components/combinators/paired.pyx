"""Two populations that see the same children, as in CCMO (Tian and others, 2021)."""

cimport cython
from libc.string cimport memcpy

from paretoloom.components.core.slots cimport Constraints, Selection, Survival
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport uniform

from dataclasses import replace

from paretoloom.components import checks
from paretoloom.components.adapters.adapter import subcomponent
from paretoloom.components.errors import CompositionError


@cython.final
cdef class PairedSurvival(Survival):
    """Two populations that choose from the same children, as in CCMO (Tian et al., 2021).

    The first population is the run's own. It is ranked under the run's constraint handling, and it
    is the result. The second population only supplies parents. The run's selection works on each
    population separately.

    Parameters
    ----------
    first, second : Survival
        The survival of each population.
    second_constraints : Constraints
        The constraint handling of the second population.
    probability : float
        The probability that the parents of a child come from the first population.

    Examples
    --------
    On the command line, this is ``survival=paired`` or ``survival=two_views``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.combinators.paired import PairedSurvival
    >>> from paretoloom.components.constraints import IgnoredConstraints
    >>> from paretoloom.components.survival import Truncation
    >>> survival = PairedSurvival(Truncation(), Truncation(), IgnoredConstraints())
    >>> result = loom.optimize("osy", survival=survival, evaluations=500)
    """

    cdef readonly Survival first
    cdef Survival second
    cdef Constraints second_constraints
    cdef double probability
    # The second population has a state of its own, so its parts need not know that they are second.
    cdef State other
    cdef Selection source  # picks from the second population
    cdef int first_guest  # from this row on, the pool has room for a copy of each row of the other

    def __init__(self, first, second, second_constraints, probability=0.15):
        self.first = subcomponent("first", first, Survival)
        self.second = subcomponent("second", second, Survival)
        self.second_constraints = subcomponent(
            "second_constraints", second_constraints, Constraints
        )
        self.probability = checks.probability("probability", probability)

    def children(self):
        """Only the first survival, since the other parts are bound to the second state."""
        for name, part in self.sides().items():
            part.path = part.path or f"{self.path or 'survival'}.{name}"
        return [self.first]

    cdef dict sides(self):
        return {
            "first": self.first,
            "second": self.second,
            "second_constraints": self.second_constraints,
        }

    @property
    def uses(self):
        return frozenset().union(*[part.needs | part.uses for part in self.second.walk()])

    @property
    def concurrent(self):
        parts = self.second.walk() + self.second_constraints.walk()
        return all([part.concurrent for part in parts])

    def check(self, parts, problem):
        outer = parts.survival
        while outer is not self and isinstance(outer, PairedSurvival):
            outer = outer.first
        if outer is not self:
            raise CompositionError(
                f"{self.label} must see every child, so it cannot be a part of {outer.label}; "
                "make it the outer survival, or use stages=sequence"
            )
        self.second_parts(parts).check_parts(problem)

    cdef second_parts(self, parts):
        """The composition as the second population sees it. Parts that watch it are copies."""
        return replace(
            parts,
            selection=parts.selection.spawn(),
            scalarizer=None if parts.scalarizer is None else parts.scalarizer.spawn(),
            constraints=self.second_constraints,
            survival=self.second,
        )

    cdef list own_parts(self):
        parts = self.other.parts
        own = parts.scalarizer, parts.selection, parts.constraints, parts.survival
        return [part for part in own if part is not None]

    def default_brood(self, population):
        return max(self.first.default_brood(population), self.second.default_brood(population))

    def room(self, population):
        return self.first.room(population)

    def bind(self, State state not None):
        self.other = State(
            state.problem, self.second_parts(state.parts),
            population=state.population,
            room=self.second.room(state.population),
            brood=state.brood,
            n_view=state.n_view if state.pool.transformed else 0,
            evaluations=state.budget, seed=state.draw_seed() >> 1, stream=0,
        )
        self.other.interrupt = state.interrupt
        self.other.weights, self.other.neighbours = state.weights, state.neighbours
        for part in self.own_parts():
            part.bind_all(self.other)
        self.source = self.second.parent_source(self.other.parts.selection)
        self.first_guest = state.reserve(self.other.pool.capacity)

    def parent_source(self, selection):
        cdef _EitherPopulation both = _EitherPopulation()
        both.pair, both.first = self, self.first.parent_source(selection)
        return both

    def start(self, State state not None):
        cdef int row
        cdef State other = self.other
        for row in range(state.size):
            other.pool.copy(row, state.pool, row)
        other.size, other.fences = state.size, state.fences
        other.revision += 1
        self.catch_up(state)
        for top in self.own_parts():
            for part in top.walk():
                part.start(other)
        other.waive(self.second_constraints.tolerance(other), 0, other.size)

    cdef inline void catch_up(self, State state) noexcept nogil:
        self.other.evaluations, self.other.budget = state.evaluations, state.budget
        self.other.failures, self.other.steps = state.failures, state.steps
        self.other.n_notes, self.other.n_stamped = state.n_notes, state.n_stamped

    cdef int select(self, State state, int n_children) except -1 nogil:
        cdef int child, size = self.other.size
        self.catch_up(state)
        memcpy(self.other.births, state.births, n_children * sizeof(Birth))
        for child in range(n_children):
            self.other.pool.copy(size + child, state.pool, state.size + child)
            self.other.births[child].row = size + child
        self.other.waive(self.second_constraints.tolerance(self.other), size, size + n_children)
        self.other.rated_by = NULL
        self.second.select(self.other, n_children)
        if state.n_notes:
            self.other.mark_survivors(n_children)
            for child in range(n_children):
                state.births[child].survived |= self.other.births[child].survived
        if self.other.stopped:
            with gil:
                state.stop(self.other.stop_reason)
        return self.first.select(state, n_children)


@cython.final
cdef class _EitherPopulation(Selection):
    """All candidates for a child come from one population; the second's are copied to the pool."""

    cdef PairedSurvival pair
    cdef Selection first
    cdef bint on_first

    cdef int prepare(self, State state) except -1 nogil:
        self.first.prepare(state)
        return self.pair.source.prepare(self.pair.other)

    cdef int begin(self, State state, Birth* birth) except -1 nogil:
        self.on_first = uniform(&state.rng) < self.pair.probability
        if self.on_first:
            return self.first.begin(state, birth)
        return self.pair.source.begin(self.pair.other, birth)

    cdef int pick(self, State state, Birth* birth) except -1 nogil:
        if self.on_first:
            return self.first.pick(state, birth)
        cdef int row = self.pair.source.pick(self.pair.other, birth)
        state.pool.copy(self.pair.first_guest + row, self.pair.other.pool, row)
        return self.pair.first_guest + row
