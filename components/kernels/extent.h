/* The search for a point that outdoes another. */
#ifndef LOOM_EXTENT_H
#define LOOM_EXTENT_H

#include "four_doubles.h"
#include "lane_bits.h"

enum { LOOM_RIVAL_BLOCK = 16 };

/* The first entry of a block with a point that dominates `own` or is nowhere beyond `bar`, or -1.
 * The search begins with the block at `start`. `stride` is a multiple of the block, and unused
 * entries of the columns are NaN. */
LOOM_KERNEL(int, loom_find_rival,
            (const double *columns, int stride, int m, const double *own, const double *bar, int start),
            (columns, stride, m, own, bar, start)) {
    for (int tried = 0; tried < stride; tried += LOOM_RIVAL_BLOCK, start += LOOM_RIVAL_BLOCK) {
        start = start < stride ? start : 0;
        loom_i64x4 found = {0};
        for (int i = start; i < start + LOOM_RIVAL_BLOCK; i += 8) {
            loom_i64x4 within[2], no_worse[2], better[2] = {{0}};
            within[0] = within[1] = no_worse[0] = no_worse[1] = ~(loom_i64x4){0};
            for (int k = 0; k < m; k++)
                for (int q = 0; q < 2; q++) {
                    loom_f64x4 values = LOOM_FOUR_AT(columns + (size_t)k * stride + i + 4 * q);
                    within[q] &= values <= bar[k];
                    no_worse[q] &= values <= own[k];
                    better[q] |= values < own[k];
                }
            for (int q = 0; q < 2; q++) found |= within[q] | (no_worse[q] & better[q]);
        }
        if (LOOM_FOUR_BITS(found)) return start;
    }
    return -1;
}

#endif
