/* Finds a module's dots in a picture. */
#pragma once

#include "vision/lg-grid.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

#define LG_LEAST_PIXELS_A_DOT 3.2

/* Places `grid` where the picture shows `expected`, a byte a dot. `hint` is NULL, or the corners of
 * the dots to within about two dots. A picture without the pattern is a station fault. */
gboolean lg_locate(const GdkPixbuf *picture, const guint8 *expected, const LgQuad *hint,
                   LgGrid *grid, GError **error);
