/* Photographs attached to findings. */
#pragma once

#include <cairo.h>
#include <gdk-pixbuf/gdk-pixbuf.h>

/* Decodes a JPEG or PNG, upright, and no larger than `side` pixels either way. */
GdkPixbuf *lg_photo_decode(GBytes *image, int side, GError **error);

/* A picture at the size that a page needs, on white. */
typedef struct LgPrintedPhoto LgPrintedPhoto;

/* NULL if it cannot be decoded. */
LgPrintedPhoto *lg_printed_photo_new(GBytes *image);
void lg_printed_photo_free(LgPrintedPhoto *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgPrintedPhoto, lg_printed_photo_free)

/* As large as fits in the box; at its left for an `align` of 0, at its right for 1. */
void lg_printed_photo_draw(const LgPrintedPhoto *self, cairo_t *cr, double x, double y,
                           double width, double height, double align);
