/* The shape of a normal distribution, as a lower triangular factor L of its covariance L Lᵀ.
 * The columns of L are stored one after the other, each from its diagonal entry down. */
#ifndef LOOM_SEARCH_SHAPE_H
#define LOOM_SEARCH_SHAPE_H

#include <math.h>

#include "simd.h"

/* out = L z */
LOOM_KERNEL(int, loom_apply_factor,
            (const double *factor, const double *z, int n, double *restrict out),
            (factor, z, n, out)) {
    memset(out, 0, n * sizeof(double));
    for (int j = 0; j < n; factor += n - j, j++)
        for (int i = j; i < n; i++) out[i] += z[j] * factor[i - j];
    return 0;
}

/* Makes L the factor of kept² L Lᵀ + v vᵀ by Givens rotations, and uses v up. */
LOOM_KERNEL(int, loom_stretch_factor,
            (double *restrict factor, double kept, double *restrict v, int n),
            (factor, kept, v, n)) {
    for (int j = 0; j < n; factor += n - j, j++) {
        double diagonal = kept * factor[0], length = sqrt(diagonal * diagonal + v[j] * v[j]);
        double cosine = length > 0 ? diagonal / length : 1, sine = length > 0 ? v[j] / length : 0;
        for (int i = j; i < n; i++) {
            double entry = kept * factor[i - j];
            factor[i - j] = cosine * entry + sine * v[i];
            v[i] = cosine * v[i] - sine * entry;
        }
    }
    return 0;
}

#endif
