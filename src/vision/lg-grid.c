#include "vision/lg-grid.h"

#include "core/lg-error.h"
#include "core/lg-quantity.h"

#include <math.h>

LgProjection lg_projection_onto(const LgQuad *quad)
{
    const LgPoint *p = quad->corner;
    LgPoint right = {p[1].x - p[2].x, p[1].y - p[2].y}, bottom = {p[3].x - p[2].x, p[3].y - p[2].y};
    LgPoint skew = {p[0].x - p[1].x + p[2].x - p[3].x, p[0].y - p[1].y + p[2].y - p[3].y};
    double area = right.x * bottom.y - right.y * bottom.x;
    double g = area != 0 ? (skew.x * bottom.y - skew.y * bottom.x) / area : 0;
    double h = area != 0 ? (right.x * skew.y - right.y * skew.x) / area : 0;

    return (LgProjection){p[1].x * (1 + g) - p[0].x,
                          p[3].x * (1 + h) - p[0].x,
                          p[0].x,
                          p[1].y * (1 + g) - p[0].y,
                          p[3].y * (1 + h) - p[0].y,
                          p[0].y,
                          g,
                          h};
}

LgPoint lg_projection_apply(const LgProjection *self, double across, double down)
{
    double depth = MAX(self->g * across + self->h * down + 1, 0.01);
    return (LgPoint){(self->a * across + self->b * down + self->c) / depth,
                     (self->d * across + self->e * down + self->f) / depth};
}

void lg_bend_shapes(double across, double down, double shapes[LG_N_BENDS])
{
    double left = 1 - across, up = 1 - down, bow = 4 * across * left, sag = 4 * down * up;
    const double all[LG_N_BENDS] = {
        1,
        left,
        across,
        up,
        down, /* all of it, and each side */
        left * up,
        across * up,
        across * down,
        left * down, /* each corner */
        bow,
        sag, /* the middle, against the ends */
        bow * up,
        bow * down,
        sag * left,
        sag * across, /* the middle of each side */
        2.6 * bow * (across - left),
        2.6 * sag * (down - up), /* the quarters, apart */
    };
    memcpy(shapes, all, sizeof all);
}

LgGrid lg_grid_for(const LgGeometry *geometry, int polarity)
{
    LgGrid self = {lg_geometry_columns(geometry), lg_geometry_rows(geometry),
                   (int)geometry->cell_dots.x,    (int)geometry->cell_dots.y,
                   .polarity = polarity,          .spread = {1, 1}};

    self.cell_pitch =
        (LgPoint){(double)geometry->cell_pitch_nm.x / (double)geometry->dot_pitch_nm.x,
                  (double)geometry->cell_pitch_nm.y / (double)geometry->dot_pitch_nm.y};
    self.size = (LgPoint){(double)(geometry->cells.x - 1) * self.cell_pitch.x + self.cell_columns,
                          (double)(geometry->cells.y - 1) * self.cell_pitch.y + self.cell_rows};
    return self;
}

gboolean lg_grid_parse_format(const char *format, LgGeometry *geometry, GError **error)
{
    g_auto(GStrv) counts = g_strsplit_set(format, "xX", -1);
    LgPair count = {0};

    if (g_strv_length(counts) != 2 || !lg_count_parse(counts[0], 1, 512, &count.x, NULL) ||
        !lg_count_parse(counts[1], 1, 512, &count.y, NULL) ||
        (count.y <= 4 ? count.x > 40 : MIN(count.x, count.y) < 16))
        return lg_fail(error, INPUT, _("“%s” is not a format such as 16x2, 20x4, 40x4 or 160x160"),
                       format);

    /* Cell pitches differ from maker to maker; these are the usual ones, and the fit corrects them.
     */
    *geometry = (LgGeometry){.cells = {1, 1},
                             .cell_dots = count,
                             .dot_nm = {550000, 550000},
                             .dot_pitch_nm = {600000, 600000}};
    if (count.y <= 4) {
        geometry->cells = count;
        geometry->cell_dots = (LgPair){5, 8};
        geometry->cell_pitch_nm = (LgPair){3690000, 5370000};
    }
    return TRUE;
}

static double place_along(int dot, double offset, int count, int in_cell, double cell_pitch,
                          double spread)
{
    int cell = CLAMP(dot, 0, count - 1) / in_cell;
    return cell * cell_pitch + in_cell / 2.0 +
           (dot - cell * in_cell + offset - (in_cell - 1) / 2.0) * spread;
}

LgPoint lg_grid_place(const LgGrid *self, int x, int y, LgPoint offset)
{
    return (LgPoint){
        place_along(x, offset.x, self->columns, self->cell_columns, self->cell_pitch.x,
                    self->spread.x),
        place_along(y, offset.y, self->rows, self->cell_rows, self->cell_pitch.y, self->spread.y)};
}

LgPoint lg_grid_map(const LgGrid *self, LgPoint place)
{
    double shapes[LG_N_BENDS];
    lg_bend_shapes(place.x / self->size.x, place.y / self->size.y, shapes);
    for (int i = 0; i < LG_N_BENDS; i++) {
        place.x += shapes[i] * self->bends[i].x;
        place.y += shapes[i] * self->bends[i].y;
    }
    return lg_projection_apply(&self->projection, place.x / self->size.x, place.y / self->size.y);
}

LgPoint lg_grid_dot(const LgGrid *self, int x, int y)
{
    return lg_grid_map(self, lg_grid_place(self, x, y, (LgPoint){0}));
}

void lg_grid_axes(const LgGrid *self, LgPoint place, LgPoint *across, LgPoint *down)
{
    LgPoint here = lg_grid_map(self, place),
            right = lg_grid_map(self, (LgPoint){place.x + 1, place.y}),
            below = lg_grid_map(self, (LgPoint){place.x, place.y + 1});
    *across = (LgPoint){right.x - here.x, right.y - here.y};
    *down = (LgPoint){below.x - here.x, below.y - here.y};
}

double lg_grid_pitch(const LgGrid *self)
{
    LgPoint across, down;
    lg_grid_axes(self, (LgPoint){self->size.x / 2, self->size.y / 2}, &across, &down);
    return fmin(hypot(across.x, across.y), hypot(down.x, down.y));
}
