from libc.math cimport INFINITY
from libc.stdint cimport int64_t

from paretoloom.components.core.state cimport State
from paretoloom.components.scalarizer.framed cimport FramedScalarizer

from paretoloom.components import checks

OPENING_SHARE = 0.15  # of the time for which the reference point has a lead
cdef double FIRST_EVENNESS = 2


cdef class Achievement(FramedScalarizer):
    """max wₖ (fₖ - zₖ), where no weight counts as less than `zero_weight` (Wierzbicki, 1980).

    Tchebycheff without the absolute value, so it still leads to the front from a reference point
    that can be surpassed.

    By the largest term alone, one lucky child of a young search takes over subproblems that point
    elsewhere, and pieces of the front that lag are lost for good. So a search that is normalised
    by the front has an opening, in which the gap between the largest and the least term counts too.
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
        if self.opening and self.revision != before:  # which happens once a generation at least
            self.evenness = FIRST_EVENNESS * max(1 - state.evaluations / self.opening, 0)
        return 0

    cdef double value(self, const double* f, const double* weight) except? -1 nogil:
        cdef int k
        cdef double term, worst = -INFINITY, least = INFINITY
        for k in range(self.m):
            term = max(weight[k], self.least_weight) * self.scale[k] * (f[k] - self.origin[k])
            worst, least = max(worst, term), min(least, term)
        return worst + self.evenness * (worst - least) if self.evenness and worst > least else worst
