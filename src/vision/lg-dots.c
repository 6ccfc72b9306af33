#include "vision/lg-dots.h"

#include "core/lg-error.h"
#include "vision/lg-levels.h"
#include "vision/lg-plane.h"

#include <math.h>

#define MISSING_BELOW 0.3

#define DIM_BELOW 0.65

#define EXTRA_ABOVE 0.45

#define SECOND_LOOK 0.2 /* dots */

/* With 25,600 dots, a call must lie this many deviations from the good ones. */
#define SURE_DEVIATIONS 5.5

#define MOST_NOISE 0.115

#define MOST_HAZE 0.62 /* of unlit dots, from bare glass towards lit dots */

#define MOST_WRONG_SHARE 0.35

/* Glass between cells, or dots of the other state, this far out tell of glare or a shadow. */
#define MOST_GAP_CHANGE 0.3
#define MOST_NEIGHBOUR_CHANGE 0.2

/* The glass just outside the dots must be bare. If it is not, something reaches in from outside, or
 * the grid is a dot off. Its level also tells how far blur has spread lit dots over unlit ones. */
static gboolean check_margin(LgLevels *self, GError **error)
{
    static const LgPoint outwards[] = {{0, -1.1}, {0, 1.1}, {-1.1, 0}, {1.1, 0}};
    const LgGrid *grid = self->grid;
    g_autofree float *levels = g_new(float, (gsize)(2 * (grid->columns + grid->rows)));
    g_autofree LgRgb *offsets = g_new(LgRgb, (gsize)(2 * (grid->columns + grid->rows)));
    gsize count = 0;

    for (int side = 0; side < 4; side++) {
        int length = side < 2 ? grid->columns : grid->rows, lit = 0, run = 0;
        for (int i = 0; i < length; i++) {
            LgPoint out = outwards[side];
            int x = out.x == 0 ? i : (out.x > 0) * (grid->columns - 1),
                y = out.y == 0 ? i : (out.y > 0) * (grid->rows - 1);
            guint8 foreign = FALSE;
            LgRgb glass = lg_levels_sample(self, lg_grid_map(grid, lg_grid_place(grid, x, y, out)));
            float level = lg_levels_of(self, glass, x, y, &foreign);

            offsets[count] = lg_rgb_difference(glass, lg_levels_usual(self, x, y, 0));

            levels[count++] = level;
            lit += level > 0.75;
            run = level > 0.75 ? run + 1 : 0;
            if (run >= 4 || lit > length / 4)
                return lg_fail(error, STATION,
                               _("something lies across the edge of the dots, or they show another "
                                 "pattern: clear the view, and shade it from glare"));
        }
    }
    self->bare = lg_median(levels, count);
    self->bare_offset = lg_rgb_median(offsets, count);
    return -self->bare <= MOST_HAZE * (1 - self->bare) ||
           lg_fail(error, STATION, _("the picture is blurred: focus the camera on the glass"));
}

/* A faulty dot leaves the glass between cells as it was, and pushes no neighbour beyond its own
 * state. Glare and shadows do. */
static gboolean is_disturbed(const LgLevels *self, int x, int y)
{
    const LgGrid *grid = self->grid;
    int in_cell = x % grid->cell_columns, others = 0;
    gboolean leftwards = 2 * in_cell < grid->cell_columns;
    guint8 lit = self->expected[y * grid->columns + x];
    double sum = 0;

    if (grid->cell_columns < grid->columns) {
        int edge = x - in_cell + (leftwards ? 0 : grid->cell_columns - 1);
        LgRgb gap = lg_levels_sample(
            self,
            lg_grid_map(grid, lg_grid_place(grid, edge, y, (LgPoint){leftwards ? -1 : 1, 0})));
        LgRgb unlit = lg_levels_usual(self, edge, y, 0);
        if (lg_rgb_length(lg_rgb_difference(lg_rgb_difference(gap, unlit), self->bare_offset)) >
            MOST_GAP_CHANGE *
                lg_rgb_length(lg_rgb_difference(lg_levels_usual(self, edge, y, 1), unlit)))
            return TRUE;
    }
    for (int near_y = MAX(y - 1, 0); near_y <= MIN(y + 1, grid->rows - 1); near_y++) {
        for (int near_x = MAX(x - 1, 0); near_x <= MIN(x + 1, grid->columns - 1); near_x++) {
            if (self->expected[near_y * grid->columns + near_x] != lit) {
                sum += self->levels[near_y * grid->columns + near_x];
                others++;
            }
        }
    }
    return others > 0 && (lit ? MIN(self->bare, 0) - sum / others
                              : sum / others - 1 + MIN(self->bare, 0)) > MOST_NEIGHBOUR_CHANGE;
}

static gboolean check_light(const LgLevels *self, const guint8 *calls, GError **error)
{
    int columns = self->grid->columns, called = 0, disturbed = 0, place = 0;
    for (int at = 0; at < columns * self->grid->rows; at++) {
        called += calls[at] != LG_DOT_GOOD;
        disturbed += calls[at] && is_disturbed(self, at % columns, at / columns);
        place = calls[at] ? at : place;
    }
    return called == 0 || (3 * disturbed <= called && !lg_levels_has_edge(self)) ||
           lg_fail(error, STATION,
                   _("glare, a shadow or something in the way lies on "
                     "the glass near dot %d across, %d down"),
                   place % columns + 1, place / columns + 1);
}

/* A fault of the glass shows one of the glass's two colours. A patch of any other is not the
 * module. */
static gboolean check_view(const LgLevels *self, const guint8 *calls, GError **error)
{
    int columns = self->grid->columns, wrong = 0;

    for (int at = 0; at < columns * self->grid->rows; at++) {
        int odd = 0, foreign = 0, called = 0;
        wrong += calls[at] != LG_DOT_GOOD;
        if (at % columns + 2 >= columns || at / columns + 2 >= self->grid->rows)
            continue;
        for (int i = 0; i < 9; i++) {
            int dot = at + i / 3 * columns + i % 3;
            odd += self->foreign[dot] || calls[dot];
            foreign += self->foreign[dot];
            called += calls[dot] != LG_DOT_GOOD;
        }
        if (odd >= 8 && foreign >= 4 && called > 0)
            return lg_fail(
                error, STATION,
                _("glare, or something in the way, hides the dots near %d across, %d down"),
                at % columns + 2, at / columns + 2);
    }
    return wrong <= MOST_WRONG_SHARE * columns * self->grid->rows ||
           lg_fail(error, STATION,
                   _("much of the picture is not the pattern: check the view, and look at the "
                     "module by eye"));
}

/* The grid may be a little off at one dot, so a dot that looks wrong gets a second look all round.
 */
static gboolean looks_right_nearby(const LgLevels *self, int dot, double dim_below,
                                   double extra_above)
{
    int x = dot % self->grid->columns, y = dot / self->grid->columns;
    for (int i = 0; i < 8; i++) {
        LgPoint offset = {SECOND_LOOK * cos(i * G_PI / 4), SECOND_LOOK * sin(i * G_PI / 4)};
        guint8 foreign = FALSE;
        double level = lg_levels_of(
            self,
            lg_levels_sample(self,
                             lg_grid_map(self->grid, lg_grid_place(self->grid, x, y, offset))),
            x, y, &foreign);
        if (self->expected[dot] ? level >= dim_below : level <= extra_above)
            return TRUE;
    }
    return FALSE;
}

static double noise_of(const LgLevels *self, guint8 lit)
{
    gsize dots = (gsize)self->grid->columns * (gsize)self->grid->rows, count = 0;
    g_autofree float *errors = g_new(float, dots);
    for (gsize i = 0; i < dots; i++)
        if (self->expected[i] == lit)
            errors[count++] = fabsf(self->levels[i] - (float)lit);
    return 1.4826 * lg_median(errors, count);
}

static double uniformity_of(const LgLevels *self)
{
    double least = INFINITY, most = 1;
    for (int tile = 0; tile < self->tiles_across * self->tiles_down; tile++) {
        double luma = lg_rgb_luma(self->usual[self->grid->polarity > 0][tile]);
        least = MIN(least, luma);
        most = MAX(most, luma);
    }
    return least / most;
}

guint8 *lg_dots_judge(const GdkPixbuf *picture, const LgGrid *grid, const guint8 *expected,
                      LgPictureQuality *quality, GError **error)
{
    g_auto(LgLevels) reading = {picture, grid, expected};
    if (!lg_levels_read(&reading, error) || !check_margin(&reading, error))
        return NULL;

    double lit_noise = noise_of(&reading, 1), unlit_noise = noise_of(&reading, 0);
    double dim_below = MIN(DIM_BELOW, 1 - SURE_DEVIATIONS * lit_noise),
           extra_above = MAX(EXTRA_ABOVE, SURE_DEVIATIONS * unlit_noise);
    g_autofree guint8 *calls = g_new0(guint8, (gsize)grid->columns * (gsize)grid->rows);

    *quality = (LgPictureQuality){MAX(lit_noise, unlit_noise), uniformity_of(&reading)};
    if (quality->noise > MOST_NOISE)
        return lg_fail_null(error, STATION,
                            _("the dots are too indistinct to judge: mend the focus, and raise the "
                              "exposure rather than the gain"));
    for (int i = 0; i < grid->columns * grid->rows; i++) {
        double level = reading.levels[i];
        if (!expected[i])
            calls[i] = level > extra_above ? LG_DOT_EXTRA : LG_DOT_GOOD;
        else
            calls[i] = level < MISSING_BELOW ? LG_DOT_MISSING
                       : level < dim_below   ? LG_DOT_DIM
                                             : LG_DOT_GOOD;
        if (calls[i] && fabs(level - expected[i]) < 1 - MISSING_BELOW &&
            looks_right_nearby(&reading, i, dim_below, extra_above))
            calls[i] = LG_DOT_GOOD;
    }
    return check_view(&reading, calls, error) && check_light(&reading, calls, error)
               ? g_steal_pointer(&calls)
               : NULL;
}
