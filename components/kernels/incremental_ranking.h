/* One point against a table of points stored by column. */
#ifndef LOOM_INCREMENTAL_RANKING_H
#define LOOM_INCREMENTAL_RANKING_H

#include "four_doubles.h"
#include "lane_bits.h"

typedef struct {
    int rank;    /* one more than the highest rank among its dominators */
    int n_below; /* entries that it dominates or equals */
    int n_equal;
} loom_comparison;

LOOM_INLINE void loom_compare_axes(const double *columns, size_t stride, const int *ranks,
                                   const double *point, int m, int *below, loom_comparison *out) {
    typedef int loom_i32x4 __attribute__((vector_size(16), aligned(4), may_alias));
    loom_f64x4 rank = {0};
    int n_below = 0, n_equal = 0;
    for (size_t i = 0; i < stride; i += 4) {
        loom_i64x4 covers = LOOM_FOUR_AT(columns + i) <= point[0];
        loom_i64x4 covered = LOOM_FOUR_AT(columns + i) >= point[0];
        for (int k = 1; k < m; k++) {
            covers &= LOOM_FOUR_AT(columns + k * stride + i) <= point[k];
            covered &= LOOM_FOUR_AT(columns + k * stride + i) >= point[k];
        }
        loom_f64x4 next = __builtin_convertvector(*(loom_i32x4 *)(ranks + i) + 1, loom_f64x4);
        rank = LOOM_MAX4(rank, (loom_f64x4)((loom_i64x4)next & covers & ~covered));
        if (!LOOM_FOUR_BITS(covered)) continue;
        for (int lane = 0; lane < 4; lane++) {
            below[n_below] = (int)i + lane;
            n_below -= covered[lane];
            n_equal -= covered[lane] & covers[lane];
        }
    }
    out->rank = (int)loom_max(loom_max(rank[0], rank[1]), loom_max(rank[2], rank[3]));
    out->n_equal = n_equal;
    out->n_below = n_below;
}

/* Lists in `below` the entries that `point` dominates or equals. `stride` is a multiple of four,
 * and unused entries are NaN. */
LOOM_KERNEL(int, loom_compare_all,
            (const double *columns, size_t stride, const int *ranks, const double *point, int m,
             int *below, loom_comparison *out),
            (columns, stride, ranks, point, m, below, out)) {
    if (m == 2)
        loom_compare_axes(columns, stride, ranks, point, 2, below, out);
    else if (m == 3)
        loom_compare_axes(columns, stride, ranks, point, 3, below, out);
    else
        loom_compare_axes(columns, stride, ranks, point, m, below, out);
    return 0;
}

#endif
