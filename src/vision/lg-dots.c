/* A dot's level is 0 if it looks like the unlit dots round it, and 1 if like the lit ones. */
#include "vision/lg-dots.h"

#include "core/lg-error.h"
#include "vision/lg-plane.h"

#include <math.h>

#define MISSING_BELOW 0.3
#define DIM_BELOW 0.65
#define EXTRA_ABOVE 0.55
#define SECOND_LOOK 0.2 /* dots */

/* With 25,600 dots, a call must lie this many deviations from the good ones. */
#define SURE_DEVIATIONS 5.5
#define MOST_NOISE 0.115
#define LEAST_STEP 12.0 /* grey levels from unlit to lit */
#define MOST_HAZE 0.62  /* of unlit dots, from bare glass towards lit dots */
#define MOST_WRONG_SHARE 0.35

/* Beyond these, a dot has neither state's colour. */
#define FOREIGN_OVERSHOOT 0.35
#define FOREIGN_TINT 0.6
#define CLIPPED 251

#define GRAPHIC_TILE 10

typedef struct {
    float c[3];
} Colour;

typedef struct {
    const GdkPixbuf *picture;
    const LgGrid *grid;
    const guint8 *expected;
    LgPoint across, down;
    int tile_width, tile_height, tiles_across, tiles_down;
    Colour *dots, *usual[2]; /* by dot; and by tile, of unlit and of lit dots */
    Colour weights;
    float *levels;
    guint8 *foreign;
} Reading;

static void reading_clear(Reading *self)
{
    g_free(self->dots);
    g_free(self->usual[0]);
    g_free(self->usual[1]);
    g_free(self->levels);
    g_free(self->foreign);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, reading_clear)

/* The mean of the middle half of a dot's width and height. */
static Colour colour_at(const Reading *self, LgPoint at)
{
    const guint8 *pixels = gdk_pixbuf_read_pixels(self->picture);
    int width = gdk_pixbuf_get_width(self->picture), height = gdk_pixbuf_get_height(self->picture);
    gsize stride = (gsize)gdk_pixbuf_get_rowstride(self->picture),
          channels = (gsize)gdk_pixbuf_get_n_channels(self->picture);
    int side = self->across.x > 12 ? 5 : 3, sums[3] = {0};

    for (int i = 0; i < side * side; i++) {
        int column = i % side, row = i / side;
        double dx = 0.4 * column / (side - 1) - 0.2, dy = 0.4 * row / (side - 1) - 0.2;
        double x = at.x + dx * self->across.x + dy * self->down.x,
               y = at.y + dx * self->across.y + dy * self->down.y;
        const guint8 *pixel = pixels + (gsize)CLAMP(y, 0, height - 1) * stride +
                              (gsize)CLAMP(x, 0, width - 1) * channels;
        for (int c = 0; c < 3; c++)
            sums[c] += pixel[c];
    }
    float count = (float)(side * side);
    return (Colour){{(float)sums[0] / count, (float)sums[1] / count, (float)sums[2] / count}};
}

static Colour median_colour(const Colour *colours, gsize count)
{
    g_autofree float *values = g_new(float, count + 1);
    Colour median;
    for (int c = 0; c < 3; c++) {
        for (gsize i = 0; i < count; i++)
            values[i] = colours[i].c[c];
        median.c[c] = count ? lg_median(values, count) : NAN;
    }
    return median;
}

/* The usual colour of a tile's dots of one state; NaN if it has none. Where a tile is all lit, the
 * glass above or below the dots stands in for unlit ones. */
static Colour tile_colour(const Reading *self, int tile, guint8 lit)
{
    const LgGrid *grid = self->grid;
    int left = tile % self->tiles_across * self->tile_width,
        top = tile / self->tiles_across * self->tile_height;
    g_autofree Colour *colours = g_new(Colour, (gsize)(self->tile_width * self->tile_height));
    gsize count = 0;

    for (int y = top; y < MIN(top + self->tile_height, grid->rows); y++)
        for (int x = left; x < MIN(left + self->tile_width, grid->columns); x++)
            if (self->expected[y * grid->columns + x] == lit)
                colours[count++] = self->dots[y * grid->columns + x];
    if (count == 0 && !lit)
        return colour_at(self, lg_grid_dot(grid, left, 2 * top < grid->rows ? -2 : grid->rows + 1));
    return median_colour(colours, count);
}

/* Each tile takes the median of the tiles round it, so that a whole dead character is not its own
 * standard. */
static Colour *usual_colours(const Reading *self, guint8 lit)
{
    int count = self->tiles_across * self->tiles_down;
    g_autofree Colour *own = g_new(Colour, (gsize)count);
    g_autofree Colour *near = g_new(Colour, (gsize)count);
    Colour *usual = g_new0(Colour, (gsize)count);

    for (int tile = 0; tile < count; tile++)
        own[tile] = tile_colour(self, tile, lit);
    for (int tile = 0; tile < count; tile++) {
        gsize found = 0;
        for (int reach = 1; found < 4 && reach <= MAX(self->tiles_across, self->tiles_down);
             reach++) {
            found = 0;
            for (int other = 0; other < count; other++)
                if (!isnan(own[other].c[0]) &&
                    ABS(other % self->tiles_across - tile % self->tiles_across) <= reach &&
                    ABS(other / self->tiles_across - tile / self->tiles_across) <= reach)
                    near[found++] = own[other];
        }
        usual[tile] = median_colour(near, found);
    }
    return usual;
}

static Colour usual_at(const Reading *self, int x, int y, int lit)
{
    float across =
        CLAMP(((float)x + 0.5F) / (float)self->tile_width - 0.5F, 0, (float)self->tiles_across - 1);
    float down =
        CLAMP(((float)y + 0.5F) / (float)self->tile_height - 0.5F, 0, (float)self->tiles_down - 1);
    int left = (int)across, top = (int)down, right = MIN(left + 1, self->tiles_across - 1),
        bottom = MIN(top + 1, self->tiles_down - 1);
    const Colour *upper = self->usual[lit] + top * self->tiles_across,
                 *lower = self->usual[lit] + bottom * self->tiles_across;
    Colour colour;

    across -= (float)left;
    down -= (float)top;
    for (int c = 0; c < 3; c++)
        colour.c[c] = (upper[left].c[c] * (1 - across) + upper[right].c[c] * across) * (1 - down) +
                      (lower[left].c[c] * (1 - across) + lower[right].c[c] * across) * down;
    return colour;
}

static double luma_of(Colour colour)
{
    return 0.3 * colour.c[0] + 0.59 * colour.c[1] + 0.11 * colour.c[2];
}

/* A channel counts by how far it parts the two states, against its scatter within them: green for
 * white on blue, whose unlit dots may glow red. Gives the usual step in brightness. */
static double weigh_channels(Reading *self)
{
    int count = self->grid->columns * self->grid->rows, stride = 1 + count / 2000 / 2 * 2,
        taken = 0;
    Colour step = {{0}}, scatter = {{0}};

    for (int i = 0; i < count; i += stride, taken++) {
        Colour states[] = {usual_at(self, i % self->grid->columns, i / self->grid->columns, 0),
                           usual_at(self, i % self->grid->columns, i / self->grid->columns, 1)};
        for (int c = 0; c < 3; c++) {
            step.c[c] += states[1].c[c] - states[0].c[c];
            scatter.c[c] += MIN(fabsf(self->dots[i].c[c] - states[self->expected[i]].c[c]), 30);
        }
    }
    for (int c = 0; c < 3; c++) {
        step.c[c] /= (float)taken;
        self->weights.c[c] = step.c[c] / powf(scatter.c[c] / (float)taken + 4, 2);
    }
    return luma_of(step);
}

static float level_of(const Reading *self, Colour colour, int x, int y, guint8 *foreign)
{
    Colour unlit = usual_at(self, x, y, 0), lit = usual_at(self, x, y, 1);
    float along = 0, full = 0, tint = 0, span = 0;

    for (int c = 0; c < 3; c++) {
        along += self->weights.c[c] * (colour.c[c] - unlit.c[c]);
        full += self->weights.c[c] * (lit.c[c] - unlit.c[c]);
    }
    float level = full > 1e-3F ? along / full : 0.5F;
    for (int c = 0; c < 3; c++) {
        float step = lit.c[c] - unlit.c[c], off = colour.c[c] - unlit.c[c] - level * step;
        tint += off * off;
        span += step * step;
    }
    *foreign = fabs(level - 0.5) > 0.5 + FOREIGN_OVERSHOOT ||
               tint > FOREIGN_TINT * FOREIGN_TINT * span ||
               MIN(colour.c[0], MIN(colour.c[1], colour.c[2])) >= CLIPPED;
    return level;
}

static gboolean take_reading(Reading *self, GError **error)
{
    const LgGrid *grid = self->grid;
    gboolean graphic = grid->cell_columns == grid->columns && grid->cell_rows == grid->rows;
    int count = grid->columns * grid->rows;

    self->tile_width = graphic ? GRAPHIC_TILE : grid->cell_columns;
    self->tile_height = graphic ? GRAPHIC_TILE : grid->cell_rows;
    self->tiles_across = (grid->columns + self->tile_width - 1) / self->tile_width;
    self->tiles_down = (grid->rows + self->tile_height - 1) / self->tile_height;
    lg_grid_axes(grid, (LgPoint){grid->size.x / 2, grid->size.y / 2}, &self->across, &self->down);
    self->dots = g_new0(Colour, (gsize)count);
    self->levels = g_new0(float, (gsize)count);
    self->foreign = g_new0(guint8, (gsize)count);
    for (int i = 0; i < count; i++) {
        LgPoint at = lg_grid_dot(grid, i % grid->columns, i / grid->columns);
        if (at.x < 0 || at.y < 0 || at.x >= gdk_pixbuf_get_width(self->picture) ||
            at.y >= gdk_pixbuf_get_height(self->picture))
            return lg_fail(error, STATION,
                           _("some dots lie outside the picture: move the camera back"));
        self->dots[i] = colour_at(self, at);
    }
    self->usual[0] = usual_colours(self, 0);
    self->usual[1] = usual_colours(self, 1);

    double step = weigh_channels(self) * grid->polarity;
    if (step <= -LEAST_STEP)
        return lg_fail(
            error, STATION,
            _("the picture still shows the pattern before: the camera is frozen, or lags"));
    if (!(step >= LEAST_STEP))
        return lg_fail(error, STATION,
                       _("lit and unlit dots look alike: mend the focus or the exposure, and check "
                         "that the module has not moved"));
    for (int i = 0; i < count; i++)
        self->levels[i] =
            level_of(self, self->dots[i], i % grid->columns, i / grid->columns, &self->foreign[i]);
    return TRUE;
}

/* The glass just outside the dots must be bare. If it is not, something reaches in from outside, or
 * the grid is a dot off. Its level also tells how far blur has spread lit dots over unlit ones. */
static gboolean check_margin(const Reading *self, GError **error)
{
    const LgGrid *grid = self->grid;
    g_autofree float *levels = g_new(float, (gsize)(2 * (grid->columns + grid->rows)));
    gsize count = 0;

    for (int side = 0; side < 4; side++) {
        int length = side < 2 ? grid->columns : grid->rows, lit = 0, run = 0;
        for (int i = 0; i < length; i++) {
            int x = side < 2    ? i
                    : side == 2 ? 0
                                : grid->columns - 1,
                y = side >= 2   ? i
                    : side == 0 ? 0
                                : grid->rows - 1;
            LgPoint out = {side < 2    ? 0
                           : side == 2 ? -1.1
                                       : 1.1,
                           side >= 2   ? 0
                           : side == 0 ? -1.1
                                       : 1.1};
            guint8 foreign = FALSE;
            float level =
                level_of(self, colour_at(self, lg_grid_map(grid, lg_grid_place(grid, x, y, out))),
                         x, y, &foreign);

            levels[count++] = level;
            lit += level > 0.75;
            run = level > 0.75 ? run + 1 : 0;
            if (run >= 4 || lit > length / 4)
                return lg_fail(error, STATION,
                               _("something lies across the edge of the dots, or they show another "
                                 "pattern: clear the view, and "
                                 "shade it from glare"));
        }
    }
    double bare = lg_median(levels, count);
    return -bare <= MOST_HAZE * (1 - bare) ||
           lg_fail(error, STATION, _("the picture is blurred: focus the camera on the glass"));
}

/* A fault of the glass shows one of the glass's two colours. A patch of any other is not the
 * module. */
static gboolean check_view(const Reading *self, const guint8 *calls, GError **error)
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
static gboolean looks_right_nearby(const Reading *self, int dot, double dim_below,
                                   double extra_above)
{
    int x = dot % self->grid->columns, y = dot / self->grid->columns;
    for (int i = 0; i < 8; i++) {
        LgPoint offset = {SECOND_LOOK * cos(i * G_PI / 4), SECOND_LOOK * sin(i * G_PI / 4)};
        guint8 foreign = FALSE;
        double level = level_of(
            self, colour_at(self, lg_grid_map(self->grid, lg_grid_place(self->grid, x, y, offset))),
            x, y, &foreign);
        if (self->expected[dot] ? level >= dim_below : level <= extra_above)
            return TRUE;
    }
    return FALSE;
}

static double noise_of(const Reading *self, guint8 lit)
{
    gsize dots = (gsize)self->grid->columns * (gsize)self->grid->rows, count = 0;
    g_autofree float *errors = g_new(float, dots);
    for (gsize i = 0; i < dots; i++)
        if (self->expected[i] == lit)
            errors[count++] = fabsf(self->levels[i] - (float)lit);
    return 1.4826 * lg_median(errors, count);
}

static double uniformity_of(const Reading *self)
{
    double least = INFINITY, most = 1;
    for (int tile = 0; tile < self->tiles_across * self->tiles_down; tile++) {
        double luma = luma_of(self->usual[self->grid->polarity > 0][tile]);
        least = MIN(least, luma);
        most = MAX(most, luma);
    }
    return least / most;
}

guint8 *lg_dots_judge(const GdkPixbuf *picture, const LgGrid *grid, const guint8 *expected,
                      LgPictureQuality *quality, GError **error)
{
    g_auto(Reading) reading = {picture, grid, expected};
    if (!take_reading(&reading, error) || !check_margin(&reading, error))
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
    return check_view(&reading, calls, error) ? g_steal_pointer(&calls) : NULL;
}
