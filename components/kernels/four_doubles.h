/* Small operations on four doubles. They are macros because a vector's calling convention depends
 * on the instruction set. */
#ifndef LOOM_FOUR_DOUBLES_H
#define LOOM_FOUR_DOUBLES_H

#include <math.h>

#include "simd.h"

#define LOOM_FOUR_AT(address) (*(loom_f64x4 *)(address))
#define LOOM_SPLAT(value) ((loom_f64x4){(value), (value), (value), (value)})
#define LOOM_PICK(mask, yes, no) \
    ((loom_f64x4)(((mask) & (loom_i64x4)(yes)) | (~(mask) & (loom_i64x4)(no))))
#define LOOM_FOLD(lanes, op) (((lanes)[0] op (lanes)[2]) op ((lanes)[1] op (lanes)[3]))

/* Compilers turn the loop into one instruction, which they do not for a mask. */
#define LOOM_EXTREME(first, second, op)                                       \
    ({                                                                        \
        loom_f64x4 a_ = (first), b_ = (second), r_;                           \
        _Pragma("GCC unroll 1") for (int l_ = 0; l_ < 4; l_++)                \
            r_[l_] = a_[l_] op b_[l_] ? a_[l_] : b_[l_];                      \
        r_;                                                                   \
    })
#define LOOM_MIN4(a, b) LOOM_EXTREME(a, b, <)
#define LOOM_MAX4(a, b) LOOM_EXTREME(a, b, >)

LOOM_INLINE double loom_min(double a, double b) { return a < b ? a : b; }
LOOM_INLINE double loom_max(double a, double b) { return a > b ? a : b; }

#endif
