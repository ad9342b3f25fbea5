/* Scalar values of many points under one weight, equal to the last bit to those of single points. */
#ifndef LOOM_MANY_POINTS_H
#define LOOM_MANY_POINTS_H

#include <math.h>

#include "../kernels/simd.h"

enum { LOOM_MOST_FACTORS = 32 }; /* that callers keep on the stack */

LOOM_INLINE void loom_rate(const double *restrict f, int count, int m,
                           const double *restrict factor, const double *restrict origin,
                           double *restrict out) {
    for (ptrdiff_t i = 0; i < count; i++) {
        double value = origin ? factor[0] * fabs(f[i * m] - origin[0]) : factor[0] * f[i * m];
        for (int k = 1; k < m; k++) {
            if (origin) {
                double term = factor[k] * fabs(f[i * m + k] - origin[k]);
                value = term > value ? term : value;
            } else {
                value += factor[k] * f[i * m + k];
            }
        }
        out[i] = value;
    }
}

/* Two objectives: four points are two vectors, which are weighted before they are unzipped. */
LOOM_INLINE void loom_rate_pairs(const double *f, int count, const double *factor,
                                 const double *origin, double *out) {
    const loom_f64x4 factors = {factor[0], factor[1], factor[0], factor[1]};
    const double x = origin ? origin[0] : 0, y = origin ? origin[1] : 0;
    const loom_f64x4 origins = {x, y, x, y};
    ptrdiff_t i = 0;
    for (; i + 4 <= count; i += 4) {
        loom_f64x4 a = *(const loom_f64x4 *)(f + 2 * i), b = *(const loom_f64x4 *)(f + 2 * i + 4);
        if (origin) {
            a = (loom_f64x4)((loom_i64x4)(a - origins) & INT64_MAX);
            b = (loom_f64x4)((loom_i64x4)(b - origins) & INT64_MAX);
        }
        a *= factors, b *= factors;
        loom_f64x4 first = {a[0], b[0], a[2], b[2]}, second = {a[1], b[1], a[3], b[3]};
        loom_i64x4 above = (loom_i64x4)(second > first);
        loom_f64x4 larger = (loom_f64x4)(((loom_i64x4)second & above) | ((loom_i64x4)first & ~above));
        loom_f64x4 value = first + second;
        if (origin) value = larger;
        *(loom_f64x4 *)(out + i) = (loom_f64x4){value[0], value[2], value[1], value[3]};
    }
    loom_rate(f + 2 * i, count - (int)i, 2, factor, origin, out + i);
}

/* A constant m lets the compiler work on several points at once. */
LOOM_INLINE int loom_rate_unrolled(const double *f, int count, int m, const double *factor,
                                   const double *origin, double *out) {
    switch (m) {
        case 2: loom_rate_pairs(f, count, factor, origin, out); break;
        case 3: loom_rate(f, count, 3, factor, origin, out); break;
        case 4: loom_rate(f, count, 4, factor, origin, out); break;
        default: loom_rate(f, count, m, factor, origin, out);
    }
    return 0;
}

/* Σ factor × f for each point. */
LOOM_KERNEL(int, loom_weighted_sums,
            (const double *f, int count, int m, const double *factor, double *out),
            (f, count, m, factor, out)) {
    return loom_rate_unrolled(f, count, m, factor, NULL, out);
}

/* max factor × |f - origin| for each point. */
LOOM_KERNEL(int, loom_weighted_maxima,
            (const double *f, int count, int m, const double *factor, const double *origin,
             double *out),
            (f, count, m, factor, origin, out)) {
    return origin ? loom_rate_unrolled(f, count, m, factor, origin, out) : 0;
}

#endif
