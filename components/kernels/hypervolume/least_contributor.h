/* Exclusive hypervolume contributions within a front, and lower bounds on them.
 *
 * What only one point dominates is a down-set within a box that has the point as its low corner.
 * Such a set is no denser in a part of the box at the high corner than it is overall (Harris's
 * inequality), which bounds the share that a newcomer, or a nearer reference point, can take. */
#ifndef LOOM_LEAST_CONTRIBUTOR_H
#define LOOM_LEAST_CONTRIBUTOR_H

#include "../lane_bits.h"
#include "order_sets.h"
#include "undominated_volume.h"

/* Bit sets over 64 consecutive rows. */
typedef struct {
    loom_i64x4 inner[LOOM_AXES / 4]; /* by axis: those above the box's low side */
    uint64_t alive;
} loom_word_of_rows;

/* Columns have `stride` entries, a multiple of four. Entries from n on are infinite in `columns`
 * and `bounds`, and zero in `inverse_sides`. */
typedef struct {
    int m, n;
    size_t stride;
    double *columns;       /* m of them: the points */
    double *points;        /* the same in rows of LOOM_AXES */
    double *bounds;        /* lower bounds on their contributions, in scaled units */
    double *inverse_sides; /* m columns: 1 / the sides of the box to which each bound refers */
    double reference[LOOM_AXES];
    double scales[LOOM_AXES]; /* powers of two that keep volumes within range */

    /* What `loom_surround` found. The box and the rows are scaled. */
    loom_box box;
    double limits[LOOM_AXES]; /* the box's high sides before scaling */
    int n_near;
    int *near;          /* the points that reach into the box, as places in the front */
    double *rows;       /* the same points, clipped to the box */
    int *list;          /* entries of `near` and `rows`; the first n_listed shape the volume */
    int n_listed;
    int *ranks; /* scratch: on how many axes each row is inside the box */
    loom_word_of_rows *groups;
    loom_order_sets order; /* only for `loom_surround_ordered` */
    loom_measure measure;
} loom_front;

/* In a front of this size so few points are near that a branch pays. */
enum { LOOM_SPARSE_FROM = 256 };

LOOM_INLINE int loom_surround_axes(loom_front *f, const double *corner, int m) {
    const double *columns = f->columns;
    size_t stride = f->stride;
    int n = f->n, n_near = 0;
    loom_f64x4 limits[LOOM_AXES];
    loom_i64x4 covered = {0};
    for (int k = 0; k < m; k++) limits[k] = LOOM_SPLAT(f->reference[k]);
    for (int i = 0; i < n; i += 4) {
        loom_i64x4 worse = {0};
        for (int k = 0; k < m; k++) worse -= LOOM_FOUR_AT(columns + k * stride + i) > corner[k];
        covered |= worse == 0;
        loom_i64x4 wall = worse == 1;
        if (m > 4 && !LOOM_FOUR_BITS(wall)) continue;
        for (int k = 0; k < m; k++) {
            loom_f64x4 values = LOOM_FOUR_AT(columns + k * stride + i);
            /* All bits set is a NaN, which the minimum passes over. */
            values = (loom_f64x4)((loom_i64x4)values | ~(wall & (values > corner[k])));
            limits[k] = LOOM_MIN4(values, limits[k]);
        }
    }
    if (LOOM_FOLD(covered, |)) return 0;
    for (int k = 0; k < m; k++) {
        double limit =
            loom_min(loom_min(limits[k][0], limits[k][1]), loom_min(limits[k][2], limits[k][3]));
        limits[k] = LOOM_SPLAT(limit);
        f->limits[k] = limit;
        f->box.low[k] = corner[k] * f->scales[k];
        f->box.high[k] = limit * f->scales[k];
    }
    int *near = f->near;
    for (int i = 0; i < n; i += 4) {
        loom_i64x4 inside = LOOM_FOUR_AT(columns + i) < limits[0];
        for (int k = 1; k < m; k++) inside &= LOOM_FOUR_AT(columns + k * stride + i) < limits[k];
        if (n > LOOM_SPARSE_FROM && !LOOM_FOUR_BITS(inside)) continue;
        for (int lane = 0; lane < 4; lane++) {
            near[n_near] = i + lane;
            n_near -= inside[lane];
        }
    }
    for (int j = 0; j < n_near; j++) {
        double *row = f->rows + (size_t)j * LOOM_AXES;
        for (int k = 0; k < m; k++)
            row[k] = loom_max(columns[k * stride + near[j]], corner[k]) * f->scales[k];
        f->list[j] = j;
    }
    f->n_near = f->n_listed = n_near;
    return 1;
}

/* Finds the least box around what `corner` alone would dominate, ignoring the points at the places
 * a and b. Returns 0 if that is nothing. */
LOOM_KERNEL(int, loom_surround, (loom_front *f, const double *corner, int a, int b),
            (f, corner, a, b)) {
    double kept_a[LOOM_AXES], kept_b[LOOM_AXES];
    int m = f->m, found;
    for (int k = 0; k < m; k++) {
        double *column = f->columns + k * f->stride;
        kept_a[k] = column[a];
        kept_b[k] = column[b];
        column[a] = column[b] = INFINITY;
    }
    if (m == 3)
        found = loom_surround_axes(f, corner, 3);
    else if (m == 4)
        found = loom_surround_axes(f, corner, 4);
    else
        found = loom_surround_axes(f, corner, m);
    for (int k = 0; k < m; k++) {
        f->columns[k * f->stride + a] = kept_a[k];
        f->columns[k * f->stride + b] = kept_b[k];
    }
    return found;
}

LOOM_INLINE int loom_list_minimal_quads(loom_front *f, int quads) {
    int n = f->n_near, words = (n + 63) / 64, *list = f->list, starts[LOOM_AXES + 2] = {0};
    const double *rows = f->rows, *low = f->box.low;
    int *ranks = f->ranks;
    loom_word_of_rows *groups = f->groups;
    for (int w = 0; w < words; w++) {
        loom_i64x4 inner[LOOM_AXES / 4] = {{0}};
        int count = n - 64 * w < 64 ? n - 64 * w : 64;
        for (int j = 64 * w + count - 1; j >= 64 * w; j--) {
            loom_i64x4 axes = {0};
            for (int q = 0; q < quads; q++) {
                loom_i64x4 inside =
                    LOOM_FOUR_AT(rows + (size_t)j * LOOM_AXES + 4 * q) > LOOM_FOUR_AT(low + 4 * q);
                inner[q] += inner[q] - inside;
                axes -= inside;
            }
            ranks[j] = (int)LOOM_FOLD(axes, +);
            starts[ranks[j] + 1]++;
        }
        for (int q = 0; q < quads; q++) groups[w].inner[q] = inner[q];
        groups[w].alive = ~(uint64_t)0 >> (64 - count);
    }
    /* A row covers only rows that are inside on all of its axes, so fewer axes come first. */
    for (int k = 0; k < LOOM_AXES; k++) starts[k + 1] += starts[k];
    for (int j = 0; j < n; j++) list[starts[ranks[j]]++] = j;
    for (int i = 0; i < n && !f->measure.failed; i++) {
        int j = list[i];
        uint64_t own = (uint64_t)1 << (j & 63);
        if (!(groups[j >> 6].alive & own)) continue;
        groups[j >> 6].alive ^= own;
        loom_f64x4 row[LOOM_AXES / 4];
        for (int q = 0; q < quads; q++) row[q] = LOOM_FOUR_AT(rows + (size_t)j * LOOM_AXES + 4 * q);
        for (int w = 0; w < words; w++) {
            loom_i64x4 fits = ~(loom_i64x4){0};
            for (int q = 0; q < quads; q++)
                fits &= groups[w].inner[q] | (row[q] <= LOOM_FOUR_AT(low + 4 * q));
            uint64_t alive = groups[w].alive;
            for (uint64_t rest = alive & LOOM_FOLD(fits, &); rest; rest &= rest - 1) {
                const double *other = rows + (size_t)(64 * w + __builtin_ctzll(rest)) * LOOM_AXES;
                loom_i64x4 covers = row[0] <= LOOM_FOUR_AT(other);
                for (int q = 1; q < quads; q++) covers &= row[q] <= LOOM_FOUR_AT(other + 4 * q);
                alive ^= rest & -rest & LOOM_FOLD(covers, &);
            }
            groups[w].alive = alive;
        }
        groups[j >> 6].alive |= own;
        loom_tick(&f->measure, words);
    }
    f->n_listed = 0;
    for (int w = 0; w < words; w++)
        for (uint64_t rest = groups[w].alive; rest; rest &= rest - 1)
            list[f->n_listed++] = 64 * w + __builtin_ctzll(rest);
    return -f->measure.failed;
}

/* After `loom_surround`: lists only the rows that no other row covers. -1 if interrupted. */
LOOM_KERNEL(int, loom_list_minimal, (loom_front *f), (f)) {
    return f->m <= 8 ? loom_list_minimal_quads(f, 2) : loom_list_minimal_quads(f, 3);
}

/* `loom_surround` and `loom_list_minimal` in one, for the corner that the points at a and b both
 * dominate. All points must be better than the reference point. */
LOOM_KERNEL(int, loom_surround_ordered, (loom_front *f, int a, int b), (f, a, b)) {
    const double *points = f->points;
    loom_outlook outlook;
    loom_f64x4 corner[LOOM_AXES / 4], scales[LOOM_AXES / 4];
    memcpy(f->limits, f->reference, sizeof f->limits);
    if (!loom_find_walls(&f->order, points, f->m, f->n, a, b, f->limits, &outlook)) return 0;
    for (int q = 0; q < LOOM_AXES / 4; q++) {
        corner[q] = LOOM_MAX4(LOOM_FOUR_AT(points + a * LOOM_AXES + 4 * q),
                              LOOM_FOUR_AT(points + b * LOOM_AXES + 4 * q));
        scales[q] = LOOM_FOUR_AT(f->scales + 4 * q);
        LOOM_FOUR_AT(f->box.low + 4 * q) = corner[q] * scales[q];
    }
    for (int k = 0; k < f->m; k++) f->box.high[k] = f->limits[k] * f->scales[k];
    int *near = f->near, *list = f->list;
    int n_near = loom_list_uncovered(&f->order, points, f->n, corner, &outlook, near);
    double *row = f->rows;
    for (int j = 0; j < n_near; j++, row += LOOM_AXES) {
        const double *point = points + near[j] * LOOM_AXES;
        for (int q = 0; q < LOOM_AXES / 4; q++)
            LOOM_FOUR_AT(row + 4 * q) = LOOM_MAX4(LOOM_FOUR_AT(point + 4 * q), corner[q]) * scales[q];
        list[j] = j;
    }
    f->n_near = f->n_listed = n_near;
    return 1;
}

/* After `loom_surround`: sets measure.total to a lower bound on the uncovered volume. Unless that
 * is above `enough`, it falls short by at most measure.doubt. Returns -1 if interrupted. */
LOOM_KERNEL(int, loom_measure_surrounded, (loom_front *f, double enough, double grain),
            (f, enough, grain)) {
    loom_measure *s = &f->measure;
    s->total = s->doubt = 0;
    s->grain = grain;
    s->enough = enough;
    int sweeps = f->m == 3 && f->n_listed <= LOOM_FEW;
    for (int j = 0; sweeps && j < f->n_listed; j++) {
        const double *row = f->rows + (size_t)f->list[j] * LOOM_AXES, *low = f->box.low;
        sweeps = (row[0] <= low[0]) | (row[1] <= low[1]) | (row[2] <= low[2]);
    }
    if (sweeps)
        s->total = loom_sweep_uncovered(&f->box, f->rows, f->list, f->n_listed);
    else
        loom_add_uncovered(s, &f->box, f->rows, f->list, f->n_listed, 0);
    return -s->failed;
}

/* Writes for each point the share of its bound that it surely keeps beside `newcomer`. */
LOOM_KERNEL(int, loom_shares_kept, (const loom_front *f, const double *newcomer, double *shares),
            (f, newcomer, shares)) {
    size_t stride = f->stride;
    const double *columns = f->columns, *inverse_sides = f->inverse_sides;
    loom_f64x4 zero = {0};
    for (int i = 0, n = f->n, m = f->m; i < n; i += 4) {
        loom_f64x4 taken = LOOM_SPLAT(1.0);
        for (int k = 0; k < m; k++) {
            loom_f64x4 gap = LOOM_MAX4(newcomer[k] - LOOM_FOUR_AT(columns + k * stride + i), zero);
            taken *= LOOM_MAX4(1.0 - gap * LOOM_FOUR_AT(inverse_sides + k * stride + i), zero);
        }
        LOOM_FOUR_AT(shares + i) = LOOM_MAX4((1 - 0x1p-45) - taken, zero);
    }
    return 0;
}

/* The place of the least of n values, ties going to the least age. Values are padded as columns. */
LOOM_KERNEL(int, loom_least, (const double *values, const int64_t *ages, int n), (values, ages, n)) {
    enum { BLOCK = 16 };
    int whole = n & -BLOCK, best = -1;
    loom_f64x4 lows[4];
    for (int q = 0; q < 4; q++) lows[q] = LOOM_SPLAT(INFINITY);
    for (int i = 0; i < whole; i += BLOCK)
        for (int q = 0; q < 4; q++) lows[q] = LOOM_MIN4(lows[q], LOOM_FOUR_AT(values + i + 4 * q));
    for (int i = whole; i < n; i += 4) lows[0] = LOOM_MIN4(lows[0], LOOM_FOUR_AT(values + i));
    loom_f64x4 low = LOOM_MIN4(LOOM_MIN4(lows[0], lows[1]), LOOM_MIN4(lows[2], lows[3]));
    double least = loom_min(loom_min(low[0], low[1]), loom_min(low[2], low[3]));
    for (int i = 0; i < n; i += BLOCK) {
        unsigned hits = 0;
        if (i < whole) {
            const loom_f64x4 *block = (const loom_f64x4 *)(values + i);
            low = LOOM_MIN4(LOOM_MIN4(block[0], block[1]), LOOM_MIN4(block[2], block[3]));
            if (!LOOM_FOUR_BITS(low == least)) continue;
        }
        for (int q = 0; q < BLOCK && i + q < n; q += 4)
            hits |= LOOM_FOUR_BITS(LOOM_FOUR_AT(values + i + q) == least) << q;
        for (; hits; hits &= hits - 1) {
            int j = i + __builtin_ctz(hits);
            if (j < n && (best < 0 || ages[j] < ages[best])) best = j;
        }
    }
    return best < 0 ? 0 : best;
}

/* The areas of n steps that rise in x and fall in y, with x[n] and y[-1] on the reference point. */
LOOM_KERNEL(int, loom_step_areas,
            (const double *x, const double *y, const double *scales, int n, double *areas),
            (x, y, scales, n, areas)) {
    double across = scales[0], up = scales[1];
    for (int i = 0; i < n; i++) areas[i] = ((x[i + 1] - x[i]) * across) * ((y[i - 1] - y[i]) * up);
    for (int i = n; i < n + 4; i++) areas[i] = INFINITY;
    return 0;
}

#endif
