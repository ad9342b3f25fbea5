"""Ways to bring a variable back within its bounds."""

from libc.math cimport floor

from paretoloom.components.core.slots cimport Repair
from paretoloom.components.core.space cimport REAL
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport uniform
from paretoloom.components.kernels.reals cimport clamp, within


cdef inline double draw(State state, int i, double low, double high) noexcept nogil:
    """A uniform value of variable i from low to high."""
    if state.space.kinds[i] == REAL:
        return low + uniform(&state.rng) * (high - low)
    return low + floor(uniform(&state.rng) * (high - low + 1))


cdef class BoundRepair(Repair):
    """The base class of repairs that replace each value outside its bounds, and no other value."""

    encodings = frozenset({"real", "integer", "mixed"})
    provides = frozenset({"bounds"})

    cdef int repair(self, State state, Birth* birth) except -1 nogil:
        cdef double* x = state.pool.reals(birth.row)
        cdef const double* lower = &state.space.lower[0]
        cdef const double* upper = &state.space.upper[0]
        cdef int i
        if within(x, lower, upper, state.space.n):
            return 0
        for i in range(state.space.n):
            if not lower[i] <= x[i] <= upper[i]:
                x[i] = clamp(
                    self.replacement(state, birth, i, clamp(x[i], lower[i], upper[i])),
                    lower[i], upper[i],
                )
        return 0

    cdef double replacement(self, State state, Birth* birth, int i, double bound) noexcept nogil:
        return bound


cdef class Clip(BoundRepair):
    """A value outside its bounds becomes the bound that it has passed.

    Examples
    --------
    On the command line, this is ``repair=clip``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.repair import Clip
    >>> repair = Clip()
    >>> result = loom.optimize("zdt1", "nsga2_de", repair=repair, evaluations=500)
    """


cdef class Redraw(BoundRepair):
    """A value outside its bounds is drawn again, uniformly from its whole range.

    Examples
    --------
    On the command line, this is ``repair=redraw``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.repair import Redraw
    >>> repair = Redraw()
    >>> result = loom.optimize("zdt1", "nsga2_de", repair=repair, evaluations=500)
    """

    cdef double replacement(self, State state, Birth* birth, int i, double bound) noexcept nogil:
        return draw(state, i, state.space.lower[i], state.space.upper[i])


cdef class Between(BoundRepair):
    """A value outside its bounds is drawn between the first parent's value and that bound.

    This is the default repair for real, integer and mixed variables.

    Examples
    --------
    On the command line, this is ``repair=between``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.repair import Between
    >>> repair = Between()
    >>> result = loom.optimize("zdt1", "nsga2_de", repair=repair, evaluations=500)
    """

    cdef double replacement(self, State state, Birth* birth, int i, double bound) noexcept nogil:
        if birth.n_parents == 0:
            return bound
        cdef double parent = state.pool.reals(birth.parents[0])[i]
        return draw(state, i, min(parent, bound), max(parent, bound))
