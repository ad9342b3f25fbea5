/* The running sums of a knapsack solution.
 *
 * After its genome a row holds the profit and weight sums, the bits that those sums describe, and
 * the same bits in repair order. Updates cost only the bits that differ. Sums are whole numbers,
 * so they never drift; a row of zeros describes the empty knapsack. */
#ifndef LOOM_RUNNING_SUMS_H
#define LOOM_RUNNING_SUMS_H

#include "../../kernels/bits.h"

typedef struct {
    int words;
    int width;               /* columns an item, a multiple of 4: profits, weights, zeros */
    const int64_t *columns;  /* a row an item */
    const int64_t *limits;   /* the largest allowed sum of each column */
    const int *removal;      /* the items in repair order */
    const int *removal_rank; /* its inverse */
} loom_item_table;

LOOM_INLINE int64_t *loom_sums(const loom_item_table *table, uint64_t *row) {
    return (int64_t *)row + table->words;
}

/* Adds `quads` vectors of columns to `sums`; a constant count keeps them in registers. */
LOOM_INLINE void loom_add_columns(const int64_t *columns, size_t width, int quads, int64_t *sums,
                                  const int *entering, int n_entering, const int *leaving,
                                  int n_leaving) {
    loom_i64x4 total[2];
    for (int q = 0; q < quads; q++) total[q] = ((loom_i64x4 *)sums)[q];
    for (int i = 0; i < n_entering; i++)
        for (int q = 0; q < quads; q++)
            total[q] += ((const loom_i64x4 *)(columns + entering[i] * width))[q];
    for (int i = 0; i < n_leaving; i++)
        for (int q = 0; q < quads; q++)
            total[q] -= ((const loom_i64x4 *)(columns + leaving[i] * width))[q];
    for (int q = 0; q < quads; q++) ((loom_i64x4 *)sums)[q] = total[q];
}

/* Appends the positions of the set bits. Writing four at a time, past the end too, spares the
 * branches that no predictor can guess. */
LOOM_INLINE int *loom_list_bits(uint64_t bits, int base, int *list) {
    int *end = list + __builtin_popcountll(bits);
    do
        for (int i = 0; i < 4; i++, bits &= bits - 1)
            *list++ = base + __builtin_ctzll(bits | (uint64_t)1 << 63);
    while (bits);
    return end;
}

/* Brings the sums up to date with the genome. */
LOOM_KERNEL(int, loom_update_sums, (const loom_item_table *table, uint64_t *row), (table, row)) {
    enum { CHUNK = 8 }; /* words at a time */
    const int words = table->words, width = table->width, *rank = table->removal_rank;
    uint64_t *summed = row + words + width, *ranked = summed + words;
    int entering[64 * CHUNK + 4], leaving[64 * CHUNK + 4];
    for (int first = 0; first < words; first += CHUNK) {
        const int end = first + CHUNK < words ? first + CHUNK : words;
        uint64_t changed = 0;
        for (int w = first; w < end; w++) changed |= row[w] ^ summed[w];
        if (!changed) continue;
        int *in = entering, *out = leaving;
        for (int w = first; w < end; w++) {
            in = loom_list_bits(row[w] & ~summed[w], 64 * w, in);
            out = loom_list_bits(summed[w] & ~row[w], 64 * w, out);
            summed[w] = row[w];
        }
        for (const int *item = entering; item < in; item++) loom_flip(ranked, rank[*item]);
        for (const int *item = leaving; item < out; item++) loom_flip(ranked, rank[*item]);
        for (int k = 0; k < width; k += 8) {
            const int64_t *columns = table->columns + k;
            int64_t *sums = loom_sums(table, row) + k;
            int n_in = (int)(in - entering), n_out = (int)(out - leaving);
            if (width - k == 4)
                loom_add_columns(columns, width, 1, sums, entering, n_in, leaving, n_out);
            else
                loom_add_columns(columns, width, 2, sums, entering, n_in, leaving, n_out);
        }
    }
    return 0;
}

/* Puts an item in or takes it out of a row whose sums are up to date. */
LOOM_INLINE void loom_toggle(const loom_item_table *table, uint64_t *row, int item) {
    const int words = table->words, width = table->width;
    const int64_t leaves = -(int64_t)loom_bit(row, item);
    const loom_i64x4 *column = (const loom_i64x4 *)(table->columns + (size_t)item * width);
    loom_i64x4 *sums = (loom_i64x4 *)(row + words);
    for (int q = 0; q < width / 4; q++) sums[q] += (column[q] ^ leaves) - leaves;
    loom_flip(row, item);
    loom_flip(row + words + width, item);
    loom_flip(row + 2 * words + width, table->removal_rank[item]);
}

LOOM_INLINE int loom_overloaded(const loom_item_table *table, uint64_t *row) {
    const loom_i64x4 *sums = (loom_i64x4 *)loom_sums(table, row);
    loom_i64x4 room = {0};
    for (int q = 0; q < table->width / 4; q++)
        room |= ((const loom_i64x4 *)table->limits)[q] - sums[q];
    return (room[0] | room[1] | room[2] | room[3]) < 0;
}

/* Whether a row whose sums are up to date has room for an item that it lacks. */
LOOM_INLINE int loom_fits(const loom_item_table *table, uint64_t *row, int item) {
    const loom_i64x4 *sums = (loom_i64x4 *)loom_sums(table, row);
    const loom_i64x4 *column = (const loom_i64x4 *)(table->columns + (size_t)item * table->width);
    loom_i64x4 room = {0};
    for (int q = 0; q < table->width / 4; q++)
        room |= ((const loom_i64x4 *)table->limits)[q] - sums[q] - column[q];
    return (room[0] | room[1] | room[2] | room[3]) >= 0;
}

/* Updates the sums, then removes items in repair order until all limits hold. */
LOOM_KERNEL(int, loom_drop_until_feasible, (const loom_item_table *table, uint64_t *row),
            (table, row)) {
    const uint64_t *ranked = row + 2 * table->words + table->width;
    loom_update_sums(table, row);
    /* The empty knapsack fits, so an overloaded one always has an item left. */
    for (int w = 0; loom_overloaded(table, row);) {
        while (!ranked[w]) w++;
        loom_toggle(table, row, table->removal[64 * w + __builtin_ctzll(ranked[w])]);
    }
    return 0;
}

#endif
