"""The variation of MO-CMA-ES (Igel, Hansen and Roth, 2007; Voß, Hansen and Igel, 2010)."""

from libc.math cimport INFINITY, sqrt
from libc.stdint cimport int64_t

from paretoloom.components.core.slots cimport Variation
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.reals cimport clamp
from paretoloom.components.kernels.search_shape cimport SearchShapes, Shape

import numpy as np

from paretoloom.components import checks
from paretoloom.components.variation.free import free_variables

MAX_FULL_VARIABLES = 100  # beyond it, a lineage does not live to learn n² / 2 numbers
MAX_FULL_BYTES = 2**28

cdef enum:
    SPARE_SLOTS = 256  # for children that are still with a worker
    DRAWS = 10  # to find a step that leaves a corner of the bounds
    DONORS = 128  # the most members that are asked for their distribution

cdef double LARGEST = 0.5  # step sizes, as shares of the range
cdef double SMALLEST = 1e-13
cdef double DEEPEST = 2  # step sizes beyond a bound


cdef class CovarianceAdaptation(Variation):
    """The variation of MO-CMA-ES (Igel, Hansen and Roth, 2007; Voß, Hansen and Igel, 2010).

    Each solution has its own normal distribution of steps, which its children inherit. A child that
    survives lengthens its own steps and those of its parent, and stretches its distribution along
    its step. A child that does not survive shortens the steps of its parent. A parent that another
    variation has made takes over the distribution of the nearest member that has one. It works on
    real variables.

    Parameters
    ----------
    step : float
        The first step size, as a share of each variable's range.
    covariance : {"full", "diagonal"}, optional
        "full" learns rotations. For n variables it takes O(n²) time and memory per solution. It is
        the default for up to 100 free variables, unless the population would need more than 256
        MiB.

    Examples
    --------
    On the command line, this is ``variation=cma``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation import CovarianceAdaptation
    >>> variation = CovarianceAdaptation(step=0.1)
    >>> result = loom.optimize("zdt1", "mo_cma", variation=variation, evaluations=500)
    """

    encodings = frozenset({"real"})

    cdef double first_size
    cdef object covariance
    cdef int note
    cdef int[::1] free
    cdef double[::1] spans
    cdef SearchShapes shapes
    # By slot, how far the step went past each bound. Children start from there, so that most of
    # them stay on a bound that has proved good.
    cdef double[:, ::1] depths

    # A solution's note is a ticket for a slot. It lapses when the slot is given out again.
    cdef int n_slots
    cdef int64_t issued  # the latest ticket; its slot is the remainder by n_slots
    cdef int64_t[::1] tickets
    cdef int64_t[::1] parents  # the ticket of the parent, until the child's fate is known
    cdef int64_t[::1] used_at  # `issued` when the slot was last known to be in use

    def __init__(self, step=0.2, covariance=None):
        self.first_size = checks.number("step", step, 1e-12, LARGEST)
        if covariance is not None:
            self.covariance = checks.choice("covariance", covariance, ("full", "diagonal"))
        self.arity = 1

    def bind(self, State state not None):
        self.note = state.reserve_note()
        self.free = free = free_variables(state)
        lower, upper = state.space.gene_bounds
        self.spans = (upper - lower)[free]
        n, slots = len(free), 2 * state.merged_capacity + 2 * state.brood + SPARE_SLOTS
        too_large = n > MAX_FULL_VARIABLES or 4 * n * n * slots > MAX_FULL_BYTES
        diagonal = too_large if self.covariance is None else self.covariance == "diagonal"
        self.shapes = SearchShapes(slots, n, diagonal)
        self.depths = np.zeros((slots, n))
        self.n_slots = slots
        self.tickets = np.zeros(slots, np.int64)
        self.parents = np.zeros(slots, np.int64)
        self.used_at = np.full(slots, -slots, np.int64)

    cdef int vary(self, State state, Birth* birth) except -1 nogil:
        cdef int _draw, parent = self.slot_of_parent(state, birth.parents[0])
        cdef int64_t parent_ticket = self.tickets[parent]
        cdef int child = self.new_slot(state)
        self.shapes.copy(child, parent)
        self.parents[child] = parent_ticket
        birth.notes[self.note] = self.tickets[child]
        for _draw in range(DRAWS):
            if self.move(state, child, parent, state.pool.reals(birth.row)):
                return 0
        # Steps that change nothing would count as successes or failures by chance alone.
        self.shapes.reset(parent, self.first_size)
        self.shapes.reset(child, self.first_size)
        self.depths[parent, :] = 0
        self.move(state, child, parent, state.pool.reals(birth.row))
        return 0

    cdef int after_survival(self, State state, int n_children) except -1 nogil:
        cdef int i, child, parent
        cdef bint survived
        for i in range(n_children):
            child = self.slot_of(state.births[i].notes[self.note])
            if child < 0:
                continue
            survived = state.births[i].survived
            parent = self.slot_of(self.parents[child])
            self.parents[child] = 0
            if parent >= 0:
                self.shapes.count(parent, survived)
                self.limit(parent)
            if survived:
                self.shapes.count(child, True)
                self.shapes.reinforce(child)
                self.limit(child)
        return 0

    cdef bint move(self, State state, int slot, int parent, double* x) noexcept nogil:
        """Takes a step that ends at the bounds, and returns whether x has changed."""
        cdef int i, v
        cdef bint moved = False
        cdef const double* step = self.shapes.draw(slot, &state.rng)
        cdef double lower, upper, unit, depth, wanted, size = self.shapes.shape(slot).size
        for i in range(self.shapes.n):
            v, unit = self.free[i], size * self.spans[i]
            lower, upper, depth = state.space.lower[v], state.space.upper[v], self.depths[parent, i]
            if x[v] != (lower if depth < 0 else upper):
                depth = 0
            wanted = x[v] + unit * (depth + step[i])
            moved |= x[v] != clamp(wanted, lower, upper)
            x[v] = clamp(wanted, lower, upper)
            self.depths[slot, i] = clamp((wanted - x[v]) / unit, -DEEPEST, DEEPEST) if unit else 0
        return moved

    cdef inline void limit(self, int slot) noexcept nogil:
        """A solution that has converged starts over, to look for a better place."""
        cdef Shape* shape = self.shapes.shape(slot)
        if not shape.size >= SMALLEST:
            self.shapes.reset(slot, self.first_size)
        shape.size = min(shape.size, LARGEST)

    cdef inline int slot_of(self, int64_t ticket) noexcept nogil:
        cdef int slot = ticket % self.n_slots
        return slot if ticket > 0 and self.tickets[slot] == ticket else -1

    cdef inline int slot_in(self, State state, int row) noexcept nogil:
        return self.slot_of(state.pool.annex[row].notes[self.note])

    cdef int slot_of_parent(self, State state, int row) noexcept nogil:
        cdef int slot = self.slot_in(state, row)
        if slot < 0:
            slot = self.new_slot(state)
            self.borrow(state, row, slot)
            state.pool.annex[row].notes[self.note] = self.tickets[slot]
        self.used_at[slot] = self.issued
        return slot

    cdef void borrow(self, State state, int row, int slot) noexcept nogil:
        """Fills the slot of a solution that this variation has not made."""
        cdef int other = 0, found, donor = -1, stride = 1 + state.size // DONORS
        cdef double distance, to_donor = INFINITY, to_nearest = INFINITY
        while other < state.size:
            distance = state.space.distance(state.pool.genome(row), state.pool.genome(other))
            found = self.slot_in(state, other)
            if found >= 0 and distance < to_donor:
                donor, to_donor = found, distance
            if distance > 0:
                to_nearest = min(to_nearest, distance)
            other += stride
        self.depths[slot, :] = 0
        if donor < 0:
            self.shapes.reset(slot, self.first_size)
        else:
            self.shapes.copy(slot, donor)
        # In a population that has already converged, long steps would fail for a long time.
        cdef Shape* shape = self.shapes.shape(slot)
        shape.size = max(min(shape.size, sqrt(to_nearest / self.shapes.n)), 1e6 * SMALLEST)

    cdef int new_slot(self, State state) noexcept nogil:
        """Goes round the slots, and passes over those that were in use within the last round."""
        cdef int row, slot
        while True:
            self.issued += 1
            if self.issued % (self.n_slots // 2) == 0:
                for row in range(state.size):
                    slot = self.slot_in(state, row)
                    if slot >= 0:
                        self.used_at[slot] = self.issued
            slot = self.issued % self.n_slots
            if self.issued - self.used_at[slot] >= self.n_slots:
                self.tickets[slot] = self.used_at[slot] = self.issued
                self.parents[slot] = 0
                return slot
