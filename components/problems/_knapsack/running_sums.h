/* The running sums of a knapsack solution.
 *
 * After its genome a row holds the profit and weight sums, the bits that those sums describe, and
 * the same bits in repair order. Updates cost only the bits that differ. Sums are whole numbers,
 * so they never drift; a row of zeros describes the empty knapsack. */
#ifndef LOOM_RUNNING_SUMS_H
#define LOOM_RUNNING_SUMS_H

#include "../../kernels/bit_lists.h"
#include "../../kernels/bits.h"
#include "recount.h"

typedef struct {
    int words;
    int width;               /* columns per item, a multiple of 4: profits, weights, zeros */
    const int64_t *columns;  /* one row per item */
    const int64_t *limits;   /* the largest allowed sum of each column */
    const int *removal;      /* the items in repair order */
    const int *removal_rank; /* its inverse */
    loom_byte_tables bytes;
} loom_item_table;

LOOM_INLINE int64_t *loom_sums(const loom_item_table *table, uint64_t *row) {
    return (int64_t *)row + table->words;
}

/* Adds `quads` vectors of columns of the listed items that the row now holds, and subtracts those of
 * the others. A constant count keeps the sums in registers.
 * The pass over the first columns also updates `ranked`. */
LOOM_INLINE void loom_add_columns(const loom_item_table *table, int first, int quads, uint64_t *row,
                                  const int *items, const int *end, uint64_t *ranked) {
    const int64_t *columns = table->columns + first;
    const int *rank = table->removal_rank;
    const size_t width = table->width;
    loom_i64x4 total[2], *sums = (loom_i64x4 *)(loom_sums(table, row) + first);
    for (int q = 0; q < quads; q++) total[q] = sums[q];
    for (; items < end; items++) {
        const int item = *items;
        const int64_t leaves = (int64_t)loom_bit(row, item) - 1;
        if (first == 0) loom_flip(ranked, rank[item]);
        for (int q = 0; q < quads; q++)
            total[q] += (((const loom_i64x4 *)(columns + item * width))[q] ^ leaves) - leaves;
    }
    for (int q = 0; q < quads; q++) sums[q] = total[q];
}

LOOM_INLINE int loom_differ(const uint64_t *a, const uint64_t *b, int words) {
    uint64_t differences = 0;
    for (int w = 0; w < words; w++) differences |= a[w] ^ b[w];
    return differences != 0;
}

/* Brings the sums up to date by the items that have changed. */
LOOM_INLINE void loom_sum_changes(const loom_item_table *table, uint64_t *row) {
    enum { CHUNK = 8 }; /* words at a time */
    const int words = table->words, width = table->width;
    uint64_t *summed = row + words + width, *ranked = summed + words;
    int items[64 * CHUNK + LOOM_LIST_SLACK];
    for (int first = 0; first < words; first += CHUNK) {
        const int last = first + CHUNK < words ? first + CHUNK : words;
        if (words > CHUNK && !loom_differ(row + first, summed + first, last - first)) continue;
        int *end = items;
        for (int w = first; w < last; w++) {
            end = loom_list_bits(row[w] ^ summed[w], 64 * w, end);
            summed[w] = row[w];
        }
        if (width == 4)
            loom_add_columns(table, 0, 1, row, items, end, ranked);
        else
            loom_add_columns(table, 0, 2, row, items, end, ranked);
        for (int k = 8; k < width; k += 8)
            if (width - k == 4)
                loom_add_columns(table, k, 1, row, items, end, ranked);
            else
                loom_add_columns(table, k, 2, row, items, end, ranked);
    }
}

/* Whether so many items have changed that a recount is quicker than following them. */
LOOM_INLINE int loom_recount_pays(const loom_item_table *table, const uint64_t *row) {
    const int words = table->words, width = table->width;
    int changes = 0;
    for (int w = 0; w < words; w++) changes += __builtin_popcountll(row[w] ^ row[words + width + w]);
    return changes >= 4 + table->bytes.groups * table->bytes.digits * width / 16;
}

/* Brings the sums up to date with a genome that has probably changed. */
LOOM_INLINE void loom_renew_sums(const loom_item_table *table, uint64_t *row) {
#ifdef LOOM_X86
    if (loom_simd_level && table->bytes.groups && loom_recount_pays(table, row)) {
        const int words = table->words, width = table->width;
        uint64_t *summed = row + words + width;
        for (int w = 0; w < words; w++) summed[w] = row[w];
        loom_recount(&table->bytes, row, words, width, loom_sums(table, row), summed + words);
        return;
    }
#endif
    loom_sum_changes(table, row);
}

LOOM_KERNEL(int, loom_update_stale_sums, (const loom_item_table *table, uint64_t *row), (table, row)) {
    loom_renew_sums(table, row);
    return 0;
}

/* Brings the sums up to date with the genome. After a repair they already are. */
LOOM_INLINE int loom_update_sums(const loom_item_table *table, uint64_t *row) {
    const int words = table->words;
    return loom_differ(row, row + words + table->width, words) ? loom_update_stale_sums(table, row) : 0;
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

/* `width` is the table's. A constant one spares the loops over the columns. */
LOOM_INLINE void loom_drop_in_order(loom_item_table table, int width, uint64_t *row) {
    const int words = table.words;
    uint64_t *summed = row + words + width, *ranked = summed + words;
    loom_i64x4 *sums = (loom_i64x4 *)(row + words);
    table.width = width;
    /* The empty knapsack fits, so an overloaded one always has an item left. */
    for (int first = 0; loom_overloaded(&table, row); first += 8) {
        /* A bit for each word that holds items spares a search that no predictor can guess. */
        unsigned filled = 0;
        for (int w = 0; w < 8; w++)
            if (first + w < words) filled |= (ranked[first + w] != 0) << w;
        while (filled) {
            const int w = first + __builtin_ctz(filled);
            const int item = table.removal[64 * w + __builtin_ctzll(ranked[w])];
            ranked[w] &= ranked[w] - 1;
            filled &= filled - (ranked[w] == 0);
            loom_flip(row, item);
            loom_flip(summed, item);
            for (int q = 0; q < width / 4; q++)
                sums[q] -= ((const loom_i64x4 *)(table.columns + (size_t)item * width))[q];
            if (!loom_overloaded(&table, row)) return;
        }
    }
}

/* Updates the sums, then removes items in repair order until all limits hold. */
LOOM_KERNEL(int, loom_drop_until_feasible, (const loom_item_table *table, uint64_t *row),
            (table, row)) {
    loom_renew_sums(table, row);
    switch (table->width) {
        case 4: loom_drop_in_order(*table, 4, row); break;
        case 8: loom_drop_in_order(*table, 8, row); break;
        default: loom_drop_in_order(*table, table->width, row);
    }
    return 0;
}

#endif
