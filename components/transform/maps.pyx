"""Objectives generated from the problem's own (Ishibuchi and Nojima, 2007)."""

from libc.float cimport DBL_MAX
from libc.math cimport INFINITY, fabs, isnan, sqrt

from paretoloom.components.core.slots cimport Archive, Transform
from paretoloom.components.core.solutions cimport Solutions
from paretoloom.components.core.state cimport State

import numpy as np

from paretoloom.components import checks
from paretoloom.components.errors import ParameterError
from paretoloom.components.limits import MAX_OBJECTIVES
from paretoloom.components.preferences import first_scale, minimised_levels, unit_penalty


cdef class TableTransform(Transform):
    """The base class of transforms that have one row of numbers per new objective.

    Parameters
    ----------
    normalise, normalize : bool, optional
        Whether each objective is divided by its spread in the first population. Give one of the two
        spellings. By default, the problem's convention decides.
    """

    cdef object normalise
    cdef bint scaled
    cdef int m
    cdef int n_rows
    cdef double[:, ::1] table
    cdef double[::1] scale

    def __init__(self, normalise=None, normalize=None):
        self.normalise = checks.normalise_flag(normalise, normalize)

    def rows(self, state):
        """The table: `n_outputs` rows with one number per objective."""
        raise NotImplementedError(f"{type(self).__name__} does not define rows")

    def bind(self, State state not None):
        self.m, self.n_rows = state.m, state.n_view
        self.scaled = state.default(self.normalise, "normalise")
        self.scale = np.ones(self.m)
        self.table = np.array(self.rows(state), np.float64, order="C").reshape(self.n_rows, self.m)

    def start(self, State state not None):
        cdef Archive archive = state.parts.archive
        if self.scaled:
            self.scale = first_scale(state)
            self.reapply(state.pool, state.size)
            if archive is not None and archive.members is not None:
                self.reapply(archive.members, archive.size)

    cdef reapply(self, Solutions solutions, int count):
        cdef int row, i
        cdef double* view
        for row in range(count):
            if solutions.violation[row] < INFINITY:
                view = solutions.view_of(row)
                self.apply(solutions.f_of(row), view)
                for i in range(self.n_rows):  # kernels rely on finite values
                    view[i] = view[i] if fabs(view[i]) < INFINITY else DBL_MAX


cdef class Linear(TableTransform):
    """Ranking sees weighted sums of the objectives (Ishibuchi and Nojima, 2007).

    Parameters
    ----------
    matrix : array_like
        One row of weights per new objective. A positive weight rewards an improvement of its
        objective, whether that is minimised or maximised. It is required.
    normalise, normalize : bool, optional
        Whether each objective is divided by its spread in the first population. Give one of the two
        spellings. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``transform=linear``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.transform import Linear
    >>> transform = Linear([[1, 0.2], [0.2, 1]])
    >>> result = loom.optimize("zdt1", transform=transform, evaluations=500)
    """

    cdef object matrix

    def __init__(self, matrix=None, normalise=None, normalize=None):
        super().__init__(normalise, normalize)
        self.matrix = matrix

    def n_outputs(self, problem):
        return _count(self.matrix)

    def rows(self, state):
        return _table("matrix", self.matrix, state.m, "a row of weights for each new objective")

    cdef int apply(self, const double* f, double* view) except -1 nogil:
        cdef int i, k
        cdef double total
        for i in range(self.n_rows):
            total = 0
            for k in range(self.m):
                total += self.table[i, k] * self.scale[k] * f[k]
            view[i] = total
        return 0


cdef class ReferencePoints(TableTransform):
    """Ranking sees the Euclidean distance from each of some points (Ishibuchi and Nojima, 2007).

    Parameters
    ----------
    points : array_like
        The points, one per row, in the problem's units. They are required.
    normalise, normalize : bool, optional
        Whether each objective is divided by its spread in the first population. Give one of the two
        spellings. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``transform=reference_points``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.transform import ReferencePoints
    >>> transform = ReferencePoints([[0.1, 0.5], [0.3, 0.3]])
    >>> result = loom.optimize("zdt1", transform=transform, evaluations=500)
    """

    cdef object points

    def __init__(self, points=None, normalise=None, normalize=None):
        super().__init__(normalise, normalize)
        self.points = points

    def n_outputs(self, problem):
        return _count(self.points)

    def rows(self, state):
        wanted = "reference points in the problem's units"
        return _table("points", self.points, state.m, wanted) * state.problem.signs

    cdef int apply(self, const double* f, double* view) except -1 nogil:
        cdef int i, k
        cdef double total
        for i in range(self.n_rows):
            total = 0
            for k in range(self.m):
                total += ((f[k] - self.table[i, k]) * self.scale[k]) ** 2
            view[i] = sqrt(total)
        return 0


cdef class EpsilonLevels(TableTransform):
    """Ranking sees the ε-constraint fitness under several levels (Ishibuchi and Nojima, 2007).

    Each new objective is the sum of the objectives without a level, plus `penalty` times the
    amounts by which the others miss their levels.

    Parameters
    ----------
    levels : list
        One entry per new objective. An entry lists the worst acceptable value of each objective,
        with None for those to optimise. It is required.
    penalty : float, optional
        The cost per unit by which a level is missed. By default it is 1, or 1000 where the
        objectives are normalised.
    normalise, normalize : bool, optional
        Whether each objective is divided by its spread in the first population. Give one of the two
        spellings. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``transform=epsilon_levels``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.transform import EpsilonLevels
    >>> transform = EpsilonLevels([[0.2, None], [0.4, None]], penalty=10)
    >>> result = loom.optimize("zdt1", transform=transform, evaluations=500)
    """

    cdef object levels
    cdef object penalty
    cdef double price

    def __init__(self, levels=None, penalty=None, normalise=None, normalize=None):
        super().__init__(normalise, normalize)
        self.levels = levels
        self.penalty = None if penalty is None else checks.number("penalty", penalty, 0)

    def n_outputs(self, problem):
        return _count(self.levels)

    def rows(self, state):
        if not _has_rows(self.levels):
            raise ParameterError(
                "levels",
                "must list the levels of each new objective, such as [17000,19000] or "
                f"[[17000,null],[19000,null]] for two objectives; got {self.levels!r:.200}",
            )
        self.price = unit_penalty(self.penalty, self.scaled)
        return [minimised_levels("levels", entry, state.problem) for entry in self.levels]

    cdef int apply(self, const double* f, double* view) except -1 nogil:
        cdef int i, k
        cdef double bound, total
        for i in range(self.n_rows):
            total = 0
            for k in range(self.m):
                bound = self.table[i, k]
                total += self.scale[k] * (
                    f[k] if isnan(bound) else self.price * max(f[k] - bound, 0)
                )
            view[i] = total
        return 0


cdef bint _has_rows(value) except -1:
    listed = isinstance(value, list | tuple) or isinstance(value, np.ndarray) and value.ndim > 0
    return listed and 1 <= len(value) <= MAX_OBJECTIVES


cdef _count(value):
    """Any number will do for a bad value, since `rows` refuses it before the run."""
    return len(value) if _has_rows(value) else 1


cdef _table(str name, value, int m, str wanted):
    if _has_rows(value):
        table = checks.array(name, value, 2)
        if table.shape[1] == m:
            return table
    raise ParameterError(
        name,
        f"must list {wanted}, written [[…],[…]], at most {MAX_OBJECTIVES} and each with {m} "
        f"numbers; got {value!r:.200}",
    )
