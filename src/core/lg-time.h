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

/* Whether the station's clock then showed a later day than `date`, which is as "2026-03-04". */
gboolean lg_time_is_after(LgTime time, const char *date);

/* Today on the station's clock, as "2026-03-04". */
char *lg_date_today(void);

/* Gives "2026-03-04" for a date written year first, or in any order that can be read only one
 * way. */
char *lg_date_parse(const char *text, GError **error);
