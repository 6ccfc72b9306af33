/* A byte stream to a jig. Used by one thread at a time. */
#pragma once

#include <glib.h>

typedef struct LgTransport LgTransport;

struct LgTransport {
    const char *name;
    gboolean simulated;
    gboolean (*write)(LgTransport *self, const guint8 *bytes, gsize length, GError **error);
    /* The bytes read: 0 after a timeout, -1 on an error such as an unplugged cable. */
    gssize (*read)(LgTransport *self, guint8 *bytes, gsize most, guint timeout_ms, GError **error);
    /* The clock of the timeouts, which for a simulator may be its own. */
    gint64 (*now_us)(LgTransport *self);
    void (*free)(LgTransport *self);
};

static inline void lg_transport_free(LgTransport *self)
{
    self->free(self);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgTransport, lg_transport_free)
