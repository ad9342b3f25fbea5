"""The two ends of constraint handling."""

from libc.math cimport INFINITY

from paretoloom.components.core.slots cimport Constraints
from paretoloom.components.core.state cimport State


cdef class FeasibilityFirst(Constraints):
    """A smaller violation wins before any comparison of objectives (Deb, 2000).

    This is the default constraint handling.

    Examples
    --------
    On the command line, this is ``constraints=feasibility_first``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.constraints import FeasibilityFirst
    >>> constraints = FeasibilityFirst()
    >>> result = loom.optimize("osy", constraints=constraints, evaluations=500)
    """

    strict = True

    cdef double tolerance(self, State state) except -1 nogil:
        return 0


cdef class IgnoredConstraints(Constraints):
    """Ranks solutions by their objectives alone.

    Failed designs, and designs with penalty values, still rank last. Results show the true
    violations.

    Examples
    --------
    On the command line, this is ``constraints=ignored``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.constraints import IgnoredConstraints
    >>> constraints = IgnoredConstraints()
    >>> result = loom.optimize("bnh", constraints=constraints, evaluations=500)
    """

    cdef double tolerance(self, State state) except -1 nogil:
        return INFINITY
