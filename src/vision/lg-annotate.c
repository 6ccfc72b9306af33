#include "vision/lg-annotate.h"

#include <math.h>

#define MOST_WIDTH 1280

static void paint_ring(GdkPixbuf *picture, LgPoint centre, double inner, double outer, guint32 rgb)
{
    int width = gdk_pixbuf_get_width(picture), height = gdk_pixbuf_get_height(picture);
    guint8 *pixels = gdk_pixbuf_get_pixels(picture);

    for (int y = (int)MAX(centre.y - outer, 0); y < MIN(centre.y + outer, height); y++) {
        for (int x = (int)MAX(centre.x - outer, 0); x < MIN(centre.x + outer, width); x++) {
            double away = hypot(x + 0.5 - centre.x, y + 0.5 - centre.y);
            for (int c = 0; c < 3 && away >= inner && away <= outer; c++)
                pixels[y * gdk_pixbuf_get_rowstride(picture) +
                       x * gdk_pixbuf_get_n_channels(picture) + c] = (guint8)(rgb >> (16 - 8 * c));
        }
    }
}

static GdkPixbuf *crop_to_dots(const GdkPixbuf *picture, const LgGrid *grid, LgPoint *origin)
{
    double margin = MAX(3 * lg_grid_pitch(grid), 30), right = 0, bottom = 0;

    *origin = (LgPoint){INFINITY, INFINITY};
    for (int i = 0; i < 4; i++) {
        LgPoint at = lg_grid_dot(grid, i % 2 * (grid->columns - 1), i / 2 * (grid->rows - 1));
        *origin = (LgPoint){floor(CLAMP(at.x - margin, 0, origin->x)),
                            floor(CLAMP(at.y - margin, 0, origin->y))};
        right = CLAMP(at.x + margin, right, gdk_pixbuf_get_width(picture));
        bottom = CLAMP(at.y + margin, bottom, gdk_pixbuf_get_height(picture));
    }
    return gdk_pixbuf_new_subpixbuf((GdkPixbuf *)picture, (int)origin->x, (int)origin->y,
                                    (int)(right - origin->x), (int)(bottom - origin->y));
}

GdkPixbuf *lg_annotate(const GdkPixbuf *picture, const LgGrid *grid, const guint8 *calls)
{
    LgPoint origin = {0, 0};
    g_autoptr(GdkPixbuf) shown =
        grid && calls ? crop_to_dots(picture, grid, &origin) : g_object_ref((GdkPixbuf *)picture);
    int width = gdk_pixbuf_get_width(shown), height = gdk_pixbuf_get_height(shown);
    double scale = MIN(1, (double)MOST_WIDTH / width);
    GdkPixbuf *copy = gdk_pixbuf_scale_simple(shown, (int)(width * scale),
                                              MAX((int)(height * scale), 1), GDK_INTERP_BILINEAR);
    double pitch = grid ? scale * lg_grid_pitch(grid) : 0, radius = MAX(1.3 * pitch, 12);

    /* White first, so that one ring's halo does not cover the next ring. */
    for (int pass = calls ? 0 : 1; grid && pass < 2; pass++) {
        for (int i = 0; i < grid->columns * grid->rows; i++) {
            if (calls && calls[i] == LG_DOT_GOOD)
                continue;
            LgPoint at = lg_grid_dot(grid, i % grid->columns, i / grid->columns);
            at = (LgPoint){(at.x - origin.x) * scale, (at.y - origin.y) * scale};
            if (calls)
                paint_ring(copy, at, radius - (pass ? 0 : 2), radius + (pass ? 3 : 5),
                           pass ? 0xE01B24 : 0xFFFFFF);
            else
                paint_ring(copy, at, 0, MAX(pitch / 6, 0.7), 0xE01B24);
        }
    }
    return copy;
}
