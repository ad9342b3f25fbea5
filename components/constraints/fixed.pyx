"""The two ends of constraint handling."""

from libc.math cimport INFINITY

from paretoloom.components.core.slots cimport Constraints
from paretoloom.components.core.state cimport State


cdef class FeasibilityFirst(Constraints):
    """A smaller violation wins before any comparison of objectives (Deb, 2000)."""

    strict = True

    cdef double tolerance(self, State state) except -1 nogil:
        return 0


cdef class IgnoredConstraints(Constraints):
    """Only the objectives count. Failed designs and those with penalty values still rank last."""

    cdef double tolerance(self, State state) except -1 nogil:
        return INFINITY
