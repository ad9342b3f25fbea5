from libc.stdint cimport uint64_t

from paretoloom.components.core.evaluator cimport Evaluator, Improvement
from paretoloom.components.core.slots cimport Archive
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport shuffle
from paretoloom.components.problems._knapsack.exchanges cimport ExchangeFinder
from paretoloom.components.problems._knapsack.running_sums cimport update_sums
from paretoloom.components.problems.knapsack cimport Knapsack

import numpy as np

from paretoloom.components import checks
from paretoloom.components.adapters.adapter import subcomponent

cdef enum:
    MOST_NEIGHBOURS = 1 << 17
    # No run ends before its neighbourhoods have doubled this often, and `patience` times more.
    SURE_LEVELS = 3
    # Finding exchanges costs no evaluation, so the budget limits it to twice the usual work.
    EFFORT_PER_EVALUATION = 10

CONVERGED = "converged: larger neighbourhoods bring no new solution"
SPARSE = "sparse: so few exchanges are feasible that finding them took the budget's worth of work"
FULL = "full: the archive has reached improvement.members"


cdef class ParetoSearch(Improvement):
    """Pareto local search on the archive of a knapsack, with neighbourhoods that keep doubling.

    For each child, it evaluates the best exchanges of items for one member of the archive. That
    member is always one of those that have been searched least often. It needs a knapsack and an
    archive, and it may end the run before the budget is spent.

    Parameters
    ----------
    child : Improvement, optional
        An improvement for the children themselves.
    patience : int
        The run ends after this many doublings without a new solution.
    members : int, optional
        The run ends once the archive has this many members. The default is 100,000, or less with
        more than 2,000 items.

    Examples
    --------
    On the command line, this is ``improvement=pareto_search``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.improvement import ParetoSearch, Refill
    >>> problem = loom.make_problem("knapsack", n_items=20)
    >>> improvement = ParetoSearch(Refill(), patience=2)
    >>> result = loom.optimize(
    ...     problem, archive="unbounded", improvement=improvement, evaluations=500
    ... )
    """

    needs = frozenset({"archive", "knapsack"})

    cdef Improvement child
    cdef int patience
    cdef object members
    cdef int most_members
    cdef Knapsack knapsack
    cdef Archive archive
    cdef ExchangeFinder exchanges
    cdef int centre  # a pool row; the next holds a neighbour
    cdef int first_size
    cdef int level  # of the members in the queue
    cdef int fruitful  # the highest level that has brought a solution
    cdef int[::1] queue  # rows of the archive
    cdef int n_queued

    def __init__(self, child=None, patience=4, members=None):
        if child is not None:
            self.child = subcomponent("child", child, Improvement)
        self.patience = checks.integer("patience", patience, 1, 100)
        if members is not None:
            self.members = checks.integer("members", members, 1, 10**8)

    def bind(self, State state not None):
        n = state.space.n
        self.knapsack = <Knapsack?>state.problem
        self.archive = state.parts.archive
        self.most_members = self.members or min(100_000, 200_000_000 // n)
        self.exchanges = ExchangeFinder(self.knapsack, MOST_NEIGHBOURS, state.interrupt)
        self.centre = state.reserve(2)
        self.first_size = max(32, n // 16)  # a search costs O(n) however small it is
        self.fruitful = SURE_LEVELS
        self.queue = np.zeros(1, np.intc)

    cdef int refine(self, State state, Birth* birth) except -1 nogil:
        return 0 if self.child is None else self.child.refine(state, birth)

    cdef int search(self, State state, Evaluator evaluator, Birth* birth) except -1 nogil:
        cdef int member
        if self.child is not None:
            self.child.search(state, evaluator, birth)
        while self.archive.size and state.remaining():
            if self.n_queued == 0:
                self.refill_queue(state)
                continue
            self.n_queued -= 1
            member = self.queue[self.n_queued]
            # Members move as others leave, so the row may hold another by now.
            if member < self.archive.size and self.level_of(member) <= self.level:
                return self.explore(state, evaluator, member)
        return 0

    cdef inline int level_of(self, int member) noexcept nogil:
        """How often a member has been searched. It is kept as a rank, where none is negative."""
        return max(-self.archive.members.rank[member], 0)

    cdef int refill_queue(self, State state) except -1 nogil:
        cdef int member, level
        if self.archive.size > self.queue.shape[0]:
            with gil:
                self.queue = np.zeros(2 * self.archive.size, np.intc)
        self.level = 2**30
        for member in range(self.archive.size):
            level = self.level_of(member)
            if level < self.level:
                self.level, self.n_queued = level, 0
            self.queue[self.n_queued] = member
            self.n_queued += level == self.level
        shuffle(&state.rng, &self.queue[0], self.n_queued)
        if self.level > self.fruitful + self.patience or self.size_at(self.level) > MOST_NEIGHBOURS:
            with gil:
                state.stop(CONVERGED)
        return 0

    cdef inline int size_at(self, int level) noexcept nogil:
        return self.first_size << level

    cdef int explore(self, State state, Evaluator evaluator, int member) except -1 nogil:
        cdef int i, level = self.level_of(member), neighbour = self.centre + 1
        cdef uint64_t* row = state.pool.genome(self.centre)
        state.pool.copy(self.centre, self.archive.members, member)
        self.archive.members.rank[member] = -(level + 1)
        update_sums(&self.knapsack.item_table, row)
        for i in range(self.exchanges.find(row, state.pool.f_of(self.centre), self.size_at(level))):
            if state.remaining() == 0:
                break
            state.pool.inherit(neighbour, self.centre)
            self.exchanges.apply(state.pool.genome(neighbour), i)
            if evaluator.admits(state, neighbour):
                evaluator.evaluate(state, neighbour, 1)
                if evaluator.archived:
                    self.fruitful = max(self.fruitful, level)
                    if self.archive.size >= self.most_members:
                        break
            if i & 63 == 0:
                state.interrupt.poll()
        if self.archive.size >= self.most_members:
            with gil:
                state.stop(FULL)
        elif self.exchanges.effort > EFFORT_PER_EVALUATION * (state.budget + 1e5):
            with gil:
                state.stop(SPARSE)
        return 0
