#include "vision/lg-annotate.h"

#include <math.h>

#define MOST_WIDTH 1280

enum { CLEAR, HALO, RING, INSIDE };

/* Raises each pixel of a disc to at least `mark`, so that rings which overlap make one outline. */
static void mark_disc(guint8 *marks, int width, int height, LgPoint centre, double radius,
                      guint8 mark)
{
    for (int y = (int)MAX(centre.y - radius, 0); y < MIN(centre.y + radius, height); y++)
        for (int x = (int)MAX(centre.x - radius, 0); x < MIN(centre.x + radius, width); x++)
            if (hypot(x + 0.5 - centre.x, y + 0.5 - centre.y) <= radius)
                marks[y * width + x] = MAX(marks[y * width + x], mark);
}

static void paint_marks(GdkPixbuf *picture, const guint8 *marks)
{
    static const guint8 colours[][3] = {[HALO] = {255, 255, 255}, [RING] = {224, 27, 36}};
    gsize width = (gsize)gdk_pixbuf_get_width(picture),
          stride = (gsize)gdk_pixbuf_get_rowstride(picture),
          channels = (gsize)gdk_pixbuf_get_n_channels(picture);
    guint8 *pixels = gdk_pixbuf_get_pixels(picture);

    for (gsize i = 0; i < width * (gsize)gdk_pixbuf_get_height(picture); i++)
        if (marks[i] == HALO || marks[i] == RING)
            memcpy(pixels + i / width * stride + i % width * channels, colours[marks[i]], 3);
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

    width = gdk_pixbuf_get_width(copy);
    height = gdk_pixbuf_get_height(copy);

    g_autofree guint8 *marks = g_new0(guint8, (gsize)width * (gsize)height);
    for (int i = 0; grid && i < grid->columns * grid->rows; i++) {
        LgPoint at = lg_grid_dot(grid, i % grid->columns, i / grid->columns);
        at = (LgPoint){(at.x - origin.x) * scale, (at.y - origin.y) * scale};
        if (!calls)
            mark_disc(marks, width, height, at, MAX(pitch / 6, 0.7), RING);
        for (guint8 mark = HALO; calls && calls[i] && mark <= INSIDE; mark++)
            mark_disc(marks, width, height, at,
                      radius + (mark == HALO   ? 7
                                : mark == RING ? 4
                                               : 0),
                      mark);
    }
    paint_marks(copy, marks);
    return copy;
}
