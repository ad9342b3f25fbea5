from paretoloom.components.core.slots cimport Archive, Survival
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport below

from paretoloom.components import checks
from paretoloom.components.limits import MAX_POPULATION


cdef class Generational(Survival):
    """The children replace the population, however good it is.

    Each child replaces the solution of its subproblem. Without subproblems, it replaces the oldest
    solution.

    Parameters
    ----------
    elites : int
        After each generation, this many random members of the archive replace random solutions.
        More than 0 needs an archive.

    Examples
    --------
    On the command line, this is ``survival=cellular`` or ``survival=generational``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.survival import Generational
    >>> survival = Generational(elites=3)
    >>> result = loom.optimize("zdt1", archive="unbounded", survival=survival, evaluations=500)
    """

    provides = frozenset({"cells"})

    cdef int elites
    cdef int turn  # children of this generation so far
    cdef Archive archive

    def __init__(self, elites=0):
        self.elites = checks.integer("elites", elites, 0, MAX_POPULATION)

    @property
    def needs(self):
        return frozenset({"archive"} if self.elites else ())

    def bind(self, State state not None):
        self.archive = state.parts.archive

    cdef int select(self, State state, int n_children) except -1 nogil:
        cdef int child, _elite
        cdef Birth* birth
        self.turn %= state.size  # another survival may have shrunk the population
        for child in range(n_children):
            birth = state.births + child
            state.pool.copy(
                self.turn if birth.subproblem < 0 else birth.subproblem, state.pool, birth.row
            )
            self.turn += 1
            if self.turn < state.size:
                continue
            self.turn = 0
            if self.elites and self.archive.size:
                for _elite in range(min(self.elites, state.size)):
                    self.bring_back(state)
        state.revision += 1
        return 0

    cdef inline void bring_back(self, State state) noexcept nogil:
        cdef int row = below(&state.rng, state.size)
        state.pool.copy(row, self.archive.members, below(&state.rng, self.archive.size))
