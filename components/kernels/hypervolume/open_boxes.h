/* The expected volume that a normally distributed point dominates within some boxes. */
#ifndef LOOM_OPEN_BOXES_H
#define LOOM_OPEN_BOXES_H

#include "../elementary.h"
#include "../four_doubles.h"

enum { LOOM_POINTS_AT_ONCE = 16 };

/* The integral of the normal distribution function up to z, with a relative error below 1e-8.
 * A heavy tail of 1e-14 is added, so that hopeless points can still be ranked. */
LOOM_INLINE double loom_normal_shortfall(double z) {
    double a = fabs(z), t = 4 / (4 + a), t2 = t * t, t4 = t2 * t2;
    /* A least-squares fit to the integral up to -a, divided by t² exp(-a²/2). */
    double fit = loom_cubic(t, 0.024919096544160482, 0.05022436565749815, 0.06630960372691247,
                            0.10492624924940001) +
                 t4 * (loom_cubic(t, -0.017346923745157124, 0.32874894567708923,
                                  -0.4465553742883655, 0.6043714490905037) +
                       t4 * loom_cubic(t, -0.4266121968928387, 0.09705067443496779,
                                       0.02366087740887368, -0.010754488241737296));
    return loom_max(z, 0) + t2 * (fit * loom_exp(-loom_min(a * a, 200) / 2) + 1e-14);
}

/* Objective k has the knots from starts[k] to starts[k + 1], of which the first stands for minus
 * infinity. `slopes` is the length that a unit counts for on the way up to each knot. A box is m
 * pairs of knots. `means`, `deviations` and `gains` have rows of `count` points, in whole blocks. */
LOOM_KERNEL(int, loom_expected_volumes,
            (const double *knots, const double *slopes, const int *starts, int m, const int *boxes,
             const double *weights, int n_boxes, const double *means, const double *deviations,
             int count, double *gains, double *restrict lengths),
            (knots, slopes, starts, m, boxes, weights, n_boxes, means, deviations, count, gains,
             lengths)) {
    enum { WIDTH = LOOM_POINTS_AT_ONCE };
    for (int first = 0; first < count; first += WIDTH) {
        for (int k = 0; k < m; k++) {
            double mean[WIDTH], deviation[WIDTH], precision[WIDTH], last[WIDTH], sum[WIDTH];
            for (int lane = 0; lane < WIDTH; lane++) {
                mean[lane] = means[(size_t)k * count + first + lane];
                deviation[lane] = deviations[(size_t)k * count + first + lane];
                precision[lane] = 1 / deviation[lane];
                last[lane] = sum[lane] = lengths[starts[k] * WIDTH + lane] = 0;
            }
            for (int j = starts[k] + 1; j < starts[k + 1]; j++) {
                double knot = knots[j], slope = slopes[j];
                _Pragma("GCC unroll 1") for (int lane = 0; lane < WIDTH; lane++) {
                    double z = (knot - mean[lane]) * precision[lane];
                    double length = deviation[lane] * loom_normal_shortfall(z);
                    sum[lane] += slope * loom_max(length - last[lane], 0);
                    lengths[j * WIDTH + lane] = sum[lane];
                    last[lane] = length;
                }
            }
        }
        loom_f64x4 total[4] = {{0}};
        for (int b = 0; b < n_boxes; b++) {
            const int *box = boxes + (size_t)2 * m * b;
            loom_f64x4 weight = LOOM_SPLAT(weights[b]), volume[4] = {weight, weight, weight, weight};
            for (int k = 0; k < m; k++) {
                const double *low = lengths + box[2 * k] * WIDTH;
                const double *high = lengths + box[2 * k + 1] * WIDTH;
                _Pragma("GCC unroll 4") for (int q = 0; q < 4; q++)
                    volume[q] *= LOOM_FOUR_AT(high + 4 * q) - LOOM_FOUR_AT(low + 4 * q);
            }
            _Pragma("GCC unroll 4") for (int q = 0; q < 4; q++) total[q] += volume[q];
        }
        for (int q = 0; q < 4; q++) LOOM_FOUR_AT(gains + first + 4 * q) = total[q];
    }
    return 0;
}

#endif
