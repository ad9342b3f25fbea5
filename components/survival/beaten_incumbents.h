/* Which incumbents a child beats: by a smaller violation, or at an equal one by its value. */
#ifndef LOOM_BEATEN_INCUMBENTS_H
#define LOOM_BEATEN_INCUMBENTS_H

#include "../kernels/simd.h"

/* Lists the beaten ones by their position among the `count` challenged, and returns how many. These
 * are the incumbents of `cells`, or without it the first ones. */
LOOM_INLINE int loom_list_beaten(const double *own, double own_violation, const double *values,
                                 const double *violations, const int *cells, int count, int ties,
                                 int *beaten) {
    int n_beaten = 0;
    for (int i = 0; i < count; i++) {
        const ptrdiff_t cell = cells ? cells[i] : i;
        if (__builtin_expect(own[i] > values[cell] && own_violation >= violations[cell], 1)) continue;
        const int better = ties ? own[i] <= values[cell] : own[i] < values[cell];
        beaten[n_beaten] = i;
        n_beaten += (own_violation < violations[cell]) | ((own_violation == violations[cell]) & better);
    }
    return n_beaten;
}

#endif
