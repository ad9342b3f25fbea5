from libc.math cimport isnan

from paretoloom.components.core.state cimport State
from paretoloom.components.scalarizer.framed cimport FramedScalarizer

from paretoloom.components import checks
from paretoloom.components.preferences import minimised_levels, unit_penalty


cdef class EpsilonConstraint(FramedScalarizer):
    """Optimises some objectives, with a penalty where the others miss their levels.

    The value is the sum of the objectives without a level, plus `penalty` times the amounts by
    which the others miss their levels. With m objectives, each term is multiplied by m wₖ, so equal
    weights give Eq. (5) of Ishibuchi and Nojima (2007).

    Parameters
    ----------
    levels : list
        The worst acceptable value of each objective, and None for those to optimise. With one entry
        fewer than there are objectives, the last objective is optimised. It is required.
    penalty : float, optional
        The cost per unit by which a level is missed. By default it is 1, or 1000 where the
        objectives are normalised.
    normalise, normalize : bool or {"front", "population"}, optional
        Whether each objective is divided by its range, and by which range; see `FramedScalarizer`.
        Give one of the two spellings. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``scalarizer=epsilon_constraint``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.scalarizer import EpsilonConstraint
    >>> scalarizer = EpsilonConstraint(levels=[0.3, None], penalty=10)
    >>> result = loom.optimize("zdt1", "soga", scalarizer=scalarizer, evaluations=500)
    """

    cdef object levels
    cdef object penalty
    cdef double[::1] bounds
    cdef double price

    def __init__(self, levels=None, penalty=None, normalise=None, normalize=None):
        super().__init__(reference=0, normalise=normalise, normalize=normalize)
        self.levels = levels
        self.penalty = None if penalty is None else checks.number("penalty", penalty, 0)

    def bind(self, State state not None):
        super().bind(state)
        self.bounds = minimised_levels("levels", self.levels, state.problem)
        self.price = unit_penalty(self.penalty, self.scaled)

    cdef double value(self, const double* f, const double* weight) except? -1 nogil:
        cdef int k
        cdef double term, total = 0
        for k in range(self.m):
            term = f[k] if isnan(self.bounds[k]) else self.price * max(f[k] - self.bounds[k], 0)
            total += weight[k] * self.scale[k] * term
        return self.m * total
