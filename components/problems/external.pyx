"""The bridge from the loop to values that Python code supplies."""

from paretoloom.components.core.base_problem cimport BaseProblem
from paretoloom.components.core.solutions cimport Solutions
from paretoloom.components.problems.plain_calls cimport LogRows, PlainCalls

from paretoloom.components.errors import EvaluationError


cdef class ExternalProblem(BaseProblem):
    """A problem whose `values` method evaluates each batch, with the GIL held."""

    # If set, it is tried first, and `values` gets what it leaves unfinished as well.
    cdef public PlainCalls plain_calls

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
        if self.plain_calls is None or not self.plain_calls.takes(count):
            f, violation = self.values(pool.read_x(first, count))
        else:
            unfinished = self.plain_calls.call(pool.read_x(first, count), count)
            if unfinished is None:
                return self.take_from(self.plain_calls.log, pool, first, count)
            f, violation = self.values(pool.read_x(first, count), unfinished)
        if f is None or violation is None or not (
            f.shape[0] == violation.shape[0] == count and f.shape[1] == self.n_objectives
        ):
            raise EvaluationError(
                f"{self.name} must give {count} rows of {self.n_objectives} values"
            )
        return self.store(f, violation, 0, pool, first, count)

    cdef int take_from(self, LogRows log, Solutions pool, int first, int count) except -1:
        log.count += count
        return self.store(log.f, log.violation, log.count - count, pool, first, count)

    cdef int store(
        self, const double[:, :] f, const double[:] violation, Py_ssize_t at,
        Solutions pool, int first, int count,
    ) except -1:
        cdef int i, k
        cdef double sign
        for k in range(self.n_objectives):
            sign = 1 if self.senses[k] == "min" else -1
            for i in range(count):
                pool.f_of(first + i)[k] = sign * f[at + i, k]
        for i in range(count):
            pool.violation[first + i] = violation[at + i]
        return 0
