/* A stock of random powers u^(1 / (η + 1)), which SBX and polynomial mutation are made of.
 *
 * They do not depend on the parents, so a batch is computed at once with vector instructions.
 */
#ifndef LOOM_RANDOM_POWERS_H
#define LOOM_RANDOM_POWERS_H

#include "elementary.h"
#include "random.h"

enum { LOOM_POWER_BATCH = 256 };

typedef struct {
    double exponent;
    uint64_t two_sided; /* 1: half the powers are replaced by their reciprocals */
    int left;
    double values[LOOM_POWER_BATCH];
} loom_random_powers;

LOOM_WIDE_KERNEL(int, loom_draw_powers, (loom_random_powers *powers, loom_rng *rng),
                 (powers, rng)) {
    uint64_t words[LOOM_POWER_BATCH];
    uint64_t exponent = loom_bits_of(powers->exponent), sign = powers->two_sided;
    loom_rng local = *rng;
    for (int i = 0; i < LOOM_POWER_BATCH; i++) words[i] = loom_word(&local);
    *rng = local;
    for (int i = 0; i < LOOM_POWER_BATCH; i++) {
        double u = 2 - loom_double_of(words[i] >> 12 | loom_bits_of(1)); /* in (0, 1] */
        powers->values[i] =
            loom_log_normal(u, 0) * loom_double_of(exponent ^ (words[i] & sign) << 63);
    }
    for (int i = 0; i < LOOM_POWER_BATCH; i++) powers->values[i] = loom_exp(powers->values[i]);
    return LOOM_POWER_BATCH;
}

LOOM_INLINE double loom_next_power(loom_random_powers *powers, loom_rng *rng) {
    if (__builtin_expect(powers->left == 0, 0)) powers->left = loom_draw_powers(powers, rng);
    return powers->values[--powers->left];
}

#endif
