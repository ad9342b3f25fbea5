/* All sums of a small knapsack from scratch, 32 items at a time and without a branch.
 *
 * Following many changed items one by one takes longer, since no predictor can guess where they
 * are. byte_tables.py makes the tables. */
#ifndef LOOM_RECOUNT_H
#define LOOM_RECOUNT_H

#include "../../kernels/simd.h"

enum { LOOM_MOST_GROUPS = 16, LOOM_BLOCKS = 4 };

/* A group is 32 items that follow each other in repair order. A block is 16 bytes of a genome. */
typedef struct {
    int groups;         /* 0 if the instance has no such tables */
    int digits;         /* of its largest number, in base 256 */
    const void *places; /* for each group: its items' bytes within each block, then their bits */
    const void *values; /* by four columns, digit (highest first), group, column and item */
} loom_byte_tables;

#ifdef LOOM_X86
#include <immintrin.h>

/* Sets the byte of each item that the genome holds to -1, and its bit in `ranked`. May read one
 * word beyond the genome. */
LOOM_TARGET_AVX2 LOOM_INLINE void loom_mark_held(const loom_byte_tables *tables, const uint64_t *genome,
                                                 int words, __m256i *held, uint64_t *ranked) {
    const __m256i *places = tables->places;
    const int groups = tables->groups;
    __m256i blocks[LOOM_BLOCKS];
    for (int b = 0; b < LOOM_BLOCKS; b++) {
        const __m128i *block = (const __m128i *)genome + (2 * b < words ? b : 0);
        blocks[b] = _mm256_broadcastsi128_si256(_mm_loadu_si128(block));
    }
    for (int g = 0; g < groups; g++, places += LOOM_BLOCKS + 1) {
        __m256i bytes = _mm256_setzero_si256(), bits = places[LOOM_BLOCKS];
        for (int b = 0; b < LOOM_BLOCKS; b++) bytes |= _mm256_shuffle_epi8(blocks[b], places[b]);
        held[g] = _mm256_cmpeq_epi8(bytes & bits, bits);
        uint32_t half_word = _mm256_movemask_epi8(held[g]);
        memcpy((char *)ranked + 4 * g, &half_word, 4);
    }
}

/* One digit's sums in four columns. No 16-bit lane gets more than 8 items of each of 16 groups, so
 * none overflows. */
LOOM_TARGET_AVX2 LOOM_INLINE __m256i loom_sum_held(const __m256i *values, const __m256i *held,
                                                   int groups) {
    __m256i totals[4] = {0};
    _Pragma("GCC unroll 2") /* unrolled in full, it runs out of registers */
    for (int g = 0; g < groups; g++, values += 4)
        for (int k = 0; k < 4; k++)
            totals[k] = _mm256_sub_epi16(totals[k], _mm256_maddubs_epi16(values[k], held[g]));
    __m256i pairs = _mm256_hadd_epi16(_mm256_hadd_epi16(totals[0], totals[1]),
                                      _mm256_hadd_epi16(totals[2], totals[3]));
    __m256i halves = _mm256_madd_epi16(pairs, _mm256_set1_epi16(1));
    return _mm256_cvtepi32_epi64(
        _mm_add_epi32(_mm256_castsi256_si128(halves), _mm256_extracti128_si256(halves, 1)));
}

LOOM_TARGET_AVX2 static void loom_recount(const loom_byte_tables *tables, const uint64_t *genome,
                                          int words, int width, int64_t *sums, uint64_t *ranked) {
    const __m256i *values = tables->values;
    const int groups = tables->groups, digits = tables->digits;
    __m256i held[LOOM_MOST_GROUPS];
    loom_mark_held(tables, genome, words, held, ranked);
    for (int k = 0; k < width; k += 4) {
        __m256i total = _mm256_setzero_si256();
        for (int d = 0; d < digits; d++, values += 4 * groups)
            total = (total << 8) + loom_sum_held(values, held, groups);
        _mm256_storeu_si256((__m256i *)(sums + k), total);
    }
}
#endif

#endif
