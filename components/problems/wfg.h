/* The WFG transformations that are worth vectorising. Each works in place on values in [0, 1]. */
#ifndef LOOM_WFG_H
#define LOOM_WFG_H

#include "paretoloom/components/kernels/elementary.h"

LOOM_KERNEL(int, loom_wfg_raise, (double *restrict y, const double *restrict exponents, int n),
            (y, exponents, n)) {
    for (int i = 0; i < n; i++) y[i] = loom_pow(y[i], exponents[i]);
    return 0;
}

/* s_multi with 30 minima per side, the optimum at 0.35, and the given size of hills. */
LOOM_KERNEL(int, loom_wfg_multimodal, (double *y, int n, double hills), (y, n, hills)) {
    for (int i = 0; i < n; i++) {
        double t = (y[i] - 0.35) / (y[i] > 0.35 ? 1.3 : 0.7);
        y[i] = (1 - loom_cospi(122 * t) + 4 * hills * t * t) / (hills + 2);
    }
    return 0;
}

#endif
