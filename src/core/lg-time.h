/* Moments and calendar dates. */
#pragma once

#include <glib.h>

typedef struct {
    gint64 utc_s;   /* seconds since 1970 */
    int offset_min; /* of the station's clock from UTC, at that moment */
} LgTime;

LgTime lg_time_now(void);

/* As the station's clock showed it: "2026-03-04 14:05". */
char *lg_time_local(LgTime time);

/* "2026-03-04T06:05:00Z". */
char *lg_time_utc(LgTime time);

/* The date on the station's clock that many days later, as "2026-03-04". */
char *lg_time_date(LgTime time, gint64 days_later);

/* Whether the station's clock then showed a later day than `date`, which is as "2026-03-04". */
gboolean lg_time_is_after(LgTime time, const char *date);

/* Today on the station's clock, as "2026-03-04". */
char *lg_date_today(void);

typedef enum {
    LG_DATE_UNKNOWN,
    LG_DATE_DAY_FIRST,
    LG_DATE_MONTH_FIRST,
    LG_DATE_YEAR_FIRST
} LgDateOrder;

/* "auto", "dmy", "mdy", "ymd". */
extern const char *const lg_date_order_words[];

/* The orders in which the text is a date, a bit for each; all of them if its order does not matter.
 */
guint lg_date_orders(const char *text);

/* Gives "2026-03-04". With no order, a date that could be read in two ways is an error. */
char *lg_date_parse_in(const char *text, LgDateOrder order, GError **error);

static inline char *lg_date_parse(const char *text, GError **error)
{
    return lg_date_parse_in(text, LG_DATE_UNKNOWN, error);
}
