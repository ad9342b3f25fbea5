/* The lanes of a vector comparison as four bits, the first lane lowest. Compilers find no short way
 * to these from plain C. It is a macro for the reason given in four_doubles.h. */
#ifndef LOOM_LANE_BITS_H
#define LOOM_LANE_BITS_H

#include "simd.h"

#ifdef LOOM_X86
#include <emmintrin.h>

/* Only SSE2, so that the portable build of a kernel can use it too. */
#define LOOM_FOUR_BITS(mask)                                                       \
    ({                                                                             \
        loom_i64x4 lanes_ = (mask);                                                \
        __m128i low_ = {lanes_[0], lanes_[1]}, high_ = {lanes_[2], lanes_[3]};     \
        (unsigned)_mm_movemask_ps(_mm_castsi128_ps(_mm_packs_epi32(low_, high_))); \
    })
#else
#define LOOM_FOUR_BITS(mask)                                      \
    ({                                                            \
        loom_i64x4 lanes_ = (mask) & (loom_i64x4){1, 2, 4, 8};    \
        (unsigned)(lanes_[0] | lanes_[1] | lanes_[2] | lanes_[3]); \
    })
#endif

#endif
