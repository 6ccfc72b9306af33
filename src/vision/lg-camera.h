/* A source of pictures. Used by one thread at a time. Every failure is a station fault. */
#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

typedef struct LgCamera LgCamera;

struct LgCamera {
    /* A frame that was taken after this call began. */
    GdkPixbuf *(*grab)(LgCamera *self, GError **error);
    /* Stops exposure and white balance from adapting, where the device allows. May be NULL. */
    void (*lock)(LgCamera *self);
    void (*free)(LgCamera *self);
};

/* A V4L2 device's path, or else the source of a GStreamer pipeline. Waits for its first frame. */
LgCamera *lg_camera_open(const char *address, GError **error);

static inline void lg_camera_free(LgCamera *self)
{
    self->free(self);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgCamera, lg_camera_free)
