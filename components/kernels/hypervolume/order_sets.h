/* Which points shape a contribution, found from bit sets of how the points compare on each axis.
 *
 * The sets take 3 n² bytes, and spare a search nearly all comparisons of values. */
#ifndef LOOM_ORDER_SETS_H
#define LOOM_ORDER_SETS_H

#include "../bit_lists.h"
#include "../bits.h"
#include "undominated_volume.h"

enum { LOOM_MOST_ORDERED = 1024, LOOM_ORDER_WORDS = LOOM_MOST_ORDERED / 64 };

/* Each table has a row for each point, with an entry for each 64 others. Bits behind the last point
 * mean nothing. */
typedef struct {
    int words;              /* entries per row, a multiple of four */
    loom_axis_sets *better; /* the points that are better than it */
    loom_axis_sets *worse;
} loom_order_sets;

/* Compares the point at `place` with all n, which are rows of LOOM_AXES. */
LOOM_KERNEL(int, loom_enter_order,
            (const loom_order_sets *sets, const double *points, int m, int n, int place),
            (sets, points, m, n, place)) {
    const int words = sets->words, quads = (m + 3) / 4;
    const int64_t bit = (int64_t)((uint64_t)1 << (place & 63));
    loom_axis_sets *better = sets->better, *worse = sets->worse;
    for (int q = 0; q < quads; q++) {
        const loom_f64x4 own = LOOM_FOUR_AT(points + place * LOOM_AXES + 4 * q);
        for (int w = 0; 64 * w < n; w++) {
            loom_i64x4 smaller = {0}, larger = {0};
            for (int i = (n < 64 * w + 64 ? n : 64 * w + 64) - 1; i >= 64 * w; i--) {
                loom_f64x4 other = LOOM_FOUR_AT(points + i * LOOM_AXES + 4 * q);
                loom_i64x4 below = other < own, above = other > own;
                loom_i64x4 *beats = better[i * words + (place >> 6)].quads + q;
                loom_i64x4 *trails = worse[i * words + (place >> 6)].quads + q;
                *beats = (*beats & ~bit) | (above & bit);
                *trails = (*trails & ~bit) | (below & bit);
                smaller = (loom_i64x4)((loom_u64x4)smaller << 1) - below;
                larger = (loom_i64x4)((loom_u64x4)larger << 1) - above;
            }
            better[place * words + w].quads[q] = smaller;
            worse[place * words + w].quads[q] = larger;
        }
    }
    return 0;
}

/* The points, by the number of axes on which they are worse than a corner. */
enum { LOOM_LEVELS = 6 };
typedef struct {
    uint64_t beyond[LOOM_LEVELS][LOOM_ORDER_WORDS]; /* worse on more than that many */
    uint64_t alive[LOOM_ORDER_WORDS];               /* those that may shape its contribution */
} loom_outlook;

/* Looks at the other points from the corner that those at a and b both dominate. A wall is worse on
 * one axis only, and lowers the limit of the corner's box there. Returns 0 if a point covers it. */
LOOM_INLINE int loom_find_walls(const loom_order_sets *sets, const double *points, int m, int n,
                                int a, int b, double *limits, loom_outlook *outlook) {
    const int words = sets->words, used = (n + 63) / 64;
    int walls[LOOM_AXES];
    for (int k = 0; k < m; k++) walls[k] = -1;
    for (int w = 0; w < used; w++) {
        const uint64_t *of_a = sets->worse[a * words + w].axes, *of_b = sets->worse[b * words + w].axes;
        uint64_t beyond[LOOM_LEVELS] = {0}, others = w < n / 64 ? ~(uint64_t)0 : ~(~(uint64_t)0 << n % 64);
        others &= ~((uint64_t)(w == a >> 6) << (a & 63) | (uint64_t)(w == b >> 6) << (b & 63));
        for (int k = 0; k < m; k++) {
            uint64_t worse = of_a[k] & of_b[k];
            for (int level = LOOM_LEVELS - 1; level > 0; level--)
                beyond[level] |= beyond[level - 1] & worse;
            beyond[0] |= worse;
        }
        if (others & ~beyond[0]) return 0;
        for (int level = 0; level < LOOM_LEVELS; level++) outlook->beyond[level][w] = beyond[level];
        outlook->alive[w] = others & beyond[1];
        for (uint64_t rest = others & ~beyond[1]; rest; rest &= rest - 1) {
            int bit = __builtin_ctzll(rest), wall = 64 * w + bit, axis = 0;
            for (int k = 1; k < m; k++) axis += k & -(int)((of_a[k] & of_b[k]) >> bit & 1);
            double value = points[wall * LOOM_AXES + axis];
            walls[axis] = value < limits[axis] ? wall : walls[axis];
            limits[axis] = loom_min(value, limits[axis]);
        }
    }
    for (int w = used; w & 3; w++) outlook->alive[w] = 0;
    for (int k = 0; k < m; k++) {
        uint64_t open = -(uint64_t)(walls[k] < 0);
        const loom_axis_sets *inside = sets->better + (open ? a : walls[k]) * words;
        for (int w = 0; w < used; w++) outlook->alive[w] &= inside[w].axes[k] | open;
    }
    return 1;
}

/* Strikes out the others that are nowhere better than a point, on the axes where it is worse than
 * the corner. */
LOOM_INLINE void loom_strike_covered(const loom_order_sets *sets, const double *points, int n,
                                     const loom_f64x4 *corner, int place, uint64_t *alive) {
    const loom_axis_sets *better = sets->better + place * sets->words;
    loom_i64x4 axes[LOOM_AXES / 4];
    for (int q = 0; q < LOOM_AXES / 4; q++)
        axes[q] = LOOM_FOUR_AT(points + place * LOOM_AXES + 4 * q) > corner[q];
    for (int w = 0; 64 * w < n; w += 4) {
        loom_i64x4 some[4] = {{0}};
        for (int i = 0; i < 4; i++)
            for (int q = 0; q < LOOM_AXES / 4; q++) some[i] |= better[w + i].quads[q] & axes[q];
        loom_i64x4 first = (loom_i64x4){some[0][0], some[1][0], some[0][2], some[1][2]} |
                           (loom_i64x4){some[0][1], some[1][1], some[0][3], some[1][3]};
        loom_i64x4 second = (loom_i64x4){some[2][0], some[3][0], some[2][2], some[3][2]} |
                            (loom_i64x4){some[2][1], some[3][1], some[2][3], some[3][3]};
        loom_i64x4 itself = ((loom_i64x4){0, 1, 2, 3} == (place >> 6) - w) &
                            (int64_t)((uint64_t)1 << (place & 63));
        *(loom_i64x4 *)(alive + w) &= (loom_i64x4){first[0], first[1], second[0], second[1]} |
                                      (loom_i64x4){first[2], first[3], second[2], second[3]} | itself;
    }
}

/* After `loom_find_walls`: lists the points in the box that no other covers there, and of equal ones
 * the first. Returns their number. `list` needs LOOM_LIST_SLACK spare entries. */
LOOM_INLINE int loom_list_uncovered(const loom_order_sets *sets, const double *points, int n,
                                    const loom_f64x4 *corner, loom_outlook *outlook, int *list) {
    uint64_t *alive = outlook->alive;
    int *end;
    /* A point covers only points that are worse on all of its axes, so fewer axes come first. */
    for (int level = 1; level < LOOM_LEVELS; level++) {
        end = list;
        for (int w = 0; 64 * w < n; w++) {
            uint64_t later = level + 1 < LOOM_LEVELS ? outlook->beyond[level + 1][w] : 0;
            end = loom_list_bits(alive[w] & outlook->beyond[level][w] & ~later, 64 * w, end);
        }
        for (const int *place = list; place < end; place++)
            if (loom_bit(alive, *place)) loom_strike_covered(sets, points, n, corner, *place, alive);
    }
    end = list;
    for (int w = 0; 64 * w < n; w++) end = loom_list_bits(alive[w], 64 * w, end);
    return (int)(end - list);
}

#endif
