#include "report/lg-photo.h"

#include "core/lg-error.h"

/* Twice the largest camera sensors; a file that claims more would only exhaust the memory. */
#define MAX_PIXELS 200000000.0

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
