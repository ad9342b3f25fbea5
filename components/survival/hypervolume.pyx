from libc.stdint cimport int64_t

from paretoloom.components.core.slots cimport Survival
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.hypervolume.least_contributor cimport (
    ContributionTracker,
    new_tracker,
)
from paretoloom.components.kernels.hypervolume.reference_point cimport HypervolumeReference
from paretoloom.components.kernels.incremental_ranking cimport IncrementalRanker
from paretoloom.components.kernels.ranking cimport Ranker

import numpy as np

from paretoloom.components.errors import CompositionError
from paretoloom.components.kernels.hypervolume.least_contributor import MAX_OBJECTIVES
from paretoloom.components.kernels.hypervolume.reference_point import (
    check_reference_fits,
    parse_reference,
    reference_for_run,
)


cdef class LeastContributor(Survival):
    """The survival of SMS-EMOA: the least hypervolume contributor leaves (Beume et al., 2007).

    It takes in one child at a time. Then it removes the solution of the worst front that
    contributes least to the hypervolume of that front. The contributions are exact, for up to 12
    objectives. The default brood is one child.

    Parameters
    ----------
    reference : float, array_like or "adaptive", optional
        The reference point of the hypervolume, in the problem's units. One number stands for all
        objectives. An adaptive point lies beyond the worst values of the front, by the range of the
        front. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``survival=hypervolume``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.survival import LeastContributor
    >>> survival = LeastContributor(reference=[11, 11])
    >>> result = loom.optimize("zdt1", survival=survival, evaluations=500)
    """

    uses = frozenset({"transform"})

    cdef readonly object hypervolume_reference
    cdef HypervolumeReference reference
    cdef Ranker ranker
    cdef IncrementalRanker ranking
    # The first front has its own record. Later ones share two, so that a short-lived last front
    # leaves the record of the large one before it intact.
    cdef ContributionTracker first_front
    cdef ContributionTracker later_front
    cdef ContributionTracker other_front
    cdef int later_rank
    cdef int other_rank
    cdef int64_t revision  # of the population that the members stand for

    # Solutions keep their member number while their rows change.
    cdef int capacity
    cdef int spare  # the number that the next child takes
    cdef int[::1] rows  # by member
    cdef int64_t[::1] ages  # the order of arrival
    cdef double[::1] violations
    cdef double[::1] excesses  # see HypervolumeReference.excess
    cdef int64_t arrivals
    cdef int n_infeasible
    cdef int n_outside
    cdef int[::1] ranks

    def __init__(self, reference=None):
        self.hypervolume_reference = parse_reference(reference)

    def default_brood(self, population):
        return 1

    def shared_parameters(self):
        return {"hypervolume_reference": self.hypervolume_reference}

    def check(self, parts, problem):
        check_reference_fits(self.hypervolume_reference, self, parts, problem)
        m = problem.n_objectives if parts.transform is None else parts.transform.n_outputs(problem)
        if m > MAX_OBJECTIVES:
            raise CompositionError(
                f"{self.label} computes exact hypervolumes, for at most {MAX_OBJECTIVES} "
                f"objectives, but problem={problem.name} has {m}; use algorithm=hype, "
                "which estimates them"
            )

    def bind(self, State state not None):
        self.capacity = state.parts.survival.room(state.population) + 1
        self.reference = reference_for_run(self.hypervolume_reference, state)
        self.ranker = Ranker(self.capacity, state.n_view, state.interrupt)
        self.ranking = IncrementalRanker(self.capacity, state.n_view)
        self.first_front = new_tracker(self.capacity, self.reference, state.interrupt)
        self.later_front = new_tracker(self.capacity, self.reference, state.interrupt)
        self.other_front = new_tracker(self.capacity, self.reference, state.interrupt)
        self.revision = -1
        self.rows = np.zeros(self.capacity, np.intc)
        self.ages = np.zeros(self.capacity, np.int64)
        self.violations = np.zeros(self.capacity)
        self.excesses = np.zeros(self.capacity)
        self.ranks = np.zeros(self.capacity, np.intc)

    cdef int select(self, State state, int n_children) except -1 nogil:
        cdef int row, loser, child, end = state.size + n_children
        if self.revision != state.revision:
            self.load(state)
        for row in range(state.size, end):
            child = self.spare
            self.admit(state, child, row)
            loser = self.worst(child)
            if loser != child:
                self.rows[child] = self.rows[loser]
                state.pool.copy(self.rows[child], state.pool, row)
                state.revision += 1
            self.dismiss(loser)
            if row + 1 < end:
                state.interrupt.poll()
        self.revision = state.revision
        return 0

    cdef int load(self, State state) except -1 nogil:
        cdef int row
        empty(self.first_front)
        empty(self.later_front)
        empty(self.other_front)
        self.ranking.clear()
        self.n_infeasible = self.n_outside = 0
        self.ranker.sort(state.pool.view, state.pool.violation, state.size, &self.ranks[0])
        for row in range(self.capacity):
            self.violations[row] = 0
        for row in range(state.size):
            if self.enrol(state, row, row):
                self.ranking.put(row, state.pool.view_of(row), self.ranks[row])
        self.spare = state.size
        return 0

    cdef inline bint enrol(self, State state, int member, int row) noexcept nogil:
        """Returns whether the solution is feasible."""
        cdef bint feasible = state.pool.violation[row] <= 0
        self.arrivals += 1
        self.rows[member] = row
        self.ages[member] = self.arrivals
        self.violations[member] = state.pool.violation[row]
        self.excesses[member] = self.reference.excess(state.pool.view_of(row)) if feasible else -1
        self.n_infeasible += not feasible
        self.n_outside += self.excesses[member] >= 0
        return feasible

    cdef inline void admit(self, State state, int member, int row) noexcept nogil:
        cdef int i
        if self.enrol(state, member, row):
            self.ranking.insert(member, state.pool.view_of(row))
            for i in range(self.ranking.n_demoted):
                self.leave_front(self.ranking.demoted[i])

    cdef inline void leave_front(self, int member) noexcept nogil:
        if self.first_front.holds(member):
            self.first_front.remove(member)
        elif self.later_front.holds(member):
            self.later_front.remove(member)
        elif self.other_front.holds(member):
            self.other_front.remove(member)

    cdef inline void dismiss(self, int member) noexcept nogil:
        if self.violations[member] > 0:
            self.violations[member] = 0
            self.n_infeasible -= 1
        else:
            self.n_outside -= self.excesses[member] >= 0
            self.leave_front(member)
            self.ranking.remove(member)
        self.spare = member

    cdef int worst(self, int child) except -1 nogil:
        """The member to drop, just after `child` came in."""
        cdef int member, rank = self.ranking.depth - 1
        cdef bint child_is_there = self.ranking.ranks[child] == rank
        if self.n_infeasible:
            return self.greatest(&self.violations[0], -1)
        if self.ranking.sizes[rank] == 1 and child_is_there:
            return child
        if self.n_outside or self.ranking.sizes[rank] == 1:
            member = self.greatest(&self.excesses[0], rank)
            if self.excesses[member] >= 0 or self.ranking.sizes[rank] == 1:
                return member
        if child_is_there and self.ranking.n_twins:
            return self.oldest(&self.ranking.twins[0], self.ranking.n_twins)
        if not child_is_there:
            child = -1
        if rank == 0:
            return self.least_of(self.first_front, 0, child)
        if rank != self.later_rank and rank != self.other_rank:
            self.reassign_smaller_record(rank)
        if rank == self.later_rank:
            return self.least_of(self.later_front, rank, child)
        return self.least_of(self.other_front, rank, child)

    cdef void reassign_smaller_record(self, int rank) noexcept nogil:
        if self.later_front.n <= self.other_front.n:
            empty(self.later_front)
            self.later_rank = rank
        else:
            empty(self.other_front)
            self.other_rank = rank

    cdef int oldest(self, const int* members, int count) noexcept nogil:
        cdef int i, best = members[0]
        for i in range(1, count):
            if self.ages[members[i]] < self.ages[best]:
                best = members[i]
        return best

    cdef int greatest(self, const double* values, int rank) noexcept nogil:
        """The member of that rank with the greatest value; of several, the oldest."""
        cdef int member, best = -1
        for member in range(self.capacity):
            if self.ranking.ranks[member] == rank and (
                best < 0 or values[member] > values[best]
                or (values[member] == values[best] and self.ages[member] < self.ages[best])
            ):
                best = member
        return best

    cdef int least_of(self, ContributionTracker front, int rank, int child) except -1 nogil:
        """Bring the record of a front up to date, and ask it. `child` is -1 if it is in another."""
        cdef int member = 0, others = self.ranking.sizes[rank] - (child >= 0)
        while front.n < others:
            if self.ranking.ranks[member] == rank and member != child and not front.holds(member):
                front.add(member, &self.ranking.points[member, 0], self.ages[member])
                if front.n & 1023 == 0:
                    self.ranker.interrupt.poll()
            member += 1
        if child >= 0:  # last, so that rejecting it restores the record
            front.add(child, &self.ranking.points[child, 0], self.ages[child])
        return front.least()


cdef void empty(ContributionTracker front) noexcept nogil:
    while front.n:
        front.remove(front.members[front.n - 1])
