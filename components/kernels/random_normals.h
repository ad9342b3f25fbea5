/* Standard normal values (Box and Muller, 1958). */
#ifndef LOOM_RANDOM_NORMALS_H
#define LOOM_RANDOM_NORMALS_H

#include "elementary.h"
#include "random.h"

LOOM_KERNEL(int, loom_draw_normals, (loom_rng *rng, double *restrict out, int width),
            (rng, out, width)) {
    int half = width / 2;
    for (int i = 0; i < width; i++) out[i] = loom_uniform(rng);
    for (int i = 0; i < half; i++) {
        double sine, cosine, radius = sqrt(-2 * loom_log_normal(1 - out[i], 0));
        loom_sincospi(2 * out[half + i], &sine, &cosine);
        out[i] = radius * sine;
        out[half + i] = radius * cosine;
    }
    return 0;
}

#endif
