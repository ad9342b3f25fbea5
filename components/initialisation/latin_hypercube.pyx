from paretoloom.components.core.slots cimport Initialisation
from paretoloom.components.core.state cimport Birth, State

import numpy as np

from paretoloom.components.surrogates.unit_cube import UnitCube


cdef class LatinHypercube(Initialisation):
    """Covers the range of each variable evenly, by Latin hypercube sampling.

    It cuts each range into one slice per new member, and uses every slice once.

    Examples
    --------
    On the command line, this is ``initialisation=latin_hypercube``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.initialisation import LatinHypercube
    >>> initialisation = LatinHypercube()
    >>> result = loom.optimize("zdt1", initialisation=initialisation, evaluations=500)
    """

    cdef object designs
    cdef int first  # the members before it were given

    cdef int create(self, State state, Birth* birth) except -1 nogil:
        with gil:
            if self.designs is None:
                self.lay_out(state, birth.row)
            state.pool.write_x(birth.row, self.designs[birth.row - self.first, None])
        return 0

    cdef lay_out(self, State state, int first):
        count, rng = state.population - first, np.random.default_rng(state.draw_seed())
        slices = rng.permuted(np.tile(np.arange(count)[:, None], state.space.n), axis=0)
        self.designs = UnitCube(state.space).designs((slices + rng.random(slices.shape)) / count)
        self.first = first
