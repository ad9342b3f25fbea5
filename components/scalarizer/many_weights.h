/* Scalar values of one point under many weights, equal to the last bit to those under single ones.
 *
 * `cells` lists rows of `weights`; NULL stands for the first `count`.
 */
#ifndef LOOM_MANY_WEIGHTS_H
#define LOOM_MANY_WEIGHTS_H

#include <math.h>

#include "../kernels/simd.h"

enum { LOOM_SUM, LOOM_TCHEBYCHEFF, LOOM_PBI };

typedef struct {
    double parameter; /* Tchebycheff's least weight, or PBI's θ */
    const double *origin, *scale;
} loom_formula;

LOOM_INLINE double loom_under(int form, double parameter, const double *f, const double *origin,
                              const double *scale, const double *weight, int m) {
    double value = 0, length = 0, off_line = 0;
    for (int k = 0; k < m; k++) {
        if (form == LOOM_SUM) {
            value += weight[k] * scale[k] * f[k];
        } else if (form == LOOM_TCHEBYCHEFF) {
            double factor = weight[k] > parameter ? weight[k] : parameter;
            double term = factor * scale[k] * fabs(f[k] - origin[k]);
            value = term > value ? term : value;
        } else {
            value += (f[k] - origin[k]) * scale[k] * weight[k];
            length += weight[k] * weight[k];
        }
    }
    if (form != LOOM_PBI) return value;
    double along = fabs(value) / length;
    for (int k = 0; k < m; k++) {
        double gap = (f[k] - origin[k]) * scale[k] - along * weight[k];
        off_line += gap * gap;
    }
    return along * sqrt(length) + parameter * sqrt(off_line);
}

#ifdef LOOM_X86
#include <immintrin.h>

/* Tchebycheff for 4 < m <= 4 * quads, four objectives at a time. The last four may overlap the
 * others, which a maximum ignores. */
LOOM_TARGET_AVX2 LOOM_INLINE void loom_maxima_by_fours(loom_formula how, const double *f,
                                                       const double *weights, int m, int quads,
                                                       const int *cells, int count, double *out) {
    __m256d gap[3], scale[3], least = _mm256_set1_pd(how.parameter);
    int at[3];
    for (int q = 0; q < quads; q++) {
        at[q] = q + 1 < quads ? 4 * q : m - 4;
        gap[q] = _mm256_loadu_pd(f + at[q]) - _mm256_loadu_pd(how.origin + at[q]);
        gap[q] = _mm256_andnot_pd(_mm256_set1_pd(-0.0), gap[q]);
        scale[q] = _mm256_loadu_pd(how.scale + at[q]);
    }
    for (ptrdiff_t i = 0; i < count; i++) {
        const double *weight = weights + (cells ? cells[i] : i) * m;
        __m256d worst = _mm256_setzero_pd();
        for (int q = 0; q < quads; q++) {
            __m256d factor = _mm256_max_pd(_mm256_loadu_pd(weight + at[q]), least);
            worst = _mm256_max_pd(factor * scale[q] * gap[q], worst);
        }
        __m128d half = _mm_max_pd(_mm256_castpd256_pd128(worst), _mm256_extractf128_pd(worst, 1));
        _mm_store_sd(out + i, _mm_max_sd(half, _mm_unpackhi_pd(half, half)));
    }
}

/* A formula passed whole would go through memory, and the loads would wait for the stores. */
LOOM_TARGET_AVX2 static void loom_maxima_avx2(double least, const double *origin,
                                              const double *scale, const double *f,
                                              const double *weights, int m, const int *cells,
                                              int count, double *out) {
    loom_formula how = {least, origin, scale};
    if (m <= 8) loom_maxima_by_fours(how, f, weights, m, 2, cells, count, out);
    else loom_maxima_by_fours(how, f, weights, m, 3, cells, count, out);
}
#endif

LOOM_INLINE void loom_under_each(int form, loom_formula how, const double *f, const double *weights,
                                 int m, const int *cells, int count, double *restrict out) {
#ifdef LOOM_X86
    if (form == LOOM_TCHEBYCHEFF && 4 < m && m <= 12 && loom_simd_level) {
        loom_maxima_avx2(how.parameter, how.origin, how.scale, f, weights, m, cells, count, out);
        return;
    }
#endif
    if (cells)
        for (ptrdiff_t i = 0; i < count; i++)
            out[i] = loom_under(form, how.parameter, f, how.origin, how.scale,
                                weights + (ptrdiff_t)cells[i] * m, m);
    else
        for (ptrdiff_t i = 0; i < count; i++)
            out[i] = loom_under(form, how.parameter, f, how.origin, how.scale, weights + i * m, m);
}

/* Defines a kernel for one form. A constant m lets the compiler work on several weights at once. */
#define LOOM_BY_WEIGHT(name, form)                                                                 \
    LOOM_KERNEL(int, name,                                                                         \
                (double parameter, const double *origin, const double *scale, const double *f,     \
                 const double *weights, int m, const int *cells, int count, double *restrict out), \
                (parameter, origin, scale, f, weights, m, cells, count, out)) {                    \
        loom_formula how = {parameter, origin, scale};                                             \
        switch (m) {                                                                               \
            case 2: loom_under_each(form, how, f, weights, 2, cells, count, out); break;           \
            case 3: loom_under_each(form, how, f, weights, 3, cells, count, out); break;           \
            case 4: loom_under_each(form, how, f, weights, 4, cells, count, out); break;           \
            default: loom_under_each(form, how, f, weights, m, cells, count, out);                 \
        }                                                                                          \
        return 0;                                                                                  \
    }

LOOM_BY_WEIGHT(loom_sums_by_weight, LOOM_SUM)
LOOM_BY_WEIGHT(loom_tchebycheff_by_weight, LOOM_TCHEBYCHEFF)
LOOM_BY_WEIGHT(loom_pbi_by_weight, LOOM_PBI)

#endif
