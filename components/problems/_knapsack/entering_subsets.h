/* The subsets that can enter a knapsack after another has left. */
#ifndef LOOM_ENTERING_SUBSETS_H
#define LOOM_ENTERING_SUBSETS_H

#include "../../kernels/simd.h"

enum { LOOM_BLOCK = 8 };

/* Lists the subsets below `end` that gain more than `need` and fit into `room`; returns how many.
 *
 * `table` has rows of `stride` values, a multiple of LOOM_BLOCK: the running maximum of the
 * gains, the gains, and the loads in each of c constraints. The scan runs downward and stops where
 * no gain is high enough. It adds the blocks that it has looked at to `blocks`. */
LOOM_KERNEL(int, loom_list_entering,
            (const double *table, size_t stride, int c, int end, double need, const double *room,
             int *listed, int64_t *blocks),
            (table, stride, c, end, need, room, listed, blocks)) {
    const double *gains = table + stride, *loads = gains + stride;
    const double *second = loads + (c > 1 ? stride : 0);
    const double first_room = room[0], second_room = room[c > 1];
    const int top = (end + LOOM_BLOCK - 1) / LOOM_BLOCK * LOOM_BLOCK;
    int count = 0, at = top;
    while (at > 0 && table[at - 1] > need) {
        at -= LOOM_BLOCK;
        loom_i64x4 bits = {0}, place = {1, 2, 4, 8};
        for (int q = at; q < at + LOOM_BLOCK; q += 4, place <<= 4)
            bits |= place & (loom_i64x4)((*(const loom_f64x4 *)(gains + q) > need) &
                                         (*(const loom_f64x4 *)(loads + q) <= first_room) &
                                         (*(const loom_f64x4 *)(second + q) <= second_room));
        for (uint64_t hits = bits[0] | bits[1] | bits[2] | bits[3]; hits; hits &= hits - 1) {
            int subset = at + __builtin_ctzll(hits), i = 2;
            while (i < c && loads[i * stride + subset] <= room[i]) i++;
            listed[count] = subset;
            count += i >= c;
            *blocks += c > 2 ? 3 : 0; /* checking the other constraints takes that long */
        }
    }
    *blocks += (top - at) / LOOM_BLOCK;
    return count;
}

#endif
