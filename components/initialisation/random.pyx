from paretoloom.components.core.slots cimport Initialisation
from paretoloom.components.core.state cimport Birth, State


cdef class RandomInitialisation(Initialisation):
    """Draws the first population uniformly at random.

    A variable with a logarithmic scale is uniform on that scale.

    Examples
    --------
    On the command line, this is ``initialisation=random``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.initialisation import RandomInitialisation
    >>> initialisation = RandomInitialisation()
    >>> result = loom.optimize("zdt1", initialisation=initialisation, evaluations=500)
    """

    cdef int create(self, State state, Birth* birth) except -1 nogil:
        state.space.sample(&state.rng, state.pool.genome(birth.row))
        return 0
