/* The vector steps of local principal component analysis. */
#ifndef LOOM_LOCAL_PCA_MODEL_H
#define LOOM_LOCAL_PCA_MODEL_H

#include "simd.h"

/* `width` is a multiple of 4 throughout, with zeros for padding. */
LOOM_INLINE double loom_dot(const double *a, const double *b, int width) {
    loom_f64x4 sums = {0, 0, 0, 0};
    for (int i = 0; i < width; i += 4) sums += *(loom_f64x4 *)(a + i) * *(loom_f64x4 *)(b + i);
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

/* (x - centre) · axis */
LOOM_INLINE double loom_project(const double *x, const double *centre, const double *axis,
                                int width) {
    loom_f64x4 sums = {0, 0, 0, 0};
    for (int i = 0; i < width; i += 4)
        sums += (*(loom_f64x4 *)(x + i) - *(loom_f64x4 *)(centre + i)) * *(loom_f64x4 *)(axis + i);
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

/* The squared distance of x from the flat through `centre` that d orthonormal axes span. */
LOOM_KERNEL(double, loom_squared_residual,
            (const double *x, const double *centre, const double *axes, int d, int width),
            (x, centre, axes, d, width)) {
    loom_f64x4 sums = {0, 0, 0, 0};
    for (int i = 0; i < width; i += 4) {
        loom_f64x4 gap = *(loom_f64x4 *)(x + i) - *(loom_f64x4 *)(centre + i);
        sums += gap * gap;
    }
    double squared = (sums[0] + sums[2]) + (sums[1] + sums[3]);
    for (int j = 0; j < d; j++) {
        double along = loom_project(x, centre, axes + (size_t)j * width, width);
        squared -= along * along;
    }
    return squared;
}

/* out = the scatter matrix of the given rows of `points` about `centre`, times `axis`. */
LOOM_KERNEL(int, loom_apply_covariance,
            (const double *points, const int *rows, int count, const double *centre,
             const double *axis, int width, double *restrict out),
            (points, rows, count, centre, axis, width, out)) {
    memset(out, 0, width * sizeof(double));
    for (int r = 0; r < count; r++) {
        const double *x = points + (size_t)rows[r] * width;
        double along = loom_project(x, centre, axis, width);
        for (int i = 0; i < width; i += 4)
            *(loom_f64x4 *)(out + i) += along * (*(loom_f64x4 *)(x + i) - *(loom_f64x4 *)(centre + i));
    }
    return 0;
}

#endif
