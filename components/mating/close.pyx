from libc.math cimport INFINITY

from paretoloom.components.core.slots cimport Mating, Selection
from paretoloom.components.core.state cimport MAX_PARENTS, Birth, State
from paretoloom.components.kernels.random cimport uniform

from paretoloom.components import checks
from paretoloom.components.mating.distinct import DistinctMating


cdef class CloseMating(Mating):
    """Distinct parents. With `probability`, the mates are those closest to the first parent.

    They come from the ordinary mates and `candidates` further draws of the selection, and their
    distance is measured in the variables. The difference of two close parents runs along a thin,
    curved feasible region, where that of two far ones leaves it.
    """

    cdef Mating distinct
    cdef int candidates
    cdef double probability

    def __init__(self, candidates=16, probability=0.5):
        self.distinct = DistinctMating()
        self.candidates = checks.integer("candidates", candidates, 1, 200)
        self.probability = checks.probability("probability", probability)

    cdef int choose(self, State state, Selection selection, Birth* birth) except -1 nogil:
        cdef int place, _draw
        cdef double distances[MAX_PARENTS]  # ascending, of the mates so far
        self.distinct.choose(state, selection, birth)
        if birth.n_parents == 1 or uniform(&state.rng) >= self.probability:
            return 0
        cdef Birth drawn = birth[0]
        for place in range(1, birth.n_parents):
            distances[place] = INFINITY
        for place in range(1, birth.n_parents):
            consider(state, birth, distances, drawn.parents[place])
        for _draw in range(self.candidates):
            consider(state, birth, distances, selection.pick(state, birth))
        return 0


cdef inline void consider(State state, Birth* birth, double* distances, int row) noexcept nogil:
    """Insert a row among the mates. A copy of a parent, known by its distance, is passed over."""
    cdef int place
    cdef double distance = state.space.distance(
        state.pool.genome(birth.parents[0]), state.pool.genome(row)
    )
    for place in range(1, birth.n_parents):
        if distance == 0 or distance == distances[place]:
            return
        if distance < distances[place]:
            distance, distances[place] = distances[place], distance
            row, birth.parents[place] = birth.parents[place], row
