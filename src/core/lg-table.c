#include "core/lg-table.h"

#include "core/lg-each.h"
#include "core/lg-error.h"
#include "core/lg-quantity.h"
#include "core/lg-text.h"

#include <csv.h>
#include <string.h>

/* How far down a header may stand, below titles and blank rows. */
#define HEADER_SEARCH_LINES 50U

typedef struct {
    guint line;
    char **cells;
} Record;

typedef struct {
    GArray *records;
    GPtrArray *cells;
    guint line, start_line;
    guint bad_line; /* where the quoting is broken, or 0 */
} Split;

static void on_cell(void *data, size_t length, void *user_data)
{
    Split *split = user_data;
    g_autofree char *raw = g_strndup(data, length);
    char *cell = lg_text_tidy(raw);
    /* The apostrophe with which lg_csv_text() and spreadsheets keep text from being a
     * formula. */
    if (cell[0] == '\'' && cell[1] && g_utf8_strchr("=+-@＝＋－＠", -1, g_utf8_get_char(cell + 1)))
        memmove(cell, cell + 1, strlen(cell));
    g_ptr_array_add(split->cells, cell);
}

static void on_row(int terminator G_GNUC_UNUSED, void *user_data)
{
    Split *split = user_data;
    while (split->cells->len > 0 && lg_text_empty(split->cells->pdata[split->cells->len - 1]))
        g_ptr_array_remove_index(split->cells, split->cells->len - 1);
    if (split->cells->len > 0) {
        g_ptr_array_add(split->cells, NULL);
        Record record = {split->start_line, (char **)g_ptr_array_steal(split->cells, NULL)};
        g_array_append_val(split->records, record);
    }
    split->start_line = split->line + 1;
}

static int is_space(unsigned char c)
{
    return c == ' ';
}

static void record_clear(gpointer record)
{
    g_strfreev(((Record *)record)->cells);
}

/* libcsv knows no line numbers, so it is fed one line at a time. */
static GArray *split_text(const char *text, char separator, guint max_lines, guint *bad_line)
{
    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
    Split split = {g_array_new(FALSE, FALSE, sizeof(Record)), cells, 0, 1, 0};
    struct csv_parser parser;

    g_array_set_clear_func(split.records, record_clear);
    csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI | CSV_REPALL_NL);
    csv_set_delim(&parser, (unsigned char)separator);
    csv_set_space_func(&parser, is_space);
    while (*text && !split.bad_line && split.line < max_lines) {
        gsize length = strcspn(text, "\n");
        length += text[length] == '\n';
        split.line++;
        if (csv_parse(&parser, text, length, on_cell, on_row, &split) != length)
            split.bad_line = split.start_line;
        text += length;
    }
    if (!*text && !split.bad_line && csv_fini(&parser, on_cell, on_row, &split) != 0)
        split.bad_line = split.start_line;
    csv_free(&parser);
    *bad_line = split.bad_line;
    return split.records;
}

/* Parts "Diameter (mm)" or "diameter_mm" into a name and a unit. */
static char *heading_name(const char *heading, char **unit)
{
    gsize length = strcspn(heading, "([");
    *unit = heading[length] ? g_strndup(heading + length + 1, strcspn(heading + length + 1, ")]"))
                            : g_strdup("");
    if (length > 3 && !heading[length] && g_ascii_strcasecmp(heading + length - 2, "mm") == 0 &&
        !g_ascii_isalnum(heading[length - 3]))
        length -= 3;
    return g_strndup(heading, length);
}

/* 2 for the column's own name, 1 for a synonym, 0 for neither. */
static int heading_match(const char *heading, const LgColumn *column)
{
    g_autofree char *unit = NULL;
    g_autofree char *name = heading_name(heading, &unit);
    g_auto(GStrv) synonyms = g_strsplit(lg_text_or(column->synonyms, ""), "|", -1);
    if (lg_text_same_key(name, column->name))
        return 2;
    for (char **synonym = synonyms; *synonym; synonym++)
        if (lg_text_same_key(name, *synonym))
            return 1;
    return 0;
}

static int best_heading(char **headings, const LgColumn *column, gboolean *twice)
{
    int best = -1, best_match = 0;
    *twice = FALSE;
    for (int i = 0; headings[i]; i++) {
        int match = heading_match(headings[i], column);
        if (match > 0 && match >= best_match) {
            *twice = match == best_match;
            best = i;
            best_match = match;
        }
    }
    return best;
}

static guint header_score(char **cells, const LgColumn *columns)
{
    guint score = columns ? 0 : g_strv_length(cells);
    gboolean twice = FALSE;
    for (; columns && columns->name; columns++)
        if (best_heading(cells, columns, &twice) >= 0)
            score += columns->required ? 100 : 1;
    return score;
}

/* The separator is the one that makes the best header; this also passes over a "sep=" line. */
static char find_header(const char *text, const LgColumn *columns, guint *header_line)
{
    char best = ',';
    guint best_score = 0;
    for (const char *separator = ",;\t|"; *separator; separator++) {
        guint bad_line = 0;
        g_autoptr(GArray) records = split_text(text, *separator, HEADER_SEARCH_LINES, &bad_line);
        LG_EACH (Record, record, records) {
            if (g_str_has_prefix(record->cells[0], "sep="))
                continue;
            guint score = header_score(record->cells, columns);
            if (score > best_score) {
                best_score = score;
                best = *separator;
                *header_line = record->line;
            }
            if (!columns)
                break;
        }
    }
    return best;
}

static void read_header(LgTable *self, const Record *header, const LgColumn *columns)
{
    g_autofree char *place = g_strdup_printf("%s:%u", self->name, header->line);
    self->headings = g_strdupv(header->cells);
    self->units = g_new0(char *, g_strv_length(header->cells) + 1);
    for (guint i = 0; header->cells[i]; i++)
        g_free(heading_name(header->cells[i], &self->units[i]));

    for (; columns && columns->name; columns++) {
        gboolean twice = FALSE;
        int index = best_heading(header->cells, columns, &twice);
        if (twice)
            lg_problems_error(self->problems, place, _("two columns are headed “%s”"),
                              columns->name);
        if (index >= 0) {
            g_free(self->headings[index]);
            self->headings[index] = g_strdup(columns->name);
        } else if (columns->required) {
            lg_problems_error(self->problems, place, _("the header has no column “%s”"),
                              columns->name);
        }
    }
}

static void add_row(LgTable *self, Record *record, const LgColumn *columns)
{
    guint width = g_strv_length(self->headings), length = g_strv_length(record->cells);
    g_autofree char *place = g_strdup_printf("%s:%u", self->name, record->line);
    if (length > width) {
        lg_problems_error(self->problems, place,
                          _("%u cells under %u headings: put quotes round a cell that holds the "
                            "separator, such as \"0,25\""),
                          length, width);
        return;
    }
    LgRow *row = g_new0(LgRow, 1);
    *row = (LgRow){self, g_steal_pointer(&place), g_renew(char *, record->cells, width + 1)};
    record->cells = NULL;
    for (guint i = length; i <= width; i++)
        row->cells[i] = i < width ? g_strdup("") : NULL;
    g_ptr_array_add(self->rows, row);

    for (; columns && columns->name; columns++) {
        if (columns->required && !*lg_row_text(row, columns->name)) {
            lg_row_error(row, columns->name, _("this cell must not be empty"));
            g_ptr_array_remove_index(self->rows, self->rows->len - 1);
            return;
        }
    }
}

static void row_free(gpointer data)
{
    LgRow *row = data;
    g_strfreev(row->cells);
    g_free(row->place);
    g_free(row);
}

static void report_no_header(const char *name, const LgColumn *columns, LgProblems *problems)
{
    g_autoptr(GString) wanted = g_string_new(NULL);
    for (; columns && columns->name; columns++)
        if (columns->required)
            lg_text_append(wanted, ", ", "%s", columns->name);
    lg_problems_error(problems, name, _("no header row was found; it needs the columns: %s"),
                      wanted->str);
}

LgTable *lg_table_parse(const char *name, const char *text, const LgColumn *columns,
                        LgProblems *problems)
{
    guint header_line = 0, bad_line = 0;
    char separator = find_header(text, columns, &header_line);
    g_autoptr(GArray) records = split_text(text, separator, G_MAXUINT, &bad_line);

    if (bad_line) {
        g_autofree char *place = g_strdup_printf("%s:%u", name, bad_line);
        lg_problems_error(problems, place,
                          _("a quote mark is out of place: put quotes round the whole cell, and "
                            "double any inside it, as in \"2.4\"\" glass\""));
        return NULL;
    }
    if (!header_line) {
        report_no_header(name, columns, problems);
        return NULL;
    }

    g_autoptr(LgTable) self = g_new0(LgTable, 1);
    self->name = g_strdup(name);
    self->rows = g_ptr_array_new_with_free_func(row_free);
    self->problems = problems;
    LG_EACH (Record, record, records) {
        guint errors = problems->errors->len;
        if (record->line > header_line) {
            add_row(self, record, columns);
        } else if (record->line == header_line) {
            read_header(self, record, columns);
            if (problems->errors->len > errors)
                return NULL;
        }
    }
    return g_steal_pointer(&self);
}

void lg_table_free(LgTable *self)
{
    g_ptr_array_unref(self->rows);
    g_strfreev(self->headings);
    g_strfreev(self->units);
    g_free(self->name);
    g_free(self);
}

int lg_table_find(const LgTable *self, const char *column)
{
    for (int i = 0; self->headings[i]; i++)
        if (g_str_equal(self->headings[i], column))
            return i;
    return -1;
}

void lg_table_flag_misspelt(const LgTable *self, const LgColumn *columns, gboolean as_errors)
{
    for (char **heading = self->headings; *heading; heading++) {
        const char *meant = NULL;
        for (const LgColumn *column = columns; column->name; column++) {
            guint slack = (guint)MIN(strlen(column->name) / 3, 2);
            if (g_str_equal(*heading, column->name)) {
                meant = NULL;
                break;
            }
            if (lg_table_find(self, column->name) < 0 &&
                lg_text_distance(*heading, column->name) <= slack)
                meant = column->name;
        }
        if (meant)
            (as_errors ? lg_problems_error : lg_problems_warn)(
                self->problems, self->name, _("the column “%s” is not read: did you mean “%s”?"),
                *heading, meant);
    }
}

const char *lg_row_text(const LgRow *self, const char *column)
{
    int index = lg_table_find(self->table, column);
    return index < 0 ? "" : self->cells[index];
}

gint64 lg_row_quantity(const LgRow *self, const char *column, const char *unit)
{
    const char *text = lg_row_text(self, column);
    if (!*text)
        return LG_UNSET;

    const char *heading_unit = self->table->units[lg_table_find(self->table, column)];
    gboolean bare = g_ascii_isdigit(text[strlen(text) - 1]);
    g_autofree char *whole =
        bare && *heading_unit ? g_strjoin(" ", text, heading_unit, NULL) : g_strdup(text);
    g_autoptr(GError) error = NULL;
    gint64 value = LG_UNSET;
    if (!lg_quantity_parse(whole, unit, &value, &error))
        lg_row_error(self, column, "%s", error->message);
    return value;
}

gint64 lg_row_count(const LgRow *self, const char *column, gint64 min, gint64 max, gint64 fallback)
{
    const char *text = lg_row_text(self, column);
    g_autoptr(GError) error = NULL;
    if (*text && !lg_count_parse(text, min, max, &fallback, &error))
        lg_row_error(self, column, "%s", error->message);
    return fallback;
}

int lg_row_choice(const LgRow *self, const char *column, const char *const *words, int fallback)
{
    const char *text = lg_row_text(self, column);
    g_autoptr(GError) error = NULL;
    if (*text && !lg_text_choose(text, words, &fallback, &error))
        lg_row_error(self, column, "%s", error->message);
    return fallback;
}

LgDateOrder lg_table_date_order(const LgTable *self, const char *column)
{
    guint possible = G_MAXUINT;
    const LgRow *decisive = NULL;

    LG_EACH_PTR (LgRow, row, self->rows) {
        guint orders = lg_date_orders(lg_row_text(row, column));
        if (orders && decisive && !(orders & possible)) {
            lg_row_error(row, column, _("“%s” has day and month in another order than “%s” in %s"),
                         lg_row_text(row, column), lg_row_text(decisive, column), decisive->place);
        } else if (orders && (orders & possible) != possible) {
            possible &= orders;
            decisive = row;
        }
    }
    return possible & (possible - 1) ? LG_DATE_UNKNOWN : (LgDateOrder)g_bit_nth_lsf(possible, -1);
}

char *lg_row_date(const LgRow *self, const char *column, LgDateOrder order)
{
    const char *text = lg_row_text(self, column);
    g_autoptr(GError) error = NULL;
    char *date = *text ? lg_date_parse_in(text, order, &error) : NULL;

    if (error)
        lg_row_error(
            self, column,
            lg_date_orders(text)
                ? _("%s, or give the order of the file's dates (--date-order dmy, mdy or ymd)")
                : "%s",
            error->message);
    return date;
}

void lg_row_error(const LgRow *self, const char *column, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *cause = g_strdup_vprintf(format, args);
    va_end(args);
    lg_problems_error(self->table->problems, self->place, "%s: %s", column, cause);
}
