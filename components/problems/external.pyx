"""The bridge from the loop to values that Python code supplies."""

from paretoloom.components.core.base_problem cimport BaseProblem
from paretoloom.components.core.solutions cimport Solutions

from paretoloom.components.errors import EvaluationError


cdef class ExternalProblem(BaseProblem):
    """A problem whose `values` method evaluates each batch, with the GIL held."""

    concurrent = False

    def values(self, x):
        """For rows in natural form: f in the problem's own signs, and the violations."""
        raise NotImplementedError(f"{type(self).__name__} does not define values")

    cdef int evaluate_rows(
        self, Solutions pool, int first, int count, void* scratch
    ) except -1 nogil:
        with gil:
            return self.fill(pool, first, count)

    cdef int fill(self, Solutions pool, int first, int count) except -1:
        cdef const double[:, :] f
        cdef const double[:] violation
        cdef int i, k, m = self.n_objectives
        cdef double sign
        f, violation = self.values(pool.read_x(first, count))
        if f is None or violation is None or not (
            f.shape[0] == violation.shape[0] == count and f.shape[1] == m
        ):
            raise EvaluationError(f"{self.name} must give {count} rows of {m} values")
        for k in range(m):
            sign = 1 if self.senses[k] == "min" else -1
            for i in range(count):
                pool.f_of(first + i)[k] = sign * f[i, k]
        for i in range(count):
            pool.violation[first + i] = violation[i]
        return 0
