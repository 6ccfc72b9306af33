#include "core/lg-time.h"

#include "core/lg-error.h"

#include <string.h>

LgTime lg_time_now(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    return (LgTime){g_date_time_to_unix(now),
                    (int)(g_date_time_get_utc_offset(now) / G_TIME_SPAN_MINUTE)};
}

static char *format_time(gint64 seconds, const char *format)
{
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_utc(seconds);
    return time ? g_date_time_format(time, format) : g_strdup("?");
}

char *lg_time_local(LgTime time)
{
    return format_time(time.utc_s + (gint64)time.offset_min * 60, "%Y-%m-%d %H:%M");
}

char *lg_time_utc(LgTime time)
{
    return format_time(time.utc_s, "%Y-%m-%dT%H:%M:%SZ");
}

gboolean lg_time_is_after(LgTime time, const char *date)
{
    g_autofree char *local = lg_time_local(time);
    return strncmp(local, date, strlen(date)) > 0;
}

char *lg_date_today(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    return g_date_time_format(now, "%Y-%m-%d");
}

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

char *lg_date_parse(const char *text, GError **error)
{
    /* a and b are day and month in an order that only their values can tell. */
    static const char *const forms[] = {
        "^\\s*(?<y>\\d{4})[-/.年](?<m>\\d\\d?)[-/.月](?<d>\\d\\d?)日?([T ]\\d\\d?:.*)?\\s*$",
        "^\\s*(?<y>\\d{4})(?<m>\\d\\d)(?<d>\\d\\d)\\s*$",
        "^\\s*(?<d>\\d\\d?)[-. ]+(?<m>[a-z]{3,9})[-., ]+(?<y>\\d{4})\\s*$",
        "^\\s*(?<m>[a-z]{3,9})[-. ]+(?<d>\\d\\d?)[-, ]+(?<y>\\d{4})\\s*$",
        "^\\s*(?<a>\\d\\d?)[-/.](?<b>\\d\\d?)[-/.](?<y>\\d{4})\\s*$",
    };
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autoptr(GRegex) regex = g_regex_new(forms[i], G_REGEX_CASELESS, 0, NULL);
        g_autoptr(GMatchInfo) match = NULL;
        if (!g_regex_match(regex, valid, 0, &match))
            continue;
        int a = named_number(match, "a"), b = named_number(match, "b");
        if (a != b && MIN(a, b) >= 1 && MAX(a, b) <= 12)
            return lg_fail_null(error, INPUT,
                                _("“%s” could be day or month first: write it as year-month-day"),
                                valid);
        int year = named_number(match, "y");
        int month = named_number(match, "m") + MIN(a, b);
        int day = named_number(match, "d") + MAX(a, b);
        if (year >= 1970 && g_date_valid_dmy((GDateDay)day, (GDateMonth)month, (GDateYear)year))
            return g_strdup_printf("%04d-%02d-%02d", year, month, day);
    }
    return lg_fail_null(error, INPUT, _("“%s” is not a date: write it as year-month-day"), valid);
}
