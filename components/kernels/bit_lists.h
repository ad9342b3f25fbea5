/* From a bit set to a list of its members. */
#ifndef LOOM_BIT_LISTS_H
#define LOOM_BIT_LISTS_H

#include "simd.h"

enum { LOOM_LIST_SLACK = 3 };

/* Appends the positions of the set bits. Writing LOOM_LIST_SLACK at a time, past the end too, spares
 * the branches that no predictor can guess. */
LOOM_INLINE int *loom_list_bits(uint64_t bits, int base, int *list) {
    int *end = list + __builtin_popcountll(bits);
    do
        for (int i = 0; i < LOOM_LIST_SLACK; i++, bits &= bits - 1) {
            int position = base + __builtin_ctzll(bits | (uint64_t)1 << 63);
            __asm__("" : "+r"(position)); /* else the compiler packs a vector, which is slower */
            *list++ = position;
        }
    while (bits);
    return end;
}

#endif
