#ifndef LOOM_COUNT_NO_WORSE_H
#define LOOM_COUNT_NO_WORSE_H

#include "../kernels/simd.h"

/* Counts the solutions that are at least as good as one with `value` and the violation `own`.
 * `ties` receives the number of equal values. */
LOOM_KERNEL(int, loom_count_no_worse,
            (const double *values, const double *violation, int n, double value, double own,
             int *ties),
            (values, violation, n, value, own, ties)) {
    loom_i64x4 counts = {0}, equals = {0};
    int i = 0;
    for (; i + 4 <= n; i += 4) {
        loom_f64x4 theirs = *(const loom_f64x4 *)(values + i);
        loom_f64x4 excess = *(const loom_f64x4 *)(violation + i);
        counts -= (loom_i64x4)((excess < own) | ((excess == own) & (theirs <= value)));
        equals -= (loom_i64x4)(theirs == value);
    }
    for (; i < n; i++) {
        counts[0] += violation[i] < own || (violation[i] == own && values[i] <= value);
        equals[0] += values[i] == value;
    }
    *ties = (int)(equals[0] + equals[1] + equals[2] + equals[3]);
    return (int)(counts[0] + counts[1] + counts[2] + counts[3]);
}

#endif
