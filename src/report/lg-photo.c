#include "report/lg-photo.h"

#include "core/lg-error.h"

/* Twice the largest camera sensors; a file that claims more would only exhaust the memory. */
#define MAX_PIXELS 200000000.0

#define PRINTED_PIXELS 1000

/* The PDF takes the JPEG as it is, so the surface's own pixels are never filled. */
struct LgPrintedPhoto {
    cairo_surface_t *surface;
};

static void on_size(GdkPixbufLoader *loader, int width, int height, gpointer side)
{
    double scale = MIN(1, (double)GPOINTER_TO_INT(side) / MAX(width, height));
    if ((double)width * height > MAX_PIXELS)
        gdk_pixbuf_loader_set_size(loader, 0, 0);
    else
        gdk_pixbuf_loader_set_size(loader, MAX((int)(width * scale), 1),
                                   MAX((int)(height * scale), 1));
}

GdkPixbuf *lg_photo_decode(GBytes *image, int side, GError **error)
{
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new();

    g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), GINT_TO_POINTER(side));
    gboolean written =
        g_bytes_get_size(image) > 0 && gdk_pixbuf_loader_write_bytes(loader, image, NULL);
    GdkPixbuf *pixbuf = gdk_pixbuf_loader_close(loader, NULL) && written
                            ? gdk_pixbuf_loader_get_pixbuf(loader)
                            : NULL;
    if (!pixbuf)
        return lg_fail_null(
            error, INPUT,
            _("the photograph is not a readable JPEG or PNG of up to 200 megapixels"));
    return gdk_pixbuf_apply_embedded_orientation(pixbuf);
}

LgPrintedPhoto *lg_printed_photo_new(GBytes *image)
{
    g_autoptr(GdkPixbuf) decoded = lg_photo_decode(image, PRINTED_PIXELS, NULL);
    int width = decoded ? gdk_pixbuf_get_width(decoded) : 0,
        height = decoded ? gdk_pixbuf_get_height(decoded) : 0;
    g_autoptr(GdkPixbuf) flat =
        decoded ? gdk_pixbuf_composite_color_simple(decoded, width, height, GDK_INTERP_NEAREST, 255,
                                                    8, 0xFFFFFF, 0xFFFFFF)
                : NULL;
    char *jpeg = NULL;
    gsize size = 0;

    if (!flat ||
        !gdk_pixbuf_save_to_buffer(flat, &jpeg, &size, "jpeg", NULL, "quality", "92", NULL))
        return NULL;

    LgPrintedPhoto *self = g_new0(LgPrintedPhoto, 1);
    self->surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_surface_set_mime_data(self->surface, CAIRO_MIME_TYPE_JPEG, (guchar *)jpeg, size, g_free,
                                jpeg);
    return self;
}

void lg_printed_photo_free(LgPrintedPhoto *self)
{
    cairo_surface_destroy(self->surface);
    g_free(self);
}

void lg_printed_photo_draw(const LgPrintedPhoto *self, cairo_t *cr, double x, double y,
                           double width, double height, double align)
{
    double across = cairo_image_surface_get_width(self->surface);
    double scale = MIN(width / across, height / cairo_image_surface_get_height(self->surface));

    cairo_save(cr);
    cairo_translate(cr, x + align * (width - scale * across), y);
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, self->surface, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
}
