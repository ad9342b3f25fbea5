"""The bridge from the loop to values that a user's code supplies."""

from paretoloom.components.core.base_problem cimport BaseProblem
from paretoloom.components.core.solutions cimport Solutions
from paretoloom.components.problems.short_way cimport ShortWay

from paretoloom.components.errors import EvaluationError


cdef class ExternalProblem(BaseProblem):
    """A problem whose `values` method evaluates each batch, with the GIL held."""

    # If set, it is tried first, and `values` gets what it leaves unfinished as well.
    cdef public ShortWay short_way

    concurrent = False

    def values(self, x):
        """For rows in natural form: f in the problem's own signs, and the violations."""
        raise NotImplementedError(f"{type(self).__name__} does not define values")

    cdef int evaluate_rows(
        self, Solutions pool, int first, int count, void* scratch
    ) except -1 nogil:
        cdef bint begun = self.short_way is not None and self.short_way.takes(count)
        if begun and self.short_way.evaluate(pool, first, count):
            return 0
        return self.fill(pool, first, count, begun)

    cdef int fill(self, Solutions pool, int first, int count, bint begun) except -1 with gil:
        cdef const double[:, :] f
        cdef const double[:] violation
        cdef int i, k
        cdef double sign
        if begun:
            unfinished, self.short_way.unfinished = self.short_way.unfinished, None
            f, violation = self.values(pool.read_x(first, count), unfinished)
        else:
            f, violation = self.values(pool.read_x(first, count))
        if f is None or violation is None or not (
            f.shape[0] == violation.shape[0] == count and f.shape[1] == self.n_objectives
        ):
            raise EvaluationError(
                f"{self.name} must give {count} rows of {self.n_objectives} values"
            )
        for k in range(self.n_objectives):
            sign = 1 if self.senses[k] == "min" else -1
            for i in range(count):
                pool.f_of(first + i)[k] = sign * f[i, k]
        for i in range(count):
            pool.violation[first + i] = violation[i]
        return 0
