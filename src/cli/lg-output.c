#include "cli/lg-output.h"

#include "core/lg-error.h"
#include "core/lg-quantity.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define MAX_COLUMNS 12

static void append_string(GString *json, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_string_append_c(json, '"');
    for (const char *at = valid; *at; at++) {
        if ((guchar)*at < 0x20)
            g_string_append_printf(json, "\\u%04x", (guint)*at);
        else
            g_string_append_printf(json, *at == '"' || *at == '\\' ? "\\%c" : "%c", *at);
    }
    g_string_append_c(json, '"');
}

static GString *start_value(LgOutput *self, const char *key)
{
    GString *json = self->json;
    if (json->len > 0 && !strchr("{[", json->str[json->len - 1]))
        g_string_append_c(json, ',');
    if (key) {
        append_string(json, key);
        g_string_append_c(json, ':');
    }
    return json;
}

void lg_json_open(LgOutput *self, const char *key, char bracket)
{
    g_string_append_c(start_value(self, key), bracket);
}

void lg_json_close(LgOutput *self, char bracket)
{
    g_string_append_c(self->json, bracket);
}

void lg_json_text(LgOutput *self, const char *key, const char *value)
{
    if (value)
        append_string(start_value(self, key), value);
    else
        g_string_append(start_value(self, key), "null");
}

void lg_json_int(LgOutput *self, const char *key, gint64 value)
{
    g_string_append_printf(start_value(self, key), "%" G_GINT64_FORMAT, value);
}

void lg_json_bool(LgOutput *self, const char *key, gboolean value)
{
    g_string_append(start_value(self, key), value ? "true" : "false");
}

void lg_json_quantity(LgOutput *self, const char *key, gint64 value)
{
    g_string_append(start_value(self, key),
                    value == LG_UNSET ? "null" : lg_quantity_text(value, 0).text);
}

void lg_json_double(LgOutput *self, const char *key, double value)
{
    g_string_append(start_value(self, key),
                    isfinite(value) ? lg_double_figures(value).text : "null");
}

void lg_say(LgOutput *self, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_string_append_vprintf(self->text, format, args);
    va_end(args);
    g_string_append_c(self->text, '\n');
}

static int shown_width(const char *text)
{
    int width = 0;
    for (; *text; text = g_utf8_next_char(text))
        width += g_unichar_iswide(g_utf8_get_char(text)) ? 2 : 1;
    return width;
}

void lg_say_align(LgOutput *self, gsize start)
{
    g_autofree char *valid = g_utf8_make_valid(self->text->str + start, -1);
    g_auto(GStrv) lines = g_strsplit(valid, "\n", -1);
    int widths[MAX_COLUMNS] = {0};

    g_string_truncate(self->text, start);
    for (int pass = 0; pass < 2; pass++) {
        for (char **line = lines; *line && line[1]; line++) {
            g_auto(GStrv) cells = g_strsplit(*line, "\t", MAX_COLUMNS);
            for (int i = 0; cells[i]; i++) {
                int width = cells[i + 1] ? shown_width(cells[i]) : 0;
                widths[i] = MAX(widths[i], width);
                if (pass == 1)
                    g_string_append_printf(self->text, "%s%*s", cells[i],
                                           cells[i + 1] ? widths[i] - width + 2 : 0, "");
            }
            if (pass == 1)
                g_string_append_c(self->text, '\n');
        }
    }
}

void lg_warn(const char *text)
{
    (void)fprintf(stderr, _("lotgate: warning: %s\n"), text);
}
