/* Which points dominate which Monte Carlo samples, as bit sets.
 *
 * Coordinates are 32-bit positions within the sampling box. Points are taken in blocks. Sorted on
 * one axis, those at or below a sample are a prefix, so its dominators are an AND of m prefixes. */
#ifndef LOOM_MONTE_CARLO_H
#define LOOM_MONTE_CARLO_H

#include <math.h>

#include "../random.h"

enum { LOOM_SET_WORDS = 4, LOOM_SET_POINTS = 256, LOOM_GUIDE_BITS = 11 };

typedef struct {
    loom_u64x4 prefixes[LOOM_SET_POINTS + 1];
    uint64_t keys[LOOM_SET_POINTS + 2]; /* position << 8 | point, ascending, then sentinels */
    uint16_t guide[1 << LOOM_GUIDE_BITS]; /* the points before each stretch of the axis */
} loom_axis;

static inline void loom_draw_positions(loom_rng *shared, uint32_t *positions, size_t count) {
    loom_rng rng = *shared;
    for (size_t i = 0; i < count; i += 2) {
        uint64_t word = loom_word(&rng);
        positions[i] = (uint32_t)word;
        positions[i + 1] = (uint32_t)(word >> 32);
    }
    *shared = rng;
}

LOOM_INLINE void loom_index_axis(loom_axis *axis, const uint32_t *positions, int n) {
    int stretch = 0;
    for (int i = 0; i < n; i++) {
        int place = 0;
        for (int j = 0; j < i; j++) place += positions[j] <= positions[i];
        for (int j = i + 1; j < n; j++) place += positions[j] < positions[i];
        axis->keys[place] = (uint64_t)positions[i] << 8 | i;
    }
    axis->keys[n] = axis->keys[n + 1] = UINT64_MAX;
    axis->prefixes[0] = (loom_u64x4){0};
    for (int i = 0; i < n; i++) {
        uint64_t point = axis->keys[i] & 255;
        loom_i64x4 word = (loom_i64x4){0, 1, 2, 3} == (int64_t)(point >> 6);
        axis->prefixes[i + 1] = axis->prefixes[i] | ((loom_u64x4)word & (uint64_t)1 << (point & 63));
        int last = (int)(axis->keys[i] >> (40 - LOOM_GUIDE_BITS));
        while (stretch <= last) axis->guide[stretch++] = (uint16_t)i;
    }
    while (stretch < 1 << LOOM_GUIDE_BITS) axis->guide[stretch++] = (uint16_t)n;
}

/* Writes each sample's dominators among a block of n points, and adds their number to its count.
 * `points` has m rows that lie `stride` apart, and `samples` m rows of n_samples. */
LOOM_KERNEL(int, loom_find_dominators,
            (const uint32_t *points, size_t stride, int n, int m, const uint32_t *samples,
             int n_samples, loom_axis *axis, uint64_t *sets, int *counts),
            (points, stride, n, m, samples, n_samples, axis, sets, counts)) {
    loom_u64x4 *wide = (loom_u64x4 *)sets;
    for (int k = 0; k < m; k++) {
        const uint32_t *row = samples + (size_t)k * n_samples;
        loom_index_axis(axis, points + k * stride, n);
        for (int s = 0; s < n_samples; s++) {
            uint64_t key = (uint64_t)row[s] << 8 | 255;
            size_t place = axis->guide[row[s] >> (32 - LOOM_GUIDE_BITS)];
            place += axis->keys[place] <= key;
            while (axis->keys[place] <= key) place++;
            if (k)
                wide[s] &= axis->prefixes[place];
            else
                wide[s] = axis->prefixes[place];
        }
    }
    for (int s = 0; s < n_samples; s++)
        for (int w = 0; w < LOOM_SET_WORDS; w++)
            counts[s] += __builtin_popcountll(sets[(size_t)s * LOOM_SET_WORDS + w]);
    return 0;
}

/* Gives each of a block's n points the weights of the listed samples that it dominates. Weights are
 * first summed by the value of each byte of the sets, in `bins`, which has 256 for each. */
LOOM_KERNEL(int, loom_share_out,
            (const uint64_t *sets, const int *listed, int n_listed, const int *counts,
             const double *weights, int n, double *bins, double *shares),
            (sets, listed, n_listed, counts, weights, n, bins, shares)) {
    int n_bytes = (n + 7) / 8;
    memset(bins, 0, (size_t)n_bytes * 256 * sizeof *bins);
    for (int i = 0; i < n_listed; i++) {
        const uint64_t *set = sets + (size_t)listed[i] * LOOM_SET_WORDS;
        double weight = weights[counts[listed[i]]];
        for (int b = 0; b < n_bytes; b++) bins[256 * b + (set[b >> 3] >> 8 * (b & 7) & 255)] += weight;
    }
    for (int b = 0; b < n_bytes; b++, bins += 256)
        for (int bit = 7; bit >= 0; bit--) {
            double share = 0;
            for (int value = 0; value < 1 << bit; value++) {
                share += bins[(1 << bit) + value];
                bins[value] += bins[(1 << bit) + value];
            }
            if (8 * b + bit < n) shares[8 * b + bit] = share;
        }
    return 0;
}

/* Turns the sets of the listed samples into a row of `words` words for each of a block's n points,
 * with a bit for each listed sample. */
LOOM_KERNEL(int, loom_transpose_sets,
            (const uint64_t *sets, const int *listed, int n_listed, int n, uint64_t *rows,
             size_t words),
            (sets, listed, n_listed, n, rows, words)) {
    for (int first = 0; first < n_listed; first += 64) {
        loom_u64x4 tile[64];
        for (int i = 0; i < 64; i++)
            tile[i] = first + i < n_listed ? ((const loom_u64x4 *)sets)[listed[first + i]]
                                           : (loom_u64x4){0};
        uint64_t mask = 0xffffffffu;
        for (int span = 32; span; span >>= 1, mask ^= mask << span)
            for (int i = 0; i < 64; i = (i + span + 1) & ~span) {
                loom_u64x4 swapped = (tile[i] >> span ^ tile[i + span]) & mask;
                tile[i] ^= swapped << span;
                tile[i + span] ^= swapped;
            }
        for (int point = 0; point < n; point++)
            rows[point * words + first / 64] = tile[point & 63][point >> 6];
    }
    return 0;
}

/* A front that loses one point at a time. Its samples are ordered by their first count. */
typedef struct {
    int n, words;
    const uint64_t *rows;    /* by point: its samples */
    const int *first_counts; /* by sample */
    int *counts;
    const double *weights; /* by count */
    double *bounds; /* by point: a lower bound on its share; infinite if it is no candidate */
    int *depths;    /* by point: the bound rests on samples with at most this count */
} loom_thinning;

/* A point's share, or a partial sum above `enough`. Renews its bound. */
LOOM_KERNEL(double, loom_measure_share, (loom_thinning *t, int point, double enough),
            (t, point, enough)) {
    const uint64_t *row = t->rows + (size_t)point * t->words;
    double share = 0, bound = 0;
    int last = 0;
    for (int w = 0; w < t->words && share <= enough; w++) {
        double part = 0;
        for (uint64_t bits = row[w]; bits; bits &= bits - 1)
            part += t->weights[t->counts[64 * w + __builtin_ctzll(bits)]];
        share += part;
        /* Light samples add little to a bound and make it fade sooner. */
        if (part > share / 256) {
            bound = share;
            last = 64 * w + 63 - __builtin_clzll(row[w]);
        }
    }
    t->bounds[point] = bound;
    t->depths[point] = t->first_counts[last];
    return share;
}

/* Multiplies each bound by `fading` at its depth, and returns the first point with the least. */
static inline int loom_fade_bounds(loom_thinning *t, const double *fading) {
    double *bounds = t->bounds, least = INFINITY;
    int best = 0;
    for (int i = 0; i < t->n; i++) {
        double bound = bounds[i] *= fading[t->depths[i]];
        best = bound < least ? i : best;
        least = bound < least ? bound : least;
    }
    return best;
}

static inline void loom_withdraw(const uint64_t *row, int words, int *counts) {
    for (int w = 0; w < words; w++)
        for (uint64_t bits = row[w]; bits; bits &= bits - 1) counts[64 * w + __builtin_ctzll(bits)]--;
}

#endif
