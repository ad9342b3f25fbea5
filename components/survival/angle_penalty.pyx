"""The survival of RVEA (Cheng, Jin, Olhofer and Sendhoff, 2016)."""

from libc.math cimport INFINITY, floor, sqrt
from libc.stdint cimport uint64_t

from paretoloom.components.core.slots cimport Survival
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.elementary cimport power
from paretoloom.components.kernels.extent cimport Extent
from paretoloom.components.kernels.penalties cimport is_penalised
from paretoloom.components.kernels.point_columns cimport PointColumns
from paretoloom.components.kernels.sorting cimport argsort, sort_scratch

import numpy as np

from paretoloom.components import checks
from paretoloom.components.kernels.reference_directions import unit_directions


cdef inline double angle_of(double squared_chord) noexcept nogil:
    """The angle between two unit vectors, from a series for the arctangent of its 16th part."""
    cdef double t = sqrt(squared_chord) / (2 + sqrt(max(4 - squared_chord, 0))), series = 0
    cdef int i, _halving
    for _halving in range(2):
        t /= 1 + sqrt(1 + t * t)
    for i in range(21, 0, -2):
        series = 1.0 / i - t * t * series
    return 16 * t * series


cdef class AnglePenalty(Survival):
    """The survival of RVEA: one solution per reference direction (Cheng et al., 2016).

    Each solution belongs to its nearest direction, and each direction keeps its best solution. That
    is the one with the least violation, and then with the least distance from the ideal point,
    where the angle to the direction adds a penalty. A direction without a solution leaves the
    population smaller, unless `fill` is true.

    Parameters
    ----------
    divisions : int or list of two int, optional
        The divisions of the simplex lattice that gives the reference directions. Two numbers, such
        as ``[3, 2]``, give an outer and an inner layer. By default, the finest lattice that fits
        the population.
    directions : array_like, optional
        Your own reference directions, one per row, in place of `divisions`.
    alpha : float
        The penalty grows with the share of the budget that is spent, raised to this power.
    adaptation : float
        The share of the budget after which the directions are stretched again to the ranges of the
        population. With 0, they never are.
    normalise, normalize : bool, optional
        Whether to scale the objectives, from the start, instead of stretching the directions. Give
        one of the two spellings. By default, the problem's convention decides.
    fill : bool
        Whether the places of empty directions go to the next best solutions, with feasible ones
        first. This always happens while no solution is feasible, and where another part relies on a
        full population.

    Examples
    --------
    On the command line, this is ``survival=angle_penalty``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.survival import AnglePenalty
    >>> survival = AnglePenalty(fill=True)
    >>> result = loom.optimize("dtlz2", "rvea", survival=survival, evaluations=500)
    """

    uses = frozenset({"transform"})

    cdef object divisions
    cdef object given
    cdef object normalise
    cdef double alpha
    cdef double adaptation
    cdef bint fill
    cdef bint scaled
    cdef bint measured  # whether enough solutions have been feasible to give a first scale
    cdef double period  # the number of adaptations due so far; negative before the first step
    cdef PointColumns points
    cdef Extent extent  # None where outliers count like any other value
    cdef const double[:, ::1] original
    cdef double[:, ::1] directions
    cdef double[::1] apertures  # the angle from each direction to the nearest other one
    cdef int[::1] counts  # by direction
    cdef double[::1] ideal
    cdef double[::1] span
    cdef double[::1] usual  # twice the first span, or 0
    cdef double[::1] keys
    cdef double[::1] chords
    cdef int[::1] niches
    cdef int[::1] order
    cdef int[::1] moves
    cdef unsigned char[::1] keep
    cdef uint64_t[::1] scratch

    def __init__(
        self, divisions=None, directions=None, alpha=2.0, adaptation=0.1, normalise=None,
        fill=False, normalize=None
    ):
        self.divisions, self.given = divisions, directions
        self.alpha = checks.number("alpha", alpha, 0)
        self.adaptation = checks.probability("adaptation", adaptation)
        self.normalise = checks.normalise_flag(normalise, normalize)
        self.fill = checks.flag("fill", fill)

    def bind(self, State state not None):
        m = state.n_view
        self.points = PointColumns(state.merged_capacity, m)
        n = self.points.stride
        self.scaled = state.default(self.normalise, "normalise")
        if state.default(None, "detect_penalties"):
            self.extent = Extent(state.merged_capacity, m)
        if (
            m == 1
            or state.parts.survival is not self
            or "subproblems" in state.parts.provided(state.problem)
        ):
            self.fill = True
        self.period = -1
        self.original = unit_directions(self.divisions, self.given, state.population, m)
        self.directions = np.array(self.original)
        self.apertures = np.zeros(len(self.original))
        self.counts = np.zeros(len(self.original), np.intc)
        self.ideal, self.span = np.full(m, np.inf), np.ones(m)
        self.usual = np.zeros(m)
        self.keys, self.chords = np.zeros((2, n))
        self.niches, self.order, self.moves = np.zeros((3, n), np.intc)
        self.keep = np.zeros(n, np.uint8)
        self.scratch = np.zeros(sort_scratch(n), np.uint64)

    cdef int select(self, State state, int n_children) except -1 nogil:
        cdef int i, k, row, count = state.size + n_children
        cdef const double* violation = state.pool.violation
        cdef double progress = <double>state.evaluations / state.budget
        cdef int n_feasible = self.load_feasible(state, count)
        for row in range(count):
            self.order[row], self.keep[row] = row, False
        if n_feasible:
            for k in range(self.points.m):
                self.ideal[k] = min(self.ideal[k], self.points.low[k])
            # By the share spent before this brood, so that none falls just before the last step.
            self.adapt(state, <double>(state.evaluations - n_children) / state.budget)
            self.penalise(state, count, progress)
            argsort(&self.keys[0], count, &self.order[0], &self.scratch[0])
        if n_feasible < count:
            for row in range(count):
                self.keys[row] = violation[row]
            self.sort_again(count)
        if n_feasible:
            self.queue_up(count)
        if n_feasible and not self.fill:
            for row in range(count):
                self.keep[row] = (
                    self.keys[row] == 0
                    and violation[row] < INFINITY
                    and not is_penalised(state.pool.f_of(row), state.m, violation[row])
                )
        else:
            for row in range(count):
                if violation[row] > 0:
                    self.keys[row] = count
            self.sort_again(count)
            for i in range(min(count, state.population)):
                self.keep[self.order[i]] = True
        state.retain(&self.keep[0], count)
        return 0

    cdef int load_feasible(self, State state, int count) noexcept nogil:
        """Measures the feasible ones of the first `count` rows, and returns their number."""
        cdef int row, n = 0
        for row in range(count):
            self.points.rows[n] = row
            n += state.pool.violation[row] == 0
        self.points.load(state.pool.view, n)
        self.points.find_bounds(n)
        return n

    cdef int adapt(self, State state, double progress) except -1 nogil:
        cdef double period = floor(progress / self.adaptation) if self.adaptation > 0 else 0
        if self.scaled and not self.measured:
            self.measured = self.points.n > self.points.m
            self.note_ranges()
        if period == self.period:
            return 0
        if period > 0 and self.load_feasible(state, state.size):
            self.note_ranges()
        if self.period < 0 or not self.scaled:
            self.stretch(state)
        self.period = period
        return 0

    cdef void note_ranges(self) noexcept nogil:
        cdef int k
        cdef double span
        if self.extent is not None:
            self.extent.trim(self.points, self.points.n)
        for k in range(self.points.m):
            span = self.points.high[k] - self.ideal[k]
            # Stragglers within the first ranges count: they may be all that holds a piece of front.
            if self.extent is not None and self.extent.high[k] - self.ideal[k] <= self.usual[k]:
                span = self.extent.high[k] - self.ideal[k]
            if span > 1e-300:
                self.span[k] = span
                self.usual[k] = self.usual[k] or 2 * span

    cdef int stretch(self, State state) except -1 nogil:
        cdef int i, j, k, m = self.points.m, n = self.original.shape[0]
        cdef double least, most
        cdef double* chords = &self.chords[0]
        cdef double* direction
        for i in range(n):
            direction, most, chords[i] = &self.directions[i, 0], 0, 0
            for k in range(m):
                direction[k] = self.original[i, k] * (1 if self.scaled else self.span[k])
                most = max(most, direction[k])
            for k in range(m):
                direction[k] /= most
                chords[i] += direction[k] * direction[k]
            for k in range(m):
                direction[k] /= sqrt(chords[i])
            self.points.rows[i] = i
        self.points.load(&self.directions[0, 0], n)
        for i in range(n):
            self.points.distances(i, 0, n, chords)
            chords[i] = least = 2  # a right angle, for a direction that stands alone
            for j in range(n):
                least = min(least, chords[j])
            self.apertures[i] = max(angle_of(least), 1e-64)
            state.interrupt.poll()
        return 0

    cdef int penalise(self, State state, int count, double progress) except -1 nogil:
        """Sets the direction of each row, and its key to the angle-penalised distance."""
        cdef int row
        cdef double weight = self.points.m * power(progress, self.alpha)
        cdef double* angles = &self.chords[0]
        for row in range(count):
            self.points.rows[row] = row
        self.points.load(state.pool.view, count)
        self.points.rescale(&self.ideal[0], &self.span[0] if self.scaled else NULL)
        self.points.associate(
            self.directions, &self.keys[0], &self.niches[0], angles, state.interrupt
        )
        for row in range(count):
            angles[row] = angle_of(angles[row])
        for row in range(count):
            self.keys[row] *= 1 + weight * angles[row] / self.apertures[self.niches[row]]
        return 0

    cdef void sort_again(self, int count) noexcept nogil:
        """Sorts `order` by the rows' keys; equal ones keep their order."""
        cdef int i
        for i in range(count):
            self.chords[i] = self.keys[self.order[i]]
        argsort(&self.chords[0], count, &self.moves[0], &self.scratch[0])
        for i in range(count):
            self.moves[i] = self.order[self.moves[i]]
        for i in range(count):
            self.order[i] = self.moves[i]

    cdef void queue_up(self, int count) noexcept nogil:
        """Sets each row's key to the number of rows before it on its direction."""
        cdef int i, row
        for i in range(self.counts.shape[0]):
            self.counts[i] = 0
        for i in range(count):
            row = self.order[i]
            self.keys[row] = self.counts[self.niches[row]]
            self.counts[self.niches[row]] += 1
