#include "jig/lg-contrast.h"

#include "core/lg-each.h"

#include <math.h>

/* Below this at the first guess, the peak is too far off to climb to, and the range is scanned. */
#define CONTRAST_NEAR_PEAK 1.5
#define LEAST_RESPONSE 0.04
#define MAX_CLIMBS 8
#define MAX_BATCH 4

typedef struct {
    gint64 vop_uv;
    double on, off;
} Point;

typedef struct {
    LgOptics *optics;
    GArray *points; /* of Point, rising */
    GArray *curve;
    LgCurveFunc on_curve;
    gpointer user_data;
} Search;

/* Selected dots switch about this share of Vop below the peak, and the others as far above it. It
 * follows from the number of multiplexed rows (Alt and Pleshko). */
static double peak_width(const LgPart *part)
{
    double rows = part->electrical.controller == LG_CONTROLLER_HD44780
                      ? 16
                      : MAX(lg_geometry_rows(&part->geometry), 16);
    double ratio = sqrt((sqrt(rows) + 1) / (sqrt(rows) - 1));
    return (ratio - 1) / (ratio + 1);
}

static double contrast_of(const Search *search, double on, double off)
{
    on = MAX(on, 0.01);
    off = MAX(off, 0.01);
    return search->optics->display->part->electrical.negative ? on / off : off / on;
}

static const Point *point_at(const Search *search, guint index)
{
    return &g_array_index(search->points, Point, index);
}

static void add_point(Search *search, Point point)
{
    LgCurvePoint shown = {point.vop_uv,
                          lg_quantity_from_double(contrast_of(search, point.on, point.off), 2)};
    guint at = 0;

    while (at < search->points->len && point_at(search, at)->vop_uv < point.vop_uv)
        at++;
    g_array_insert_val(search->points, at, point);
    g_array_insert_val(search->curve, at, shown);
    if (search->on_curve)
        search->on_curve(search->curve, search->user_data);
}

static gboolean is_known(const Search *search, gint64 vop_uv, gint64 step_uv)
{
    LG_EACH (Point, point, search->points)
        if (ABS(point->vop_uv - vop_uv) < step_uv / 3)
            return TRUE;
    return FALSE;
}

/* Switching the dots costs more time than moving the voltage, so a batch goes out with the dots as
 * they are, and comes back with them switched. Gives how many points were new, or -1. */
static int measure_batch(Search *search, gint64 centre_uv, gint64 step_uv, const int *steps,
                         guint count, GError **error)
{
    Point batch[MAX_BATCH];
    gboolean lit = search->optics->lit;
    guint n = 0;

    for (guint i = 0; i < count; i++) {
        gint64 vop_uv =
            lg_display_nearest_vop(search->optics->display, centre_uv + steps[i] * step_uv);
        if (!is_known(search, vop_uv, step_uv) &&
            (n == 0 || ABS(batch[n - 1].vop_uv - vop_uv) >= step_uv / 3))
            batch[n++].vop_uv = vop_uv;
    }
    for (guint i = 0; i < n; i++)
        if (!lg_optics_level(search->optics, batch[i].vop_uv, lit,
                             lit ? &batch[i].on : &batch[i].off, error))
            return -1;
    for (guint i = n; i-- > 0;) {
        if (!lg_optics_level(search->optics, batch[i].vop_uv, !lit,
                             lit ? &batch[i].off : &batch[i].on, error))
            return -1;
        add_point(search, batch[i]);
    }
    return (int)n;
}

/* Times both moves at one voltage, which also gives a point of the curve. */
static gboolean time_at(Search *search, gint64 vop_uv, Point *point, gboolean *timed,
                        GError **error)
{
    LgOptics *optics = search->optics;
    gboolean lit = optics->lit, timed_back = FALSE;
    double unused = 0;

    point->vop_uv = lg_display_nearest_vop(optics->display, vop_uv);
    if (!lg_optics_level(optics, point->vop_uv, lit, &unused, error) ||
        !lg_optics_step(optics, !lit, lit ? &point->off : &point->on, timed, error) ||
        !lg_optics_step(optics, lit, lit ? &point->on : &point->off, &timed_back, error))
        return FALSE;
    *timed = *timed && timed_back;
    return TRUE;
}

/* Lit dots are taken up through the whole range. Gives the likely peak, or 0 if they never move. */
static gboolean scan(Search *search, gint64 *peak_uv, GError **error)
{
    const LgDisplay *display = search->optics->display;
    const LgLimit *limit = lg_part_limit(display->part, "vop");
    double width = peak_width(display->part), moves[64], most = 0;
    gint64 low_uv = (gint64)((double)limit->min * (1 - 4 * width));
    gint64 high_uv = lg_display_nearest_vop(
        display, (gint64)((double)MAX(limit->max, limit->also_stated) * (1 + 4 * width)));
    gint64 voltages[G_N_ELEMENTS(moves)];
    guint n = 0;

    for (gint64 vop_uv = low_uv; n < G_N_ELEMENTS(moves) && (n == 0 || voltages[n - 1] < high_uv);
         n++) {
        voltages[n] = lg_display_nearest_vop(display, MIN(vop_uv, high_uv));
        if (!lg_optics_level(search->optics, voltages[n], TRUE, &moves[n], error))
            return FALSE;
        moves[n] = fabs(moves[n] - 1);
        most = MAX(most, moves[n]);
        vop_uv = (gint64)((double)voltages[n] * (1 + 1.2 * width));
        if (n > 0 && most > 3 * LEAST_RESPONSE && moves[n] - moves[n - 1] < 0.15 * most)
            high_uv = voltages[n];
    }

    guint half = 0;
    while (half + 1 < n && moves[half] < most / 2)
        half++;
    double half_uv = (double)voltages[half];
    if (half > 0)
        half_uv -= (double)(voltages[half] - voltages[half - 1]) * (moves[half] - most / 2) /
                   (moves[half] - moves[half - 1]);
    *peak_uv = most < LEAST_RESPONSE ? 0 : (gint64)(half_uv / (1 - width));
    return TRUE;
}

static guint best_point(const Search *search)
{
    guint best = 0;
    for (guint i = 1; i < search->points->len; i++)
        if (contrast_of(search, point_at(search, i)->on, point_at(search, i)->off) >
            contrast_of(search, point_at(search, best)->on, point_at(search, best)->off))
            best = i;
    return best;
}

/* Measures on until the best point has a neighbour on each side, or the range ends. */
static gboolean climb(Search *search, gint64 step_uv, GError **error)
{
    for (int i = 0, added = 1; i < MAX_CLIMBS && added > 0; i++) {
        gint64 best_uv = point_at(search, best_point(search))->vop_uv;
        gboolean below = is_known(search, best_uv - step_uv, step_uv),
                 above = is_known(search, best_uv + step_uv, step_uv);
        int way = below ? 1 : -1;
        int onwards[] = {way, 2 * way}, both[] = {-2, -1, 1, 2};

        added = below && above
                    ? 0
                    : measure_batch(search, best_uv, step_uv, below || above ? onwards : both,
                                    below || above ? 2 : 4, error);
        if (added < 0)
            return FALSE;
    }
    return TRUE;
}

/* The contrast between the points: a polynomial through each of the two levels, which bend far
 * less sharply than their ratio does. */
static double interpolate(const Search *search, guint first, guint last, double vop_uv)
{
    double on = 0, off = 0;
    for (guint i = first; i <= last; i++) {
        double weight = 1;
        for (guint j = first; j <= last; j++)
            if (j != i)
                weight *= (vop_uv - (double)point_at(search, j)->vop_uv) /
                          (double)(point_at(search, i)->vop_uv - point_at(search, j)->vop_uv);
        on += weight * point_at(search, i)->on;
        off += weight * point_at(search, i)->off;
    }
    return contrast_of(search, on, off);
}

static void find_peak(const Search *search, gint64 step_uv, LgContrast *result)
{
    guint best = best_point(search), first = best, last = best;
    gint64 best_uv = point_at(search, best)->vop_uv, reach_uv = step_uv * 5 / 2;

    while (first > 0 && best_uv - point_at(search, first - 1)->vop_uv < reach_uv)
        first--;
    while (last + 1 < search->points->len &&
           point_at(search, last + 1)->vop_uv - best_uv < reach_uv)
        last++;
    for (gint64 vop_uv = MAX(point_at(search, first)->vop_uv, best_uv - step_uv);
         vop_uv <= MIN(point_at(search, last)->vop_uv, best_uv + step_uv); vop_uv += 1000) {
        double contrast = interpolate(search, first, last, (double)vop_uv);
        if (contrast > result->contrast) {
            result->contrast = contrast;
            result->vop_uv = vop_uv;
        }
    }
}

gboolean lg_contrast_search(LgOptics *optics, gint64 guess_uv, LgContrast *result, GArray *curve,
                            LgCurveFunc on_curve, gpointer user_data, GError **error)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(Point));
    Search search = {optics, points, curve, on_curve, user_data};
    Point timed_at = {0};

    *result = (LgContrast){0};
    if (!time_at(&search, guess_uv, &timed_at, &result->timed, error))
        return FALSE;
    if (contrast_of(&search, timed_at.on, timed_at.off) < CONTRAST_NEAR_PEAK) {
        if (!scan(&search, &guess_uv, error))
            return FALSE;
        if (guess_uv == 0)
            return TRUE;
        if (!time_at(&search, guess_uv, &timed_at, &result->timed, error))
            return FALSE;
    }
    add_point(&search, timed_at);

    gint64 step_uv = (gint64)(0.3 * peak_width(optics->display->part) * (double)timed_at.vop_uv);
    if (!climb(&search, step_uv, error))
        return FALSE;
    result->responds = TRUE;
    find_peak(&search, step_uv, result);

    /* The datasheets give response times at Vop, so those from too far off are taken again. */
    if (ABS(result->vop_uv - timed_at.vop_uv) > step_uv &&
        !time_at(&search, result->vop_uv, &timed_at, &result->timed, error))
        return FALSE;
    return lg_display_set_vop(optics->display, result->vop_uv, error);
}
