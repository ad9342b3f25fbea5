from libc.math cimport fabs
from libc.string cimport memcmp, memcpy

from paretoloom.components.core.slots cimport Scalarizer
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.scaling cimport track_scale

import numpy as np

from paretoloom.components import checks
from paretoloom.components.errors import ParameterError
from paretoloom.components.preferences import first_scale


cdef class FramedScalarizer(Scalarizer):
    """Base of scalarizers that measure from a reference point, in possibly normalised units.

    `reference` is a fixed point in the user's units. Without it the point follows the best value
    seen in each objective, improved by `margin` times its size. `normalise` divides each
    objective by its range from the best value seen to the worst in the population; under one
    fixed weight vector, by its spread in the first population.
    """

    needs = frozenset({"weights"})

    def __init__(self, reference=None, margin=None, normalise=None):
        if reference is not None and margin is not None:
            raise ParameterError("margin", "moves an adaptive point only; drop it or the reference")
        self.reference = reference
        self.margin = None if margin is None else checks.number("margin", margin, 0, 1e6)
        self.normalise = None if normalise is None else checks.flag("normalise", normalise)

    def bind(self, State state not None):
        self.m = state.m
        self.adaptive = self.reference is None
        self.relative_margin = state.default(self.margin, "reference_margin")
        self.scaled = state.default(self.normalise, "normalise")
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
        self.seen_ideal = state.ideal_revision
        if moved and self.adaptive:
            for k in range(self.m):
                self.origin[k] = state.ideal[k] - self.relative_margin * fabs(state.ideal[k])
            self.revision += 1
        if self.scaled and (moved or self.seen_population != state.revision):
            self.seen_population = state.revision
            state.update_nadir()
            track_scale(&self.new_scale[0], &state.ideal[0], &state.nadir[0], self.m)
            if memcmp(&self.scale[0], &self.new_scale[0], 8 * self.m):
                memcpy(&self.scale[0], &self.new_scale[0], 8 * self.m)
                self.revision += 1
        return 0
