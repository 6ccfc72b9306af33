/* Photographs attached to findings. */
#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

/* Decodes a JPEG or PNG, upright, and no larger than `side` pixels either way. */
GdkPixbuf *lg_photo_decode(GBytes *image, int side, GError **error);
