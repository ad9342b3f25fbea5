/* The volume of a box that no point covers, where a point covers all that it weakly dominates.
 *
 * The box is cut into disjoint parts around the point that covers most, as in Jaszkiewicz's Quick
 * Hypervolume II (2018), but the uncovered parts are summed. So a tiny volume keeps its digits, and
 * each partial sum is a lower bound at which the work can stop. Leaving out small parts gives an
 * interval at a fraction of the cost. */
#ifndef LOOM_UNDOMINATED_VOLUME_H
#define LOOM_UNDOMINATED_VOLUME_H

#include "../four_doubles.h"
#include "../lane_bits.h"

enum {
    LOOM_AXES = 12,      /* a row's length; spare axes are 0 in points and span [0, 1] in boxes */
    LOOM_FEW = 64,       /* sets up to this size are bit masks */
    LOOM_HANDFUL = 6,    /* and up to this size go to inclusion-exclusion */
    LOOM_GREEDY_DEPTH = 48
};

typedef struct {
    double low[LOOM_AXES], high[LOOM_AXES];
} loom_box;

/* A bit set of up to 64 points on each axis. */
typedef union {
    uint64_t axes[LOOM_AXES];
    loom_i64x4 quads[LOOM_AXES / 4];
} loom_axis_sets;

typedef struct {
    int m;
    double total;
    double doubt;  /* the volume of the boxes that were not looked into */
    double grain;  /* which are those smaller than this */
    double enough; /* work stops once the total is above it */
    int failed;    /* `poll` returned an error */
    unsigned ticks;
    int (*poll)(void *);
    void *listener;

    double few[LOOM_FEW][LOOM_AXES];
    int n_few;
    /* For the points in `compared`: those before each on each axis, ties going by number. */
    loom_axis_sets before[LOOM_FEW];
    uint64_t compared;
} loom_measure;

LOOM_INLINE void loom_tick(loom_measure *s, unsigned work) {
    if ((s->ticks += work) < 4096) return;
    s->ticks = 0;
    if (!s->failed && s->poll(s->listener) < 0) {
        s->failed = 1;
        s->enough = -1;
    }
}

/* `quads` is the number of four-lane vectors that hold the axes in use. */
LOOM_INLINE double loom_covered(const loom_box *box, const double *point, int quads) {
    loom_f64x4 product = LOOM_SPLAT(1.0);
    for (int k = 0; k < 4 * quads; k += 4)
        product *= LOOM_FOUR_AT(box->high + k) -
                   LOOM_MAX4(LOOM_FOUR_AT(box->low + k), LOOM_FOUR_AT(point + k));
    return LOOM_FOLD(product, *);
}

LOOM_INLINE int loom_skip(loom_measure *s, const loom_box *box, int quads) {
    double volume = loom_covered(box, box->low, quads);
    if (volume > s->grain) return 0;
    s->doubt += volume;
    return 1;
}

LOOM_INLINE const loom_axis_sets *loom_before(loom_measure *s, int point, int quads) {
    if (s->compared >> point & 1) return s->before + point;
    s->compared |= (uint64_t)1 << point;
    loom_f64x4 own[LOOM_AXES / 4];
    loom_i64x4 set[LOOM_AXES / 4] = {{0}};
    for (int q = 0; q < quads; q++) own[q] = LOOM_FOUR_AT(s->few[point] + 4 * q);
    int i = s->n_few - 1;
    for (; i >= point; i--)
        for (int q = 0; q < quads; q++) set[q] += set[q] - (LOOM_FOUR_AT(s->few[i] + 4 * q) < own[q]);
    for (; i >= 0; i--)
        for (int q = 0; q < quads; q++) set[q] += set[q] - (LOOM_FOUR_AT(s->few[i] + 4 * q) <= own[q]);
    for (int q = 0; q < quads; q++) s->before[point].quads[q] = set[q];
    return s->before + point;
}

/* Adds the uncovered volume by inclusion-exclusion, unless that loses too many digits. */
LOOM_INLINE int loom_add_by_subsets(loom_measure *s, const loom_box *box, uint64_t points,
                                    int quads) {
    loom_f64x4 sides[1 << LOOM_HANDFUL][LOOM_AXES / 4], own[LOOM_AXES / 4];
    int n = 1;
    for (int q = 0; q < quads; q++)
        sides[0][q] = LOOM_FOUR_AT(box->high + 4 * q) - LOOM_FOUR_AT(box->low + 4 * q);
    for (; points; points &= points - 1, n *= 2) {
        const double *point = s->few[__builtin_ctzll(points)];
        for (int q = 0; q < quads; q++)
            own[q] = LOOM_FOUR_AT(box->high + 4 * q) - LOOM_FOUR_AT(point + 4 * q);
        for (int i = 0; i < n; i++)
            for (int q = 0; q < quads; q++) sides[n + i][q] = LOOM_MIN4(sides[i][q], own[q]);
    }
    double whole = loom_covered(box, box->low, quads), volume;
    if (n == 2) {
        loom_f64x4 product = sides[1][0];
        for (int q = 1; q < quads; q++) product *= sides[1][q];
        volume = whole - LOOM_FOLD(product, *);
    } else {
        loom_f64x4 sum = {0};
        for (int i = 0; i < n; i += 4) {
            loom_f64x4 p[4];
            for (int j = 0; j < 4; j++) {
                p[j] = sides[i + j][0];
                for (int q = 1; q < quads; q++) p[j] *= sides[i + j][q];
            }
            loom_f64x4 a = (loom_f64x4){p[0][0], p[1][0], p[0][2], p[1][2]} *
                           (loom_f64x4){p[0][1], p[1][1], p[0][3], p[1][3]};
            loom_f64x4 b = (loom_f64x4){p[2][0], p[3][0], p[2][2], p[3][2]} *
                           (loom_f64x4){p[2][1], p[3][1], p[2][3], p[3][3]};
            loom_f64x4 four = (loom_f64x4){a[0], a[1], b[0], b[1]} *
                              (loom_f64x4){a[2], a[3], b[2], b[3]};
            double sign = 1 - 2 * __builtin_parity(i);
            sum += four * sign;
        }
        volume = (sum[0] - sum[1]) - (sum[2] - sum[3]);
    }
    if (whole > 1024 * (s->total + volume)) return 0;
    s->total += volume;
    return 1;
}

static inline int loom_add_few(loom_measure *, const loom_box *, const loom_axis_sets *, uint64_t);

/* The points that are in more than one of the sets, and in `any` those in at least one. */
LOOM_INLINE uint64_t loom_in_several(const loom_axis_sets *sets, int quads, uint64_t *any) {
    loom_i64x4 once = sets->quads[0], twice = {0};
    for (int q = 1; q < quads; q++) {
        twice |= once & sets->quads[q];
        once |= sets->quads[q];
    }
    *any = LOOM_FOLD(once, |);
    return LOOM_FOLD(twice, |) | (once[0] & once[2]) | (once[1] & once[3]) |
           ((once[0] | once[2]) & (once[1] | once[3]));
}

/* The axes on which `pivot` is inner, four bits each from the lowest, those with the fewest points
 * before it first. Their number goes to `n`. */
LOOM_INLINE uint64_t loom_order_cuts(const loom_axis_sets *inner, const loom_axis_sets *before,
                                     int pivot, uint64_t points, int quads, int *n) {
    unsigned axes = 0;
    for (int q = 0; q < quads; q++)
        axes |= LOOM_FOUR_BITS((inner->quads[q] & (int64_t)((uint64_t)1 << pivot)) != 0) << 4 * q;
    *n = __builtin_popcount(axes);
    /* Each is put in its place at once, without a branch on the counts. */
    int keys[LOOM_AXES];
    uint64_t order = 0;
    for (int i = 0; axes; axes &= axes - 1, i++) {
        int k = __builtin_ctz(axes), place = 0;
        keys[i] = __builtin_popcountll(points & before->axes[k]);
        for (int j = 0; j < i; j++) place += keys[j] <= keys[i];
        uint64_t later = order >> 4 * place << 4 * place;
        order = (order ^ later) | later << 4 | (uint64_t)k << 4 * place;
    }
    return order;
}

/* `inner` holds on each axis the points that lie above the box's low side. Sides and sets change by
 * whole vectors only: a processor stalls on loading a vector of which it has just stored a part. */
LOOM_INLINE void loom_split_few(loom_measure *s, const loom_box *given,
                                const loom_axis_sets *given_inner, uint64_t points, int quads) {
    static const int64_t one_lane[2 * LOOM_AXES] = {[LOOM_AXES] = -1};
    loom_box box;
    loom_axis_sets inner;
    loom_f64x4 *low = (loom_f64x4 *)box.low, *high = (loom_f64x4 *)box.high;
    for (int q = 0; q < quads; q++) {
        low[q] = LOOM_FOUR_AT(given->low + 4 * q);
        high[q] = LOOM_FOUR_AT(given->high + 4 * q);
        inner.quads[q] = given_inner->quads[q];
    }
    uint64_t once, twice = loom_in_several(&inner, quads, &once);
    if (points & ~once) return;
    /* A point that is inside on one axis only just shortens the box. */
    for (uint64_t walls; (walls = points & ~twice);) {
        int wall = __builtin_ctzll(walls);
        const loom_axis_sets *before = loom_before(s, wall, quads);
        loom_i64x4 kept = {0};
        for (int q = 0; q < quads; q++) {
            loom_i64x4 axis = (inner.quads[q] & (int64_t)(walls & -walls)) != 0;
            high[q] = LOOM_PICK(axis, LOOM_FOUR_AT(s->few[wall] + 4 * q), high[q]);
            kept |= before->quads[q] & axis;
        }
        points &= LOOM_FOLD(kept, |);
    }
    if (!points) {
        s->total += loom_covered(&box, box.low, quads);
        return;
    }
    if (loom_skip(s, &box, quads)) return;
    if (__builtin_popcountll(points) <= LOOM_HANDFUL && loom_add_by_subsets(s, &box, points, quads))
        return;
    loom_tick(s, 1);

    int pivot = 0;
    double most = -1;
    for (uint64_t rest = points; rest; rest &= rest - 1) {
        int i = __builtin_ctzll(rest);
        double volume = loom_covered(&box, s->few[i], quads);
        pivot = volume > most ? i : pivot;
        most = loom_max(volume, most);
    }
    const loom_axis_sets *before = loom_before(s, pivot, quads);
    const loom_f64x4 *cuts = (const loom_f64x4 *)s->few[pivot];
    int n;
    uint64_t order = loom_order_cuts(&inner, before, pivot, points, quads, &n);
    for (; n && s->total <= s->enough; n--, order >>= 4) {
        const loom_i64x4 *axis = (const loom_i64x4 *)(one_lane + LOOM_AXES - (order & 15));
        loom_box part;
        for (int q = 0; q < quads; q++) {
            LOOM_FOUR_AT(part.low + 4 * q) = low[q];
            LOOM_FOUR_AT(part.high + 4 * q) = LOOM_PICK(axis[q], cuts[q], high[q]);
            low[q] = LOOM_PICK(axis[q], cuts[q], low[q]);
        }
        if (!loom_skip(s, &part, quads))
            loom_add_few(s, &part, &inner, points & before->axes[order & 15]);
        for (int q = 0; q < quads; q++) inner.quads[q] &= ~(before->quads[q] & axis[q]);
    }
}

LOOM_KERNEL(int, loom_add_few,
            (loom_measure *s, const loom_box *box, const loom_axis_sets *inner, uint64_t points),
            (s, box, inner, points)) {
    if (s->m <= 4)
        loom_split_few(s, box, inner, points, 1);
    else if (s->m <= 8)
        loom_split_few(s, box, inner, points, 2);
    else
        loom_split_few(s, box, inner, points, 3);
    return 0;
}

/* Moves the listed rows that lie below `limit` on the axis to the front, and counts them. */
LOOM_INLINE int loom_keep_below(const double *rows, int *list, int n, int axis, double limit) {
    int kept = 0;
    for (int i = 0; i < n; i++) {
        int row = list[i];
        list[i] = list[kept];
        list[kept] = row;
        kept += rows[(size_t)row * LOOM_AXES + axis] < limit;
    }
    return kept;
}

/* Adds to s->total what the listed rows leave uncovered. They must lie below the box's high sides.
 * The list is permuted. */
LOOM_KERNEL(int, loom_add_uncovered,
            (loom_measure *s, const loom_box *given, const double *rows, int *list, int n, int depth),
            (s, given, rows, list, n, depth)) {
    int m = s->m, quads = (m + 3) / 4;
    loom_tick(s, n);
    if (loom_skip(s, given, quads)) return 0;
    if (n <= LOOM_FEW) {
        loom_axis_sets inner = {{0}};
        for (int i = n - 1; i >= 0; i--)
            for (int q = 0; q < LOOM_AXES / 4; q++) {
                loom_f64x4 values = LOOM_FOUR_AT(rows + (size_t)list[i] * LOOM_AXES + 4 * q);
                LOOM_FOUR_AT(s->few[i] + 4 * q) = values;
                inner.quads[q] += inner.quads[q] - (values > LOOM_FOUR_AT(given->low + 4 * q));
            }
        s->n_few = n;
        s->compared = 0;
        return loom_add_few(s, given, &inner, n ? ~(uint64_t)0 >> (64 - n) : 0);
    }
    int best = 0;
    double most = -1;
    for (int i = 0; i < n; i++) {
        double volume = loom_covered(given, rows + (size_t)list[i] * LOOM_AXES, LOOM_AXES / 4);
        best = volume > most ? i : best;
        most = loom_max(volume, most);
    }
    /* Greedy pivots can peel off one point at a time; scattered ones keep the stack shallow. */
    if (depth > LOOM_GREEDY_DEPTH) best = (int)((depth * 0x9e3779b9u * (uint64_t)n) >> 32);
    const double *pivot = rows + (size_t)list[best] * LOOM_AXES;
    loom_box box = *given;
    for (int k = 0; k < m && s->total <= s->enough; k++) {
        if (pivot[k] <= box.low[k]) continue;
        box.high[k] = pivot[k];
        int kept = loom_keep_below(rows, list, n, k, pivot[k]);
        loom_add_uncovered(s, &box, rows, list, kept, depth + 1);
        box.high[k] = given->high[k];
        box.low[k] = pivot[k];
    }
    return 0;
}

LOOM_INLINE void loom_sort_by_axis(const double *rows, int *list, int n, int axis) {
    for (int i = 1; i < n; i++) {
        int row = list[i], j = i;
        double key = rows[(size_t)row * LOOM_AXES + axis];
        for (; j > 0 && rows[(size_t)list[j - 1] * LOOM_AXES + axis] > key; j--)
            list[j] = list[j - 1];
        list[j] = row;
    }
}

/* The uncovered volume in three dimensions, where each listed row lies on one of the box's low
 * faces. Rows on the floor form a staircase; the others narrow it as the sweep rises. */
LOOM_INLINE double loom_sweep_uncovered(const loom_box *box, const double *rows, int *list, int n) {
    loom_sort_by_axis(rows, list, n, 2);
    int n_steps = 0;
    while (n_steps < n && rows[(size_t)list[n_steps] * LOOM_AXES + 2] <= box->low[2]) n_steps++;
    loom_sort_by_axis(rows, list, n_steps, 0);
    double volume = 0, right = box->high[0], back = box->high[1], z = box->low[2];
    for (int i = n_steps;; i++) {
        double area = 0, x = box->low[0], y = back;
        for (int j = 0; j < n_steps; j++) {
            const double *step = rows + (size_t)list[j] * LOOM_AXES;
            double edge = loom_min(step[0], right);
            area += (edge - x) * (y - box->low[1]);
            x = edge;
            y = loom_min(y, step[1]);
        }
        area += (right - x) * (y - box->low[1]);
        if (i == n) return volume + area * (box->high[2] - z);
        const double *point = rows + (size_t)list[i] * LOOM_AXES;
        volume += area * (point[2] - z);
        z = point[2];
        right = point[1] <= box->low[1] ? loom_min(right, point[0]) : right;
        back = point[0] <= box->low[0] ? loom_min(back, point[1]) : back;
    }
}

#endif
