/* A command's result, built in both forms at once: one JSON object, and readable text. Nothing is
 * printed until the command has succeeded.
 *
 * json-glib would print the exact 0.57 as 0.56999999999999995, so numbers are written here. */
#pragma once

#include <glib.h>

typedef struct {
    GString *json, *text;
} LgOutput;

/* `key` is NULL for an item of an array. */
void lg_json_open(LgOutput *self, const char *key, char bracket);
void lg_json_close(LgOutput *self, char bracket);

/* NULL is null. */
void lg_json_text(LgOutput *self, const char *key, const char *value);
void lg_json_int(LgOutput *self, const char *key, gint64 value);
void lg_json_bool(LgOutput *self, const char *key, gboolean value);

/* LG_UNSET is null. */
void lg_json_quantity(LgOutput *self, const char *key, gint64 value);

/* To ten significant figures; what is not finite is null. */
void lg_json_double(LgOutput *self, const char *key, double value);

/* Adds a line of the readable form. */
void lg_say(LgOutput *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Prints at once, on standard error. */
void lg_warn(const char *text);

/* Pads the columns of the lines since `start`, which tabs separate, so that they line up. */
void lg_say_align(LgOutput *self, gsize start);
