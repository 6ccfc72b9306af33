/* Writes CSV that spreadsheets open properly. */
#pragma once

#include <glib.h>

/* An empty file but for the UTF-8 mark, without which Excel reads a local code page. */
GString *lg_csv_writer_new(void);

/* Adds a cell of text. Text that a spreadsheet would run as a formula gets an apostrophe. */
void lg_csv_writer_text(GString *csv, const char *text);

/* Adds a cell holding a number that has been formatted already, or "". */
void lg_csv_writer_number(GString *csv, const char *digits);
void lg_csv_writer_int(GString *csv, gint64 value);

void lg_csv_writer_end_row(GString *csv);

/* A whole row of text cells, from a NULL-terminated list. */
void lg_csv_writer_row(GString *csv, const char *const *cells);
