"""The covariances of a Gaussian process, factorised."""

cimport cython

from paretoloom.components.kernels.elementary cimport log

import numpy as np


cdef extern from "paretoloom/components/kernels/matern.h" nogil:
    enum: LANES "LOOM_LANES"
    int factorise "loom_matern_factor"(
        const double* points, int n, int d, int width, double nugget, double* lower,
        double* queries, double* block,
    )
    int solve_block "loom_matern_solve"(const double* lower, int n, double* block)
    int predict_all "loom_matern_predict"(
        const double* points, int n, int d, int width, const double* lower, const double* weights,
        const double* asked, int count, double* means, double* explained, double* queries,
        double* block,
    )
    int add_gradient "loom_matern_gradient"(
        const double* points, int n, int d, int width, const double* lower, const double* weights,
        double* sums, double* queries, double* block, double* slopes,
    )


@cython.final
cdef class MaternFactor:
    """K: the covariances of n points, plus `nugget` on the diagonal.

    A covariance is the Matérn-5/2 correlation in the first d coordinates, each already divided by
    its length scale, plus the dot product of the others, which are the terms of a trend.
    Factorising takes n³/6 multiplications, the gradient n³/3, and a prediction n²/2.
    """

    cdef int n
    cdef int d
    cdef int width
    cdef const double[:, ::1] points
    cdef double[:, ::1] lower
    cdef double[:, ::1] queries
    cdef double[:, ::1] block

    def __cinit__(self, const double[:, ::1] points not None, int d, double nugget):
        self.points, self.n, self.d, self.width = points, points.shape[0], d, points.shape[1]
        if self.n == 0 or not 0 < d <= self.width or not nugget > 0:
            raise ValueError("needs at least one point and one coordinate, and a positive nugget")
        self.lower = np.empty((self.n, self.n))
        self.queries, self.block = np.empty((self.width, LANES)), np.empty((self.n, LANES))
        factorise(
            &points[0, 0], self.n, d, self.width, nugget, &self.lower[0, 0], &self.queries[0, 0],
            &self.block[0, 0],
        )

    def log_determinant(self):
        cdef int i
        cdef double total = 0
        for i in range(self.n):
            total += 2 * log(self.lower[i, i])
        return total

    def triangle(self):
        """L, which is lower triangular, and gives K as L times its transpose."""
        return np.tril(self.lower)

    def solve(self, const double[:, ::1] rows not None):
        """K⁻¹ times each row."""
        cdef int first, lane, i, count = rows.shape[0]
        self.check_length(rows.shape[1], self.n)
        solved = np.empty((count, self.n))
        cdef double[:, ::1] out = solved
        for first in range(0, count, LANES):
            for i in range(self.n):
                for lane in range(LANES):
                    self.block[i, lane] = rows[first + lane, i] if first + lane < count else 0
            solve_block(&self.lower[0, 0], self.n, &self.block[0, 0])
            for lane in range(min(<int>LANES, count - first)):
                for i in range(self.n):
                    out[first + lane, i] = self.block[i, lane]
        return solved

    def predict(self, const double[:, ::1] asked not None, const double[::1] weights not None):
        """For each asked point, whose covariances are c: c · weights, and the variance left."""
        cdef int i, k, count = asked.shape[0]
        cdef double prior
        self.check_length(asked.shape[1], self.width)
        self.check_length(weights.shape[0], self.n)
        both = np.empty((2, count + LANES))
        cdef double[:, ::1] out = both
        if count:
            predict_all(
                &self.points[0, 0], self.n, self.d, self.width, &self.lower[0, 0], &weights[0],
                &asked[0, 0], count, &out[0, 0], &out[1, 0], &self.queries[0, 0], &self.block[0, 0],
            )
        for i in range(count):
            prior = 1
            for k in range(self.d, self.width):
                prior += asked[i, k] * asked[i, k]
            out[1, i] = max(prior - out[1, i], 0.0)
        return both[0, :count], both[1, :count]

    def gradient(self, const double[::1] weights not None):
        """The gradient of the log-likelihood.

        It is taken by the logarithms of the length scales and of the terms' sizes, and then by the
        nugget. `weights` is K⁻¹ times the values, once these have mean 0 and variance 1.
        """
        self.check_length(weights.shape[0], self.n)
        by_lane = np.zeros((self.width + 1, LANES))
        cdef double[:, ::1] sums = by_lane
        cdef double[:, ::1] slopes = np.empty((self.n, LANES))
        add_gradient(
            &self.points[0, 0], self.n, self.d, self.width, &self.lower[0, 0], &weights[0],
            &sums[0, 0], &self.queries[0, 0], &self.block[0, 0], &slopes[0, 0],
        )
        return by_lane.sum(axis=1)

    cdef int check_length(self, Py_ssize_t given, int wanted) except -1:
        if given != wanted:
            raise ValueError(f"rows must have {wanted} values; got {given}")
        return 0
