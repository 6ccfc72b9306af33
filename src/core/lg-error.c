#include "core/lg-error.h"

G_DEFINE_QUARK(lg - error - quark, lg_error)

void lg_error_rename(GError **error, const char *temporary, const char *name)
{
    if (!error || !*error || !temporary)
        return;

    GString *message = g_string_new((*error)->message);
    g_string_replace(message, temporary, name, 0);
    g_free((*error)->message);
    (*error)->message = g_string_free(message, FALSE);
}
