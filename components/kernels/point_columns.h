/* Passes over points stored by column: coordinate k of point i is columns[k * stride + i].
 * Columns and outputs are padded, so a pass may run up to LOOM_COLUMN_BLOCK points over. */
#ifndef LOOM_POINT_COLUMNS_H
#define LOOM_POINT_COLUMNS_H

#include "elementary.h"
#include "four_doubles.h"
#include "sorting.h"

enum { LOOM_COLUMN_BLOCK = 16 };

/* Squared distances of a block of points from one whose coordinates lie `step` apart. */
LOOM_INLINE void loom_block_distances(const double *columns, size_t stride, int m,
                                      const double *point, size_t step, loom_f64x4 sums[4]) {
    for (int j = 0; j < 4; j++) {
        loom_f64x4 gap = LOOM_FOUR_AT(columns + 4 * j) - point[0];
        sums[j] = gap * gap;
    }
    for (int k = 1; k < m; k++)
        for (int j = 0; j < 4; j++) {
            loom_f64x4 gap = LOOM_FOUR_AT(columns + k * stride + 4 * j) - point[k * step];
            sums[j] += gap * gap;
        }
}

LOOM_KERNEL(int, loom_column_distances,
            (const double *columns, size_t stride, int m, int n, const double *point, size_t step,
             double *out),
            (columns, stride, m, n, point, step, out)) {
    for (int i = 0; i < n; i += LOOM_COLUMN_BLOCK) {
        loom_f64x4 sums[4];
        loom_block_distances(columns + i, stride, m, point, step, sums);
        for (int j = 0; j < 4; j++) LOOM_FOUR_AT(out + i + 4 * j) = sums[j];
    }
    return 0;
}

LOOM_INLINE void loom_nearest_of(const double *columns, size_t stride, int m, const double *targets,
                                 int count, int *nearest, double *distance) {
    loom_f64x4 best[4], index[4], sums[4], number = {0};
    for (int j = 0; j < 4; j++) best[j] = LOOM_SPLAT(INFINITY), index[j] = LOOM_SPLAT(0.0);
    for (int t = 0; t < count; t++, number += 1.0) {
        loom_block_distances(columns, stride, m, targets + (size_t)t * m, 1, sums);
        for (int j = 0; j < 4; j++) {
            index[j] = LOOM_PICK(sums[j] < best[j], number, index[j]);
            best[j] = LOOM_MIN4(sums[j], best[j]);
        }
    }
    for (int i = 0; i < LOOM_COLUMN_BLOCK; i++)
        nearest[i] = (int)index[i / 4][i % 4], distance[i] = best[i / 4][i % 4];
}

/* For one block of points: the nearest of `count` rows of `targets`, and the squared distance. */
LOOM_KERNEL(int, loom_block_nearest,
            (const double *columns, size_t stride, int m, const double *targets, int count,
             int *nearest, double *distance),
            (columns, stride, m, targets, count, nearest, distance)) {
    if (m == 3)
        loom_nearest_of(columns, stride, 3, targets, count, nearest, distance);
    else
        loom_nearest_of(columns, stride, m, targets, count, nearest, distance);
    return 0;
}

/* The Lp norms of points without a negative coordinate. */
LOOM_KERNEL(int, loom_column_norms,
            (const double *restrict columns, size_t stride, int m, int n, double p,
             double *restrict out),
            (columns, stride, m, n, p, out)) {
    n = (n + 3) & ~3;
    for (int i = 0; i < n; i++) out[i] = 0;
    for (int k = 0; k < m; k++)
        for (int i = 0; i < n; i++) out[i] += loom_exp(p * loom_log(columns[k * stride + i]));
    for (int i = 0; i < n; i++) out[i] = loom_exp(loom_log(out[i]) * (1 / p));
    return 0;
}

/* The index of the first largest of n > 0 values. */
LOOM_KERNEL(int, loom_argmax, (const double *values, int n), (values, n)) {
    loom_f64x4 even = LOOM_SPLAT(values[0]), odd = even;
    int i = 0;
    for (; i + 8 <= n; i += 8) {
        even = LOOM_MAX4(LOOM_FOUR_AT(values + i), even);
        odd = LOOM_MAX4(LOOM_FOUR_AT(values + i + 4), odd);
    }
    even = LOOM_MAX4(even, odd);
    double most = loom_max(loom_max(even[0], even[1]), loom_max(even[2], even[3]));
    for (; i < n; i++) most = loom_max(values[i], most);
    for (i = 0; values[i] < most;) i++;
    return i;
}

/* Moves a few values that include the k smallest to the front, and returns their number.
 * The k-th smallest of the minima of disjoint groups bounds the k-th smallest of all. */
LOOM_KERNEL(int, loom_gather_smallest,
            (double *restrict values, int n, int k, double *restrict spare),
            (values, n, k, spare)) {
    int groups = (k + k / 2 + 3) & ~3, kept = 0;
    if (2 * groups > n) return n;
    for (int g = 0; g < groups; g += 4) {
        loom_f64x4 least = LOOM_FOUR_AT(values + g);
        for (int i = g + groups; i + 4 <= n; i += groups)
            least = LOOM_MIN4(LOOM_FOUR_AT(values + i), least);
        LOOM_FOUR_AT(spare + g) = least;
    }
    double bound = loom_kth_smallest(spare, groups, k - 1);
    for (int i = 0; i < n; i++) {
        double value = values[i];
        values[kept] = value;
        kept += value <= bound;
    }
    return kept;
}

/* SPEA2: adds to the burden of each point from `first` on that `point` dominates the number of
 * such points. None of them may equal it. */
LOOM_KERNEL(int, loom_add_strength,
            (const double *restrict columns, size_t stride, int m, int point, int first, int n,
             double *restrict beaten, double *restrict burden),
            (columns, stride, m, point, first, n, beaten, burden)) {
    int64_t strength = 0;
    for (int i = first; i < n; i++) beaten[i] = 1;
    for (int k = 0; k < m; k++) {
        const double *column = columns + k * stride, own = column[point];
        for (int i = first; i < n; i++) beaten[i] = own <= column[i] ? beaten[i] : 0;
    }
    for (int i = first; i < n; i++) strength += beaten[i] > 0;
    for (int i = first; i < n; i++) burden[i] += beaten[i] * (double)strength;
    return 0;
}

/* IBEA: columns hold exp(f / κ). Adds `sign` exp(-ε / κ) to the loss of every other point, where ε
 * is how far `point` must move to dominate it: the exponential of a maximum is a minimum of ratios. */
LOOM_KERNEL(int, loom_add_pressure,
            (const double *columns, size_t stride, int m, int n, int point, double sign,
             double *loss),
            (columns, stride, m, n, point, sign, loss)) {
    double own = loss[point], inverse[m];
    for (int k = 0; k < m; k++) inverse[k] = 1 / columns[k * stride + point];
    for (int i = 0; i < n; i += LOOM_COLUMN_BLOCK) {
        loom_f64x4 least[4];
        for (int j = 0; j < 4; j++) least[j] = LOOM_FOUR_AT(columns + i + 4 * j) * inverse[0];
        for (int k = 1; k < m; k++)
            for (int j = 0; j < 4; j++)
                least[j] =
                    LOOM_MIN4(LOOM_FOUR_AT(columns + k * stride + i + 4 * j) * inverse[k],
                              least[j]);
        for (int j = 0; j < 4; j++) LOOM_FOUR_AT(loss + i + 4 * j) += sign * least[j];
    }
    loss[point] = own;
    return 0;
}

#endif
