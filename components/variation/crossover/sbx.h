/* The inner loop of simulated binary crossover. */
#ifndef LOOM_SBX_H
#define LOOM_SBX_H

#include "../../kernels/random_powers.h"
#include "../../kernels/reals.h"

/* At least every other draw lands within the bounds, so only parents outside them exhaust this. */
enum { LOOM_SPREAD_ATTEMPTS = 64 };

/* A value around `near`. `left` stands in for the count in `spreads`, so that it stays in a register. */
LOOM_INLINE double loom_spread(loom_random_powers *spreads, int *left, loom_rng *rng, double near,
                               double far, double lower, double upper) {
    for (int attempt = 0; attempt < LOOM_SPREAD_ATTEMPTS; attempt++) {
        if (__builtin_expect(*left == 0, 0)) *left = loom_draw_powers(spreads, rng);
        double value = near + (spreads->values[--*left] - 1) * (0.5 * (near - far));
        if (__builtin_expect(lower <= value && value <= upper, 1)) return value;
    }
    return loom_clamp(near, lower, upper);
}

/* Crosses the real variables whose bits are set in `crossed`. The bits of `sides` say for each of
 * them in turn whether it lands near the other parent. */
LOOM_KERNEL(int, loom_cross_reals,
            (loom_random_powers *spreads, loom_rng *rng, double *child, const double *other,
             const double *lower, const double *upper, uint64_t crossed, uint64_t sides),
            (spreads, rng, child, other, lower, upper, crossed, sides)) {
    const uintptr_t swap = (uintptr_t)child ^ (uintptr_t)other;
    int left = spreads->left;
    for (; crossed; crossed &= crossed - 1, sides >>= 1) {
        size_t i = __builtin_ctzll(crossed);
        uintptr_t near = (uintptr_t)child ^ (swap & -(sides & 1)); /* no branch could be guessed */
        child[i] = loom_spread(spreads, &left, rng, ((const double *)near)[i],
                               ((const double *)(near ^ swap))[i], lower[i], upper[i]);
    }
    spreads->left = left;
    return 0;
}

LOOM_INLINE double loom_spread_one(loom_random_powers *spreads, loom_rng *rng, double near,
                                   double far, double lower, double upper) {
    int left = spreads->left;
    double value = loom_spread(spreads, &left, rng, near, far, lower, upper);
    spreads->left = left;
    return value;
}

#endif
