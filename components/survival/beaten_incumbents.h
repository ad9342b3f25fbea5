/* Which incumbents a child beats: by a smaller violation, or at an equal one by its value. */
#ifndef LOOM_BEATEN_INCUMBENTS_H
#define LOOM_BEATEN_INCUMBENTS_H

#include "../kernels/simd.h"

/* Bit i says whether the child beats the incumbent of cells[i], or of cell i without `cells`. */
LOOM_INLINE uint64_t loom_wins(const double *own, double own_violation, const double *values,
                               const double *violations, const int *cells, int count, int ties) {
    uint64_t wins = 0;
    for (int64_t i = 0; i < count; i++) {
        ptrdiff_t cell = cells ? cells[i] : i;
        uint64_t better = ties ? own[i] <= values[cell] : own[i] < values[cell];
        uint64_t level = own_violation == violations[cell], ahead = own_violation < violations[cell];
        wins |= (ahead | (level & better)) << i;
    }
    return wins;
}

/* Lists the beaten ones by their position among the `count` challenged, and returns how many. */
LOOM_KERNEL(int, loom_list_beaten,
            (const double *own, double own_violation, const double *values,
             const double *violations, const int *cells, int count, int ties, int *beaten),
            (own, own_violation, values, violations, cells, count, ties, beaten)) {
    int n_beaten = 0;
    for (int start = 0; start < count; start += 64) {
        int size = count - start < 64 ? count - start : 64;
        uint64_t wins =
            cells ? loom_wins(own + start, own_violation, values, violations, cells + start, size, ties)
                  : loom_wins(own + start, own_violation, values + start, violations + start, NULL,
                              size, ties);
        for (; wins; wins &= wins - 1) beaten[n_beaten++] = start + __builtin_ctzll(wins);
    }
    return n_beaten;
}

#endif
