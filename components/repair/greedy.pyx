from paretoloom.components.core.slots cimport Repair
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.problems._knapsack.running_sums cimport drop_until_feasible
from paretoloom.components.problems.knapsack cimport Knapsack


cdef class GreedyRepair(Repair):
    """Removes items by ascending maximum profit/weight ratio until the knapsack fits."""

    needs = frozenset({"knapsack"})

    cdef Knapsack knapsack

    def bind(self, State state not None):
        self.knapsack = <Knapsack?>state.problem

    cdef int repair(self, State state, Birth* birth) except -1 nogil:
        return drop_until_feasible(&self.knapsack.item_table, state.pool.genome(birth.row))
