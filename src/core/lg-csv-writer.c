#include "core/lg-csv-writer.h"

#include "core/lg-quantity.h"

#include <csv.h>
#include <string.h>

GString *lg_csv_writer_new(void)
{
    return g_string_new("\xEF\xBB\xBF");
}

void lg_csv_writer_text(GString *csv, const char *text)
{
    text = text ? text : "";
    gboolean formula = *text && strchr("=+-@\t\r", *text);
    g_autofree char *cell = g_strconcat(formula ? "'" : "", text, NULL);

    if (strpbrk(cell, ",;\"\t\r\n")) {
        gsize start = csv->len, length = csv_write(NULL, 0, cell, strlen(cell));
        g_string_set_size(csv, start + length);
        csv_write(csv->str + start, length, cell, strlen(cell));
    } else {
        g_string_append(csv, cell);
    }
    g_string_append_c(csv, ',');
}

void lg_csv_writer_number(GString *csv, const char *digits)
{
    g_string_append_printf(csv, "%s,", digits);
}

void lg_csv_writer_int(GString *csv, gint64 value)
{
    g_string_append_printf(csv, "%" G_GINT64_FORMAT ",", value);
}

void lg_csv_writer_end_row(GString *csv)
{
    g_string_truncate(csv, csv->len - 1);
    g_string_append(csv, "\r\n");
}

void lg_csv_writer_row(GString *csv, const char *const *cells)
{
    for (; *cells; cells++)
        lg_csv_writer_text(csv, *cells);
    lg_csv_writer_end_row(csv);
}
