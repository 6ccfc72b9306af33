/* How long work tells how far it is, and learns that it should stop. */
#pragma once

#include "core/lg-error.h"

#include <gio/gio.h>

/* Any member may be NULL, and so may a pointer to it all. `func` is called on the working thread.
 */
typedef struct {
    void (*func)(gint64 done, gint64 total, gpointer user_data);
    gpointer user_data;
    GCancellable *cancellable;
} LgProgress;

/* FALSE, with the error set, once the work is cancelled. */
static inline gboolean lg_progress_step(const LgProgress *self, gint64 done, gint64 total,
                                        GError **error)
{
    if (self && self->func)
        self->func(done, total, self->user_data);
    return !self || !g_cancellable_is_cancelled(self->cancellable) ||
           lg_fail(error, REFUSED, _("it was cancelled"));
}
