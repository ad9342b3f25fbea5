/* Bit strings, packed 64 genes per word from the lowest bit. Unused bits of the last word are 0. */
#ifndef LOOM_BITS_H
#define LOOM_BITS_H

#include "simd.h"

LOOM_INLINE int loom_bit(const uint64_t *bits, int i) { return bits[i >> 6] >> (i & 63) & 1; }
LOOM_INLINE void loom_flip(uint64_t *bits, int i) { bits[i >> 6] ^= (uint64_t)1 << (i & 63); }

/* The bits of the last word that a string of n genes uses. */
LOOM_INLINE uint64_t loom_tail_mask(int n) { return ~(uint64_t)0 >> (-n & 63); }

LOOM_KERNEL(int, loom_hamming, (const uint64_t *a, const uint64_t *b, int words), (a, b, words)) {
    int distance = 0;
    for (int w = 0; w < words; w++) distance += __builtin_popcountll(a[w] ^ b[w]);
    return distance;
}

#endif
