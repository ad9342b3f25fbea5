from libc.math cimport INFINITY

from paretoloom.components.core.slots cimport Mating, Selection
from paretoloom.components.core.state cimport MAX_PARENTS, Birth, State
from paretoloom.components.kernels.random cimport uniform

from paretoloom.components import checks
from paretoloom.components.mating.distinct import DistinctMating


cdef class CloseMating(Mating):
    """Chooses distinct parents. For some children, the mates are close to the first parent.

    Closeness is measured in the variables. The difference of two close parents runs along a thin,
    curved feasible region, while the difference of two distant parents leaves that region.

    Parameters
    ----------
    candidates : int
        The number of further draws of the selection. The closest of these and of the ordinary mates
        are taken.
    probability : float
        The probability that a child has close mates.

    Examples
    --------
    On the command line, this is ``mating=close``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.mating import CloseMating
    >>> mating = CloseMating(candidates=8)
    >>> result = loom.optimize("zdt1", "nsga2_de", mating=mating, evaluations=500)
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
