"""Families without repeats: the difference of a parent with itself would move nothing."""

from paretoloom.components.core.slots cimport Mating, Selection
from paretoloom.components.core.state cimport Birth, State

# A selection may have fewer candidates than a family has places.
cdef enum:
    ATTEMPTS = 64


cdef inline int complete(State state, Selection selection, Birth* birth) except -1 nogil:
    """Fill the places after the first."""
    cdef int place, earlier, row, _attempt
    cdef bint repeated
    for place in range(1, birth.n_parents):
        for _attempt in range(ATTEMPTS):
            row = selection.pick(state, birth)
            repeated = False
            for earlier in range(place):
                repeated |= birth.parents[earlier] == row
            if not repeated:
                break
        birth.parents[place] = row
    return 0


cdef class DistinctMating(Mating):
    """Each parent is a draw of the selection, and none comes twice.

    A repeated parent is drawn again, up to 64 times. Differential evolution needs this, since the
    difference of a parent with itself is zero.

    Examples
    --------
    On the command line, this is ``mating=distinct``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.mating import DistinctMating
    >>> mating = DistinctMating()
    >>> result = loom.optimize("zdt1", mating=mating, evaluations=500)
    """

    cdef int choose(self, State state, Selection selection, Birth* birth) except -1 nogil:
        birth.parents[0] = selection.pick(state, birth)
        return complete(state, selection, birth)


cdef class IncumbentMating(Mating):
    """The first parent is the solution of the child's own subproblem.

    The other parents are distinct draws of the selection. It needs one solution per subproblem, as
    in MOEA/D.

    Examples
    --------
    On the command line, this is ``mating=incumbent``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.mating import IncumbentMating
    >>> mating = IncumbentMating()
    >>> result = loom.optimize("zdt1", "moead", mating=mating, evaluations=500)
    """

    needs = frozenset({"subproblems", "cells"})

    cdef int choose(self, State state, Selection selection, Birth* birth) except -1 nogil:
        birth.parents[0] = birth.subproblem
        return complete(state, selection, birth)
