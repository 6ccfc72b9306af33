#include "core/lg-time.h"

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

char *lg_time_date(LgTime time, gint64 days_later)
{
    return format_time(time.utc_s + (gint64)time.offset_min * 60 + days_later * 86400, "%Y-%m-%d");
}

gboolean lg_time_is_after(LgTime time, const char *date)
{
    g_autofree char *local = lg_time_local(time);
    return strncmp(local, date, strlen(date)) > 0;
}

char *lg_date_today(void)
{
    return lg_time_date(lg_time_now(), 0);
}
