#include "core/lg-problems.h"

#include "core/lg-error.h"

/* Repeats come from one cause met twice in quick succession, so a short look back finds them. */
#define REPEAT_WINDOW 200U

LgProblems *lg_problems_new(void)
{
    LgProblems *self = g_new0(LgProblems, 1);
    self->errors = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    self->warnings = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    return self;
}

void lg_problems_free(LgProblems *self)
{
    g_ptr_array_unref(self->errors);
    g_ptr_array_unref(self->warnings);
    g_free(self);
}

G_GNUC_PRINTF(3, 0)
static void add(GPtrArray *list, const char *place, const char *format, va_list args)
{
    g_autofree char *cause = g_strdup_vprintf(format, args);
    g_autofree char *line = place ? g_strdup_printf("%s: %s", place, cause) : g_strdup(cause);
    for (guint i = list->len - MIN(list->len, REPEAT_WINDOW); i < list->len; i++)
        if (g_str_equal(list->pdata[i], line))
            return;
    g_ptr_array_add(list, g_steal_pointer(&line));
}

void lg_problems_error(LgProblems *self, const char *place, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    add(self->errors, place, format, args);
    va_end(args);
}

void lg_problems_warn(LgProblems *self, const char *place, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    add(self->warnings, place, format, args);
    va_end(args);
}

gboolean lg_problems_check(const LgProblems *self, GError **error)
{
    if (self->errors->len == 0)
        return TRUE;
    g_autofree char *all = g_strjoinv("\n", (char **)self->errors->pdata);
    return lg_fail(error, INPUT, "%s", all);
}
