#include "criteria/lg-reading.h"

#include "core/lg-each.h"

void lg_readings_add(GArray *readings, GPtrArray *findings, const LgLimit *limit, gint64 value,
                     LgAnswer within)
{
    LgReading reading = {g_intern_string(limit->name),
                         g_intern_string(limit->unit),
                         value,
                         limit->min,
                         limit->max,
                         limit->source.origin,
                         within};
    gboolean settled =
        value != LG_UNSET && (lg_limit_is_stated(limit) || limit->kind == LG_LIMIT_JIG);

    g_array_append_val(readings, reading);
    if (!findings || (!lg_reading_fails(&reading) && (settled || within == LG_ANSWER_YES)))
        return;

    LgFinding *finding = lg_finding_new(
        value != LG_UNSET && lg_limit_compare(limit, value) < 0 ? limit->below : limit->above);
    finding->characteristic = g_strdup(limit->name);
    finding->value = value;
    finding->within = within;
    g_ptr_array_add(findings, finding);
}

const LgReading *lg_readings_find(GArray *readings, const char *name)
{
    const LgReading *found = NULL;
    LG_EACH (LgReading, reading, readings)
        if (g_str_equal(reading->name, name))
            found = reading;
    return found;
}

gboolean lg_reading_fails(const LgReading *self)
{
    const LgLimit limit = {.min = self->min, .max = self->max};
    return self->within == LG_ANSWER_NO ||
           (self->value != LG_UNSET && lg_limit_compare(&limit, self->value) != 0);
}

char *lg_reading_describe(const LgReading *self)
{
    return g_strchomp(g_strdup_printf("%s %s", lg_quantity_text(self->value, 0).text, self->unit));
}
