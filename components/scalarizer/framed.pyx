from libc.math cimport fabs
from libc.string cimport memcmp, memcpy

from paretoloom.components.core.slots cimport Scalarizer
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.scaling cimport track_scale
from paretoloom.components.scalarizer.front_range cimport FrontRange

import numpy as np

from paretoloom.components import checks
from paretoloom.components.errors import ParameterError
from paretoloom.components.preferences import first_scale

RANGES = ("front", "population")


cdef class FramedScalarizer(Scalarizer):
    """The base class of scalarizers that measure from a reference point z.

    Parameters
    ----------
    reference : float or array_like, optional
        A fixed reference point z, in the problem's units. By default, z follows the best value seen
        in each objective.
    margin : float, optional
        How far z lies beyond the best values seen, as a share of their size. It cannot be given
        with `reference`. By default, the problem's convention decides.
    normalise, normalize : bool or {"front", "population"}, optional
        Whether each objective is divided by its range. The range starts at the best value seen.
        With "front" it ends at an estimate of the worst value on the front, and with "population"
        at the worst value in the population, as in Li (2007). True takes the range that the
        problem's convention names. Under one fixed weight vector, the divisor is the spread in the
        first population. Give one of the two spellings. By default, the problem's convention
        decides.
    """

    needs = frozenset({"weights"})
    _first_lead = 1.0  # see FrontRange

    def __init__(self, reference=None, margin=None, normalise=None, normalize=None):
        normalise = checks.either_spelling(normalise, normalize)
        if reference is not None and margin is not None:
            raise ParameterError("margin", "moves an adaptive point only; drop it or the reference")
        self.reference = reference
        self.margin = None if margin is None else checks.number("margin", margin, 0, 1e6)
        if isinstance(normalise, str):
            if normalise not in RANGES:
                raise ParameterError(
                    "normalise", f"must be true or false, or front or population; got {normalise!r}"
                )
            self.normalise = normalise
        elif normalise is not None:
            self.normalise = checks.flag("normalise", normalise)

    def bind(self, State state not None):
        self.m = state.m
        self.adaptive = self.reference is None
        self.relative_margin = state.default(self.margin, "reference_margin")
        self.scaled = state.default(self.normalise, "normalise")
        ranges = state.default(self.normalise if self.normalise in RANGES else None, "ranges")
        if self.scaled and ranges == "front":
            self.front_range = FrontRange(state, self._first_lead)
        self.scale = np.ones(self.m)
        self.new_scale = np.ones(self.m)
        self.origin = np.zeros(self.m) if self.adaptive else (
            checks.per_objective("reference", self.reference, self.m) * state.problem.signs
        )

    def start(self, State state not None):
        if self.scaled and "preference" in state.parts.provided(state.problem):
            self.scale = first_scale(state)
            self.scaled = False
            self.revision += 1

    cdef int refresh(self, State state) except -1 nogil:
        cdef int k
        cdef bint moved = self.seen_ideal != state.ideal_revision
        cdef bint estimated = self.scaled and self.front_range is not None
        self.seen_ideal = state.ideal_revision
        if estimated and self.front_range.update(state, moved):
            for k in range(self.m):
                if self.front_range.span[k] > 1e-300:
                    self.scale[k] = 1 / self.front_range.span[k]
            self.revision += 1
            moved = True
        if moved and self.adaptive:
            for k in range(self.m):
                self.origin[k] = state.ideal[k] - self.relative_margin * fabs(state.ideal[k])
                if estimated:
                    self.origin[k] -= self.front_range.lead * self.front_range.span[k]
            self.revision += 1
        if self.scaled and not estimated and (moved or self.seen_population != state.revision):
            self.seen_population = state.revision
            state.update_nadir()
            track_scale(&self.new_scale[0], &state.ideal[0], &state.nadir[0], self.m)
            if memcmp(&self.scale[0], &self.new_scale[0], 8 * self.m):
                memcpy(&self.scale[0], &self.new_scale[0], 8 * self.m)
                self.revision += 1
        return 0
