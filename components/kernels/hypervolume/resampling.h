/* Monte Carlo samples that are drawn anew for each removal from a front.
 *
 * A sample matters only through its dominators. On each axis they are a prefix of the sorted
 * points, so we draw the length of that prefix in place of a coordinate. Sets have a bit per point,
 * and take whole quads of four words. */
#ifndef LOOM_RESAMPLING_H
#define LOOM_RESAMPLING_H

#include "../bits.h"
#include "../random.h"

enum { LOOM_SPAN_BITS = 5, LOOM_WHOLE_SPAN = 1 << LOOM_SPAN_BITS };

/* A cell of Walker's alias table: it stands for its own place below the threshold. */
typedef struct {
    uint32_t threshold;
    uint32_t to_alias; /* the exclusive or of the two places */
} loom_alias;

typedef struct {
    int m, quads;
    int cell_bits;            /* an axis has 2^cell_bits cells, and room for as many prefixes */
    const int *spans;         /* by axis: the points lie in this many of its LOOM_WHOLE_SPAN parts */
    const loom_alias *cells;  /* by axis: how likely each prefix is, within the span */
    const uint64_t *prefixes; /* by axis and length */
    const uint64_t *alive;
    uint64_t *batch; /* room for 64 sets */
} loom_sorted_front;

/* Each bit is set with the probability span / LOOM_WHOLE_SPAN. */
LOOM_INLINE uint64_t loom_bits_within(loom_rng *rng, int span) {
    if (span == LOOM_WHOLE_SPAN) return ~(uint64_t)0;
    uint64_t bits = 0;
    for (int digit = __builtin_ctz(span); digit < LOOM_SPAN_BITS; digit++) {
        uint64_t word = loom_word(rng), one = -(uint64_t)(span >> digit & 1);
        bits = (bits & word) | ((bits | word) & one);
    }
    return bits;
}

LOOM_INLINE int loom_draw_sets(const loom_sorted_front *front, const size_t quads, loom_rng *shared,
                               int n_samples, int most, uint64_t *sets, int *counts) {
    const int cell_bits = front->cell_bits;
    const loom_u64x4 *alive = (const loom_u64x4 *)front->alive;
    loom_u64x4 *batch = (loom_u64x4 *)front->batch;
    loom_rng rng = *shared;
    size_t kept = 0;
    for (int s = 0; s < 64; s++)
        for (size_t q = 0; q < quads; q++) batch[s * quads + q] = alive[q];
    for (int left = n_samples; left > 0; left -= 64) {
        const uint64_t wanted = left < 64 ? loom_tail_mask(left) : ~(uint64_t)0;
        uint64_t touched = 0;
        for (int axis = 0; axis < front->m; axis++) {
            const size_t first_cell = (size_t)axis << cell_bits;
            const loom_alias *cells = front->cells + first_cell;
            const loom_u64x4 *prefixes = (const loom_u64x4 *)front->prefixes + first_cell * quads;
            /* Beyond the span every point dominates, so those samples need no work. */
            uint64_t within = loom_bits_within(&rng, front->spans[axis]) & wanted;
            for (touched |= within; within; within &= within - 1) {
                const uint64_t word = loom_word(&rng), cell = word >> (64 - cell_bits);
                const uint32_t aliased = -(uint32_t)((uint32_t)word >= cells[cell].threshold);
                const size_t length = cell ^ (cells[cell].to_alias & aliased);
                loom_u64x4 *set = batch + __builtin_ctzll(within) * quads;
                for (size_t q = 0; q < quads; q++) set[q] &= prefixes[length * quads + q];
            }
        }
        for (; touched; touched &= touched - 1) {
            loom_u64x4 *set = batch + __builtin_ctzll(touched) * quads;
            int count = 0;
            for (size_t w = 0; w < 4 * quads; w++) count += __builtin_popcountll(((uint64_t *)set)[w]);
            for (size_t q = 0; q < quads; q++) {
                ((loom_u64x4 *)sets)[kept * quads + q] = set[q];
                set[q] = alive[q];
            }
            counts[kept] = count;
            kept += (unsigned)(count - 1) < (unsigned)most;
        }
    }
    *shared = rng;
    return (int)kept;
}

/* Draws samples, writes the dominators of those that have 1 to `most` and their numbers, and returns
 * how many these are. `most` is below the number of living points. */
LOOM_KERNEL(int, loom_draw_dominators,
            (const loom_sorted_front *front, loom_rng *rng, int n_samples, int most, uint64_t *sets,
             int *counts),
            (front, rng, n_samples, most, sets, counts)) {
    if (front->quads == 1) return loom_draw_sets(front, 1, rng, n_samples, most, sets, counts);
    if (front->quads == 2) return loom_draw_sets(front, 2, rng, n_samples, most, sets, counts);
    return loom_draw_sets(front, front->quads, rng, n_samples, most, sets, counts);
}

/* Adds `weight` to the share of each candidate in each of the listed sets. */
LOOM_KERNEL(int, loom_credit_candidates,
            (const uint64_t *sets, int quads, const int *listed, int n_listed,
             const uint64_t *candidates, double weight, double *shares),
            (sets, quads, listed, n_listed, candidates, weight, shares)) {
    for (int i = 0; i < n_listed; i++) {
        const loom_u64x4 *set = (const loom_u64x4 *)sets + (size_t)listed[i] * quads;
        for (int q = 0; q < quads; q++) {
            const loom_u64x4 hits = set[q] & ((const loom_u64x4 *)candidates)[q];
            if (!(hits[0] | hits[1] | hits[2] | hits[3])) continue;
            for (int w = 0; w < 4; w++)
                for (uint64_t bits = hits[w]; bits; bits &= bits - 1)
                    shares[256 * q + 64 * w + __builtin_ctzll(bits)] += weight;
        }
    }
    return 0;
}

#endif
