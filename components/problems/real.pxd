from paretoloom.components.core.base_problem cimport BaseProblem


cdef class RealProblem(BaseProblem):
    cdef int n  # variables

    # Writes the objectives of one solution and returns its violation, 0 if it is feasible.
    # `scratch` has room for `scratch_words` values, by default one per variable.
    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil
