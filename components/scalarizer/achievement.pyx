from libc.math cimport INFINITY
from libc.stdint cimport int64_t

from paretoloom.components.core.state cimport State
from paretoloom.components.scalarizer.framed cimport FramedScalarizer

from paretoloom.components import checks

OPENING_SHARE = 0.15  # of the time for which the reference point has a lead
cdef double FIRST_EVENNESS = 2


cdef class Achievement(FramedScalarizer):
    """The largest weighted shortfall from a reference point: max wₖ (fₖ - zₖ) (Wierzbicki, 1980).

    This is `Tchebycheff` without the absolute value. So it still leads to the front when solutions
    can surpass the reference point.

    A search that is normalised by the front begins with an opening phase, in which the gap between
    the largest and the smallest term counts too. Without it, one lucky early child could take over
    subproblems that point elsewhere, and parts of the front would be lost.

    Parameters
    ----------
    reference : float or array_like, optional
        A fixed reference point z, in the problem's units. By default, z follows the best value seen
        in each objective.
    margin : float, optional
        How far z lies beyond the best values seen, as a share of their size. It cannot be given
        with `reference`. By default, the problem's convention decides.
    normalise, normalize : bool or {"front", "population"}, optional
        Whether each objective is divided by its range, and by which range; see `FramedScalarizer`.
        Give one of the two spellings. By default, the problem's convention decides.
    zero_weight : float, optional
        A smaller weight counts as this value. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``scalarizer=achievement``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.scalarizer import Achievement
    >>> scalarizer = Achievement(reference=[0.5, 0.5])
    >>> result = loom.optimize("zdt1", "moead", scalarizer=scalarizer, evaluations=500)
    """

    def __init__(
        self, reference=None, margin=None, normalise=None, zero_weight=None, normalize=None
    ):
        super().__init__(reference, margin, normalise, normalize)
        if zero_weight is not None:
            self.zero_weight = checks.number("zero_weight", zero_weight, 0, 1)

    def bind(self, State state not None):
        super().bind(state)
        self.least_weight = state.default(self.zero_weight, "zero_weight")
        one_weight = "preference" in state.parts.provided(state.problem)
        if self.front_range is not None and self.adaptive and not one_weight:
            self.opening = OPENING_SHARE * self.front_range.horizon

    def shared_parameters(self):
        return {"opening": self.opening}

    cdef int refresh(self, State state) except -1 nogil:
        cdef int64_t before = self.revision
        FramedScalarizer.refresh(self, state)
        if self.opening and self.revision != before:  # at least once per generation
            self.evenness = FIRST_EVENNESS * max(1 - state.evaluations / self.opening, 0)
        return 0

    cdef double value(self, const double* f, const double* weight) except? -1 nogil:
        cdef int k
        cdef double term, worst = -INFINITY, least = INFINITY
        for k in range(self.m):
            term = max(weight[k], self.least_weight) * self.scale[k] * (f[k] - self.origin[k])
            worst, least = max(worst, term), min(least, term)
        return worst + self.evenness * (worst - least) if self.evenness and worst > least else worst
