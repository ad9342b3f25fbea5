from paretoloom.components.core.slots cimport Archive
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.dominance cimport weakly_dominates

from paretoloom.components import checks
from paretoloom.components.limits import MAX_POPULATION


cdef class BoundedArchive(Archive):
    """The base class of archives that keep a limited number of non-dominated solutions.

    Of several solutions with equal objective values, the first stays.

    Parameters
    ----------
    capacity : int, optional
        The greatest number of members. By default, the size of the population.
    """

    def __init__(self, capacity=None):
        if capacity is not None:
            self.wanted = checks.integer("capacity", capacity, 1, MAX_POPULATION)

    def spare_rows(self, state):
        """How far the archive may outgrow its capacity before it is thinned."""
        return 1

    def bind(self, State state not None):
        self.capacity = self.wanted or state.population
        self.members = state.new_table(self.capacity + self.spare_rows(state))

    cdef bint admit(self, State state, int row) noexcept nogil:
        cdef const double* f = state.pool.f_of(row)
        cdef int member, m = state.m
        for member in range(self.size):
            if weakly_dominates(self.members.f_of(member), f, m):
                return False
        for member in range(self.size - 1, -1, -1):
            if weakly_dominates(f, self.members.f_of(member), m):
                self.remove(member)
        self.members.copy(self.size, state.pool, row)
        self.size += 1
        return True

    cdef void remove(self, int member) noexcept nogil:
        self.size -= 1
        self.members.copy(member, self.members, self.size)
