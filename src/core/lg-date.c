/* Dates as people and spreadsheets write them. */
#include "core/lg-error.h"
#include "core/lg-time.h"

#include <string.h>

#define WEEKDAY "^\\s*(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+)?"
#define TIME "(?:(?:T|,? +)(?:[上下]午 ?)?\\d\\d?:.*)?\\s*$"
#define YEAR "(?<y>\\d{4}|\\d\\d)"
#define DAY "(?<d>\\d\\d?)(?:st|nd|rd|th)?"

/* A spreadsheet's day number for 1 January 1970. */
#define SERIAL_1970 25569

const char *const lg_date_order_words[] = {"auto", "dmy", "mdy", "ymd", NULL};

typedef struct {
    int year, month, day;
} Date;

static int month_by_name(const char *name)
{
    static const char *const months[] = {"january",   "february", "march",    "april",
                                         "may",       "june",     "july",     "august",
                                         "september", "october",  "november", "december"};
    for (int i = 0; i < 12; i++)
        if (g_ascii_strncasecmp(name, months[i], strlen(name)) == 0)
            return i + 1;
    return 0;
}

static int named_number(GMatchInfo *match, const char *name)
{
    g_autofree char *text = g_match_info_fetch_named(match, name);
    if (!text || !*text)
        return 0;
    return g_ascii_isdigit(*text) ? (int)g_ascii_strtoll(text, NULL, 10) : month_by_name(text);
}

static gpointer compile_forms(gpointer forms)
{
    /* a, b and c are in an order that only their values, or the file's other dates, can tell.
     * Nobody puts the month first with points. */
    static const char *const patterns[] = {
        WEEKDAY "(?<y>\\d{4}) ?[-/.年] ?(?<m>\\d\\d?) ?[-/.月] ?(?<d>\\d\\d?)[日.]?" TIME,
        "^\\s*(?<y>\\d{4})(?<m>\\d\\d)(?<d>\\d\\d)\\s*$",
        WEEKDAY DAY "[-/. ]*(?<m>[a-z]{3,9})[-/., ]*" YEAR TIME,
        WEEKDAY "(?<m>[a-z]{3,9})[-/. ]+" DAY "[-/, ]+" YEAR TIME,
        WEEKDAY "(?<y>\\d{4})[-/. ](?<m>[a-z]{3,9})[-/. ]+" DAY TIME,
        WEEKDAY "(?<a>\\d\\d?)(?:(?<point>\\.) ?|[-/])(?<b>\\d\\d?)[-/.] ?(?<c>\\d{4}|\\d\\d)" TIME,
        "^\\s*(?<serial>[3-6]\\d{4})(?:[.,]\\d+)?\\s*$",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(patterns); i++)
        ((GRegex **)forms)[i] = g_regex_new(patterns[i], G_REGEX_CASELESS, 0, NULL);
    return forms;
}

static Date checked(Date date)
{
    date.year += date.year < 100 ? 2000 : 0;
    return date.year >= 1970 && date.day <= 31 && date.month <= 12 &&
                   g_date_valid_dmy((GDateDay)date.day, (GDateMonth)date.month,
                                    (GDateYear)date.year)
               ? date
               : (Date){0};
}

static Date from_serial(int serial)
{
    g_autoptr(GDateTime) day =
        g_date_time_new_from_unix_utc((gint64)(serial - SERIAL_1970) * 86400);
    Date date;
    g_date_time_get_ymd(day, &date.year, &date.month, &date.day);
    return date;
}

/* What the text means in each order; the year is 0 where it means nothing. In LG_DATE_UNKNOWN it
 * has a meaning only if its form settles the order. */
static void read_dates(const char *text, Date dates[LG_DATE_YEAR_FIRST + 1])
{
    static GOnce once = G_ONCE_INIT;
    static GRegex *forms[8];
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *plain = g_utf8_normalize(valid, -1, G_NORMALIZE_NFKC);

    memset(dates, 0, sizeof(Date) * (LG_DATE_YEAR_FIRST + 1));
    for (GRegex **form = g_once(&once, compile_forms, forms); *form; form++) {
        g_autoptr(GMatchInfo) match = NULL;
        if (!g_regex_match(*form, plain, 0, &match))
            continue;

        g_autofree char *point = g_match_info_fetch_named(match, "point");
        int a = named_number(match, "a"), b = named_number(match, "b"),
            c = named_number(match, "c");
        int serial = named_number(match, "serial");
        if (!point) {
            Date date = serial ? from_serial(serial)
                               : checked((Date){named_number(match, "y"), named_number(match, "m"),
                                                named_number(match, "d")});
            for (LgDateOrder order = 0; order <= LG_DATE_YEAR_FIRST; order++)
                dates[order] = date;
            return;
        }
        dates[LG_DATE_DAY_FIRST] = checked((Date){c, b, a});
        dates[LG_DATE_MONTH_FIRST] = checked((Date){c, a, b});
        dates[LG_DATE_YEAR_FIRST] = a > 12 ? checked((Date){a, b, c}) : (Date){0};
        if (*point && c >= 100)
            dates[LG_DATE_UNKNOWN] = dates[LG_DATE_DAY_FIRST];
        return;
    }
}

guint lg_date_orders(const char *text)
{
    Date dates[LG_DATE_YEAR_FIRST + 1];
    guint orders = 0;

    read_dates(text, dates);
    for (LgDateOrder order = LG_DATE_DAY_FIRST; order <= LG_DATE_YEAR_FIRST; order++)
        orders |= dates[order].year ? 1U << order : 0;
    return orders;
}

char *lg_date_parse_in(const char *text, LgDateOrder order, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    Date dates[LG_DATE_YEAR_FIRST + 1];

    read_dates(text, dates);
    Date date = dates[order];
    for (LgDateOrder other = LG_DATE_DAY_FIRST;
         !order && !dates[order].year && other <= LG_DATE_YEAR_FIRST; other++) {
        if (date.year && dates[other].year && memcmp(&date, &dates[other], sizeof date) != 0)
            return lg_fail_null(
                error, INPUT,
                other == LG_DATE_YEAR_FIRST
                    ? _("“%s” could be day or year first: write it as year-month-day")
                    : _("“%s” could be day or month first: write it as year-month-day"),
                valid);
        date = dates[other].year ? dates[other] : date;
    }
    if (!date.year)
        return lg_fail_null(error, INPUT, _("“%s” is not a date: write it as year-month-day"),
                            valid);
    return g_strdup_printf("%04d-%02d-%02d", date.year, date.month, date.day);
}
