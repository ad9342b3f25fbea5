from paretoloom.components.core.slots cimport Mating, Selection
from paretoloom.components.core.state cimport Birth, State


cdef class IndependentMating(Mating):
    """Each parent is one draw of the selection, so the same parent may come twice.

    This is the default mating.

    Examples
    --------
    On the command line, this is ``mating=independent``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.mating import IndependentMating
    >>> mating = IndependentMating()
    >>> result = loom.optimize("zdt1", mating=mating, evaluations=500)
    """

    neutral = True

    cdef int choose(self, State state, Selection selection, Birth* birth) except -1 nogil:
        cdef int i
        for i in range(birth.n_parents):
            birth.parents[i] = selection.pick(state, birth)
        return 0
