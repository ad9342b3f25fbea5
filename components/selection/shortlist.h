/* The few smallest of many values. */
#ifndef LOOM_SHORTLIST_H
#define LOOM_SHORTLIST_H

#include "../kernels/sorting.h"

enum { LOOM_GROUP_BATCH = 32 };

/* Lists the indices of a superset of the k smallest of n values, and returns its size.
 *
 * The k-th smallest of the minima of at least k interleaved groups bounds the k-th smallest value,
 * so two vector passes leave few more than k. NaN is never listed. `minima` is scratch for
 * 2 k + LOOM_GROUP_BATCH values. */
LOOM_KERNEL(int, loom_shortlist,
            (const double *restrict values, int n, int k, double *restrict minima,
             int *restrict listed),
            (values, n, k, minima, listed)) {
    const int groups = (k + k / 2 + LOOM_GROUP_BATCH - 1) / LOOM_GROUP_BATCH * LOOM_GROUP_BATCH;
    for (int group = 0; group < groups; group += LOOM_GROUP_BATCH) {
        double least[LOOM_GROUP_BATCH];
        int first = group;
        for (int lane = 0; lane < LOOM_GROUP_BATCH; lane++) least[lane] = INFINITY;
        for (; first + LOOM_GROUP_BATCH <= n; first += groups) {
            const double *run = values + first;
#pragma GCC unroll 8
            for (int lane = 0; lane < LOOM_GROUP_BATCH; lane++)
                least[lane] = run[lane] < least[lane] ? run[lane] : least[lane];
        }
        memcpy(minima + group, least, sizeof least);
        for (double *own = minima + group; first < n; first++, own++)
            *own = values[first] < *own ? values[first] : *own;
    }
    const double bound = loom_kth_smallest(minima, groups, k - 1);
    int count = 0, i = 0;
    for (; i + 64 <= n; i += 64) {
        loom_i64x4 bits = {0}, place = {1, 2, 4, 8};
        for (int q = 0; q < 64; q += 4, place = (loom_i64x4)((loom_u64x4)place << 4))
            bits |= (loom_i64x4)(*(const loom_f64x4 *)(values + i + q) <= bound) & place;
        for (uint64_t hits = bits[0] | bits[1] | bits[2] | bits[3]; hits; hits &= hits - 1)
            listed[count++] = i + __builtin_ctzll(hits);
    }
    for (; i < n; i++) {
        listed[count] = i;
        count += values[i] <= bound;
    }
    return count;
}

#endif
