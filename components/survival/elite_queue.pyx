from libc.string cimport memcmp

from paretoloom.components.core.slots cimport Scalarizer, Survival
from paretoloom.components.core.state cimport Birth, State

from paretoloom.components import checks
from paretoloom.components.limits import MAX_POPULATION


cdef extern from "paretoloom/components/survival/count_no_worse.h" nogil:
    int count_no_worse "loom_count_no_worse"(
        const double* values, const double* violation, int n, double value, double own, int* ties
    )


cdef enum:
    BLOCK = 128  # members rated at a time; most children fail within a few blocks


cdef class EliteQueue(Survival):
    """The survival of MOGLS: a queue of good solutions (Jaszkiewicz, 2002).

    The elite is the members that are best for the child's weight vector. A child joins if it beats
    the worst of the elite, and if no member has the same objective values. Once the queue is full,
    the oldest member leaves. It needs a scalarizer and weights. The default brood is one child.

    Parameters
    ----------
    size : int
        The size of the elite.
    growth : int
        The population grows to this many times its first size.

    Examples
    --------
    On the command line, this is ``survival=elite_queue``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.survival import EliteQueue
    >>> survival = EliteQueue(size=10, growth=5)
    >>> result = loom.optimize("zdt1", "mogls", survival=survival, evaluations=500)
    """

    needs = frozenset({"scalarizer", "weights"})

    cdef int size
    cdef int growth
    cdef int limit
    cdef int oldest
    cdef Scalarizer scalarizer

    def __init__(self, size=20, growth=20):
        self.size = checks.integer("size", size, 1, MAX_POPULATION)
        self.growth = checks.integer("growth", growth, 1, 100)

    def default_brood(self, population):
        return 1

    def room(self, population):
        return self.growth * population

    def bind(self, State state not None):
        self.scalarizer = state.parts.scalarizer
        self.limit = self.room(state.population)

    cdef int select(self, State state, int n_children) except -1 nogil:
        cdef int child
        for child in range(n_children):
            self.scalarizer.refresh(state)
            if not self.joins(state, state.births + child):
                continue
            if state.size < self.limit:
                state.pool.copy(state.size, state.pool, state.births[child].row)
                state.size += 1
            else:
                state.pool.copy(self.oldest, state.pool, state.births[child].row)
                self.oldest = (self.oldest + 1) % self.limit
            state.revision += 1
            state.interrupt.poll()
        return 0

    cdef inline int joins(self, State state, Birth* birth) except -1 nogil:
        cdef const double* f = state.pool.f_of(birth.row)
        cdef const double* violation
        cdef double values[BLOCK]
        cdef double value, own_violation = state.pool.violation[birth.row]
        cdef int i, count, ties, end = state.size, places = min(self.size, state.size)
        self.scalarizer.values(f, 1, state.m, birth.weight, &value)
        while end > 0:
            count = min(end, BLOCK)
            end -= count
            violation = state.pool.violation + end
            self.scalarizer.values(state.pool.f_of(end), count, state.m, birth.weight, values)
            places -= count_no_worse(values, violation, count, value, own_violation, &ties)
            if places <= 0:
                return 0
            for i in range(count if ties else 0):
                if values[i] == value and violation[i] == own_violation:
                    if memcmp(state.pool.f_of(end + i), f, 8 * state.m) == 0:
                        return 0
        return 1
