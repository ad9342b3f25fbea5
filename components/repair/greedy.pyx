from paretoloom.components.core.slots cimport Repair
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.problems._knapsack.running_sums cimport drop_until_feasible
from paretoloom.components.problems.knapsack cimport Knapsack


cdef class GreedyRepair(Repair):
    """Removes items until a knapsack fits, in one fixed order (Zitzler and Thiele, 1999).

    The item whose best ratio of profit to weight is lowest goes first.

    Examples
    --------
    On the command line, this is ``repair=greedy``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.repair import GreedyRepair
    >>> repair = GreedyRepair()
    >>> result = loom.optimize("knapsack", repair=repair, evaluations=500)
    """

    needs = frozenset({"knapsack"})

    cdef Knapsack knapsack

    def bind(self, State state not None):
        self.knapsack = <Knapsack?>state.problem

    cdef int repair(self, State state, Birth* birth) except -1 nogil:
        return drop_until_feasible(&self.knapsack.item_table, state.pool.genome(birth.row))
