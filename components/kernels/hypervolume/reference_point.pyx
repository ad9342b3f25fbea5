"""The reference point of the parts that select by hypervolume."""

cimport cython
from libc.math cimport fabs

import numpy as np

from paretoloom.components import checks
from paretoloom.components.errors import ParameterError

ADAPTIVE = "adaptive"


def parse_reference(value):
    """The parameter `reference`: None, "adaptive", a number or a list of numbers."""
    if isinstance(value, str):
        if value != ADAPTIVE:
            raise ParameterError(
                "reference", f"must be {ADAPTIVE}, a number or a list of numbers; got {value!r}"
            )
        return value
    if value is None:
        return None
    if np.isscalar(value):
        return checks.number("reference", value)
    return checks.array("reference", value)


def check_reference_fits(value, part, parts, problem):
    """For `Component.check`: refuse a fixed point that does not suit the objectives."""
    if value is None or isinstance(value, str):
        return
    try:
        checks.per_objective("reference", value, problem.n_objectives)
        if parts.transform is not None:
            raise ParameterError(
                "reference",
                f"cannot be fixed under {parts.label('transform')}, which changes the "
                f"objectives; set it to {ADAPTIVE}",
            )
    except ParameterError as error:
        raise error.under(part.path) from None


def reference_for_run(value, state):
    """What a checked parameter means in a run."""
    value = state.default(value, "hypervolume_reference")
    if value is None or isinstance(value, str) or state.parts.transform is not None:
        return HypervolumeReference(state.n_view)
    return HypervolumeReference(
        state.m, checks.per_objective("reference", value, state.m) * state.problem.signs
    )


@cython.final
cdef class HypervolumeReference:
    """A fixed minimised `point`, or else one that lies a set's range beyond its worst values."""

    def __cinit__(self, int m, point=None):
        self.m = m
        self.fixed = point is not None
        if self.fixed:
            self.point = shrunk(1) * checks.per_objective("reference", point, m)

    cdef void place(self, const double* best, const double* worst, double* out) noexcept nogil:
        cdef int k
        for k in range(self.m):
            if self.fixed:
                out[k] = self.point[k]
            else:
                out[k] = worst[k] + (worst[k] - best[k])
                if out[k] <= worst[k]:  # a constant objective scales all volumes alike
                    out[k] = worst[k] + max(fabs(worst[k]), shrunk(1))

    cdef double excess(self, const double* f) noexcept nogil:
        cdef int k
        cdef double total = 0
        cdef bint outside = False
        if self.fixed:
            for k in range(self.m):
                outside |= shrunk(f[k]) >= self.point[k]
                total += max(shrunk(f[k]) - self.point[k], 0)
        return total if outside else -1
