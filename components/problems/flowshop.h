/* Permutation flowshop schedules: a job starts on a machine once it has left the one before and
 * the job before it has left this one. Both kernels take O(jobs x machines) a schedule. */
#ifndef LOOM_FLOWSHOP_H
#define LOOM_FLOWSHOP_H

#include "paretoloom/components/kernels/simd.h"

#ifdef LOOM_X86
#include <immintrin.h>
#endif

enum { LOOM_MAKESPAN, LOOM_MAX_TARDINESS, LOOM_TOTAL_TARDINESS, LOOM_FLOW_TIME, LOOM_SHOP_MEASURES };
enum { LOOM_SHOP_LANES = 16, LOOM_SHOP_BLOCK = 8 };

/* Jobs that pass the machines together. One job alone would wait for each of its own additions. */
enum { LOOM_SHOP_WAVE = 8 };

LOOM_INLINE void loom_shop_wave(const double *times, const double *due, int machines,
                                const int *jobs, int count, double *free_at, double *measures) {
    const double *row[LOOM_SHOP_WAVE];
    double end[LOOM_SHOP_WAVE];
    for (int j = 0; j < count; j++) {
        row[j] = times + (size_t)jobs[j] * machines;
        end[j] = 0;
    }
    for (int k = 0; k < machines; k++) {
        double ready = free_at[k];
        for (int j = 0; j < count; j++)
            ready = end[j] = (end[j] > ready ? end[j] : ready) + row[j][k];
        free_at[k] = ready;
    }
    for (int j = 0; j < count; j++) {
        double limit = due[jobs[j]], late = end[j] - (limit < end[j] ? limit : end[j]);
        double worst = measures[LOOM_MAX_TARDINESS];
        measures[LOOM_MAX_TARDINESS] = late > worst ? late : worst;
        measures[LOOM_TOTAL_TARDINESS] += late;
        measures[LOOM_FLOW_TIME] += end[j];
    }
}

/* The four measures of one order. `times` is jobs x machines; `free_at` holds one value per machine. */
LOOM_KERNEL(int, loom_shop_one,
            (const double *times, const double *due, int jobs, int machines, const int *order,
             double *free_at, double *out),
            (times, due, jobs, machines, order, free_at, out)) {
    double measures[LOOM_SHOP_MEASURES] = {0};
    int done = 0;
    memset(free_at, 0, machines * sizeof(double));
    for (; done + LOOM_SHOP_WAVE <= jobs; done += LOOM_SHOP_WAVE)
        loom_shop_wave(times, due, machines, order + done, LOOM_SHOP_WAVE, free_at, measures);
    for (; done + 2 <= jobs; done += 2)
        loom_shop_wave(times, due, machines, order + done, 2, free_at, measures);
    if (done < jobs) loom_shop_wave(times, due, machines, order + done, 1, free_at, measures);
    measures[LOOM_MAKESPAN] = free_at[machines - 1];
    memcpy(out, measures, sizeof measures);
    return 0;
}

#ifdef LOOM_X86
static inline int loom_shop_has_lanes(void) { return loom_simd_level >= LOOM_AVX2; }

/* Fetches the eight columns of sixteen jobs and transposes them, so that a vector is one column. */
LOOM_TARGET_AVX2 LOOM_INLINE void loom_shop_columns(const char *block, const uint32_t *offsets,
                                                    __m256i *column) {
    __m256i a[8], b[8];
    for (int i = 0; i < 8; i++)
        a[i] = _mm256_inserti128_si256(
            _mm256_castsi128_si256(_mm_loadu_si128((const __m128i *)(block + offsets[i]))),
            _mm_loadu_si128((const __m128i *)(block + offsets[i + 8])), 1);
    for (int i = 0; i < 4; i++) {
        b[i] = _mm256_unpacklo_epi16(a[2 * i], a[2 * i + 1]);
        b[i + 4] = _mm256_unpackhi_epi16(a[2 * i], a[2 * i + 1]);
    }
    for (int i = 0; i < 4; i++) {
        a[i] = _mm256_unpacklo_epi32(b[2 * i], b[2 * i + 1]);
        a[i + 4] = _mm256_unpackhi_epi32(b[2 * i], b[2 * i + 1]);
    }
    for (int i = 0; i < 4; i++) {
        int pair = (i & 1) * 4 + (i & 2);
        column[2 * i] = _mm256_unpacklo_epi64(a[pair], a[pair + 1]);
        column[2 * i + 1] = _mm256_unpackhi_epi64(a[pair], a[pair + 1]);
    }
}

/* The four measures of sixteen orders, one per lane, for whole times whose every schedule ends
 * below 2^16. `table` is blocks x jobs x 8: a job's times, then zeros, and its due date in the very
 * last column. `scratch` holds 96 bytes per job. `out` is measures x lanes. */
LOOM_TARGET_AVX2 static void loom_shop_lanes(const uint16_t *table, int jobs, int blocks,
                                             const int *const *orders, void *scratch,
                                             uint32_t *out) {
    const size_t row_bytes = LOOM_SHOP_BLOCK * sizeof(uint16_t);
    const __m256i zero = _mm256_setzero_si256();
    __m256i *ends = (__m256i *)scratch, column[8], free_at[8];
    uint32_t *offsets = (uint32_t *)(ends + jobs);
    const char *block = (const char *)table;
    for (int lane = 0; lane < LOOM_SHOP_LANES; lane += 4) {
        const int *a = orders[lane], *b = orders[lane + 1], *c = orders[lane + 2],
                  *d = orders[lane + 3];
        for (int j = 0; j < jobs; j++)
            _mm_storeu_si128((__m128i *)(offsets + j * LOOM_SHOP_LANES + lane),
                             _mm_slli_epi32(_mm_setr_epi32(a[j], b[j], c[j], d[j]), 4));
    }
    memset(ends, 0, jobs * sizeof(__m256i));

    for (; blocks > 1; blocks--, block += jobs * row_bytes) {
        for (int k = 0; k < 8; k++) free_at[k] = zero;
        for (int j = 0; j < jobs; j++) {
            __m256i end = _mm256_loadu_si256(ends + j);
            loom_shop_columns(block, offsets + j * LOOM_SHOP_LANES, column);
            for (int k = 0; k < 8; k++)
                end = free_at[k] = _mm256_add_epi16(_mm256_max_epu16(end, free_at[k]), column[k]);
            _mm256_storeu_si256(ends + j, end);
        }
    }

    for (int k = 0; k < 8; k++) free_at[k] = zero;
    __m256i worst = zero, sums[4] = {zero, zero, zero, zero};
    for (int j = 0; j < jobs; j++) {
        __m256i end = _mm256_loadu_si256(ends + j);
        loom_shop_columns(block, offsets + j * LOOM_SHOP_LANES, column);
        for (int k = 0; k < 7; k++)
            end = free_at[k] = _mm256_add_epi16(_mm256_max_epu16(end, free_at[k]), column[k]);
        __m256i late = _mm256_subs_epu16(end, column[7]);
        worst = _mm256_max_epu16(worst, late);
        /* Sums need 32 bits. Adding pairs of lanes as one word, and the odd lanes apart, needs no
         * shuffle; the even lanes are the difference. */
        sums[0] = _mm256_add_epi32(sums[0], late);
        sums[1] = _mm256_add_epi32(sums[1], _mm256_srli_epi32(late, 16));
        sums[2] = _mm256_add_epi32(sums[2], end);
        sums[3] = _mm256_add_epi32(sums[3], _mm256_srli_epi32(end, 16));
    }

    uint16_t maxima[2][LOOM_SHOP_LANES];
    uint32_t totals[4][LOOM_SHOP_LANES / 2];
    _mm256_storeu_si256((__m256i *)maxima[0], free_at[6]);
    _mm256_storeu_si256((__m256i *)maxima[1], worst);
    for (int i = 0; i < 4; i++) _mm256_storeu_si256((__m256i *)totals[i], sums[i]);
    for (int i = 0; i < 2; i++)
        for (int lane = 0; lane < LOOM_SHOP_LANES; lane++) {
            uint32_t both = totals[2 * i][lane / 2], odd = totals[2 * i + 1][lane / 2];
            out[(LOOM_MAKESPAN + i) * LOOM_SHOP_LANES + lane] = maxima[i][lane];
            out[(LOOM_TOTAL_TARDINESS + i) * LOOM_SHOP_LANES + lane] =
                lane & 1 ? odd : both - (odd << 16);
        }
}
#else
static inline int loom_shop_has_lanes(void) { return 0; }
static inline void loom_shop_lanes(const uint16_t *table, int jobs, int blocks,
                                   const int *const *orders, void *scratch, uint32_t *out) {}
#endif

#endif
