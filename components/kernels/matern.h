/* The linear algebra of a Gaussian process with a Matérn-5/2 kernel and a linear trend.
 *
 * A point has `width` coordinates: d for the Matérn kernel, and then the terms of the trend.
 * BLAS would give other bits with another processor or number of threads, and a run could then not
 * be resumed by replay. Everything here works on blocks: LOOM_LANES columns, stored row by row.
 */
#ifndef LOOM_MATERN_H
#define LOOM_MATERN_H

#include "elementary.h"
#include "four_doubles.h"

enum { LOOM_LANES = 16 };

#define LOOM_EACH_QUARTER _Pragma("GCC unroll 4") for (int q = 0; q < 4; q++)
#define LOOM_EACH_LANE for (int lane = 0; lane < LOOM_LANES; lane++)

/* Rows `first` and on of `points` as the columns of a block. The last row fills what is left. */
LOOM_INLINE void loom_to_block(const double *points, int first, int count, int width, double *block) {
    LOOM_EACH_LANE {
        const double *point = points + (size_t)width * (first + lane < count ? first + lane : count - 1);
        for (int k = 0; k < width; k++) block[k * LOOM_LANES + lane] = point[k];
    }
}

/* √5 times the distance from each of n points to each column of `queries`. */
LOOM_INLINE void loom_matern_distances(const double *points, int n, int d, int width, const double *queries,
                                       double *block) {
    for (int i = 0; i < n; i++) {
        loom_f64x4 sum[4] = {{0}};
        for (int k = 0; k < d; k++) {
            double value = points[(size_t)i * width + k];
            LOOM_EACH_QUARTER {
                loom_f64x4 gap = LOOM_FOUR_AT(queries + k * LOOM_LANES + 4 * q) - value;
                sum[q] += gap * gap;
            }
        }
        LOOM_EACH_QUARTER LOOM_FOUR_AT(block + i * LOOM_LANES + 4 * q) = sum[q];
    }
    /* The limit keeps products of covariances away from the slow subnormal numbers. */
    for (int i = 0; i < n * LOOM_LANES; i++) block[i] = sqrt(loom_min(5 * block[i], 2500));
}

LOOM_INLINE void loom_matern_covariances(const double *points, int n, int d, int width, const double *queries,
                                          double *block) {
    loom_matern_distances(points, n, d, width, queries, block);
    for (int i = 0; i < n * LOOM_LANES; i++) {
        double r = block[i];
        block[i] = (1 + r + r * r * (1. / 3)) * loom_exp(-r);
    }
    for (int i = 0; i < n; i++) {
        loom_f64x4 sum[4];
        LOOM_EACH_QUARTER sum[q] = LOOM_FOUR_AT(block + i * LOOM_LANES + 4 * q);
        for (int k = d; k < width; k++) {
            double value = points[(size_t)i * width + k];
            LOOM_EACH_QUARTER sum[q] += LOOM_FOUR_AT(queries + k * LOOM_LANES + 4 * q) * value;
        }
        LOOM_EACH_QUARTER LOOM_FOUR_AT(block + i * LOOM_LANES + 4 * q) = sum[q];
    }
}

/* From row i of a block, subtracts the rows j from `first` to `end` times factors[j stride]. */
LOOM_INLINE void loom_eliminate(double *block, int i, int first, int end, const double *factors,
                                size_t stride) {
    loom_f64x4 sum[4];
    LOOM_EACH_QUARTER sum[q] = LOOM_FOUR_AT(block + i * LOOM_LANES + 4 * q);
    for (int j = first; j < end; j++) {
        double factor = factors[j * stride];
        LOOM_EACH_QUARTER sum[q] -= LOOM_FOUR_AT(block + j * LOOM_LANES + 4 * q) * factor;
    }
    LOOM_EACH_QUARTER LOOM_FOUR_AT(block + i * LOOM_LANES + 4 * q) = sum[q];
}

LOOM_INLINE void loom_divide_row(double *block, int i, double divisor) {
    double factor = 1 / divisor;
    LOOM_EACH_LANE block[i * LOOM_LANES + lane] *= factor;
}

/* Multiplies a block, which is zero above row `first`, by the inverse of the factor L. */
LOOM_INLINE void loom_solve_lower(const double *lower, int n, int first, double *block) {
    for (int i = first; i < n; i++) {
        loom_eliminate(block, i, first, i, lower + (size_t)i * n, 1);
        loom_divide_row(block, i, lower[(size_t)i * n + i]);
    }
}

/* The same with the transpose of L, for the rows from `first`. */
LOOM_INLINE void loom_solve_upper(const double *lower, int n, int first, double *block) {
    for (int i = n - 1; i >= first; i--) {
        loom_eliminate(block, i, i + 1, n, lower + i, n);
        loom_divide_row(block, i, lower[(size_t)i * n + i]);
    }
}

/* The Cholesky factor of the covariances plus `nugget` on the diagonal. */
LOOM_KERNEL(int, loom_matern_factor,
            (const double *points, int n, int d, int width, double nugget, double *lower, double *queries,
             double *block),
            (points, n, d, width, nugget, lower, queries, block)) {
    for (int first = 0; first < n; first += LOOM_LANES) {
        int end = first + LOOM_LANES < n ? first + LOOM_LANES : n;
        loom_to_block(points, first, n, width, queries);
        loom_matern_covariances(points, end, d, width, queries, block);
        for (int i = 0; i < end; i++) {
            double *row = lower + (size_t)i * n;
            int lane = i - first;
            if (lane >= 0)
                for (int j = 0; j < i; j++) row[j] = block[j * LOOM_LANES + lane];
            loom_eliminate(block, i, 0, i, row, 1);
            /* Only rounding can bring a pivot below the nugget. */
            if (lane >= 0) row[i] = sqrt(loom_max(block[i * LOOM_LANES + lane], 0) + nugget);
            loom_divide_row(block, i, row[i]);
        }
    }
    return 0;
}

LOOM_KERNEL(int, loom_matern_solve, (const double *lower, int n, double *block), (lower, n, block)) {
    loom_solve_lower(lower, n, 0, block);
    loom_solve_upper(lower, n, 0, block);
    return 0;
}

/* For each of `count` points with covariances c: c · weights, and c K⁻¹ c. Both outputs need
 * room for whole blocks. */
LOOM_KERNEL(int, loom_matern_predict,
            (const double *points, int n, int d, int width, const double *lower, const double *weights,
             const double *asked, int count, double *means, double *explained, double *queries,
             double *block),
            (points, n, d, width, lower, weights, asked, count, means, explained, queries, block)) {
    for (int first = 0; first < count; first += LOOM_LANES) {
        loom_f64x4 mean[4] = {{0}}, squares[4] = {{0}};
        loom_to_block(asked, first, count, width, queries);
        loom_matern_covariances(points, n, d, width, queries, block);
        for (int i = 0; i < n; i++)
            LOOM_EACH_QUARTER mean[q] += LOOM_FOUR_AT(block + i * LOOM_LANES + 4 * q) * weights[i];
        loom_solve_lower(lower, n, 0, block);
        for (int i = 0; i < n; i++) LOOM_EACH_QUARTER {
            loom_f64x4 value = LOOM_FOUR_AT(block + i * LOOM_LANES + 4 * q);
            squares[q] += value * value;
        }
        LOOM_EACH_QUARTER {
            LOOM_FOUR_AT(means + first + 4 * q) = mean[q];
            LOOM_FOUR_AT(explained + first + 4 * q) = squares[q];
        }
    }
    return 0;
}

/* Adds up (w wᵀ - K⁻¹) ∂K / 2, lane by lane, into the block `sums`: a row for the logarithm of each
 * length scale, one for that of each term's size, and a last one for the nugget itself. */
LOOM_KERNEL(int, loom_matern_gradient,
            (const double *points, int n, int d, int width, const double *lower, const double *weights,
             double *sums, double *queries, double *block, double *slopes),
            (points, n, d, width, lower, weights, sums, queries, block, slopes)) {
    for (int first = 0; first < n; first += LOOM_LANES) {
        int rows = n - first;
        double own[LOOM_LANES], *inverse = block + first * LOOM_LANES;
        memset(inverse, 0, sizeof(double) * rows * LOOM_LANES);
        LOOM_EACH_LANE {
            own[lane] = lane < rows ? weights[first + lane] : 0;
            if (lane < rows) inverse[lane * LOOM_LANES + lane] = 1;
        }
        loom_solve_lower(lower, n, first, block);
        loom_solve_upper(lower, n, first, block);
        for (int lane = 0; lane < LOOM_LANES && lane < rows; lane++)
            sums[width * LOOM_LANES + lane] += (own[lane] * own[lane] - inverse[lane * (LOOM_LANES + 1)]) / 2;
        const double *below = points + (size_t)first * width;
        loom_to_block(points, first, n, width, queries);
        loom_matern_distances(below, rows, d, width, queries, slopes);
        for (int i = 0; i < rows; i++) {
            /* A pair outside the diagonal block stands for its mirror image too. */
            double share = i < LOOM_LANES ? 1 : 2, weight = weights[first + i];
            LOOM_EACH_LANE {
                double r = slopes[i * LOOM_LANES + lane];
                double pair = share * (weight * own[lane] - inverse[i * LOOM_LANES + lane]);
                inverse[i * LOOM_LANES + lane] = pair;
                slopes[i * LOOM_LANES + lane] = 5. / 6 * pair * (1 + r) * loom_exp(-r);
            }
        }
        for (int k = d; k < width; k++) {
            loom_f64x4 sum[4] = {{0}};
            for (int i = 0; i < rows; i++) LOOM_EACH_QUARTER
                sum[q] += LOOM_FOUR_AT(inverse + i * LOOM_LANES + 4 * q) * below[(size_t)i * width + k];
            LOOM_EACH_QUARTER LOOM_FOUR_AT(sums + k * LOOM_LANES + 4 * q) +=
                sum[q] * LOOM_FOUR_AT(queries + k * LOOM_LANES + 4 * q);
        }
        for (int k = 0; k < d; k++) {
            loom_f64x4 sum[4] = {{0}};
            for (int i = 0; i < rows; i++) LOOM_EACH_QUARTER {
                loom_f64x4 gap = LOOM_FOUR_AT(queries + k * LOOM_LANES + 4 * q) - below[(size_t)i * width + k];
                sum[q] += gap * gap * LOOM_FOUR_AT(slopes + i * LOOM_LANES + 4 * q);
            }
            LOOM_EACH_QUARTER LOOM_FOUR_AT(sums + k * LOOM_LANES + 4 * q) += sum[q];
        }
    }
    return 0;
}

#endif
