/* What is wrong with a simulated module, and its true values. Not for use outside src/sim. */
#pragma once

#include "core/lg-quantity.h"

typedef struct {
    gboolean missing_dot, missing_row, missing_column, stuck_dot;
    gboolean no_display, low_contrast, shorted, backlight_open, absent, dead_controller;
    gboolean dim_dot, row_short, column_short, flicker;
    gboolean realtime, sensor_dead, backlight_unpowered;
    guint8 stuck_low, stuck_high, open, bridged; /* data lines, a bit each */
    gint64 idd, vop, response;                   /* millionths of mA, V and ms; or LG_UNSET */
    gint64 brightness;                           /* millionths of a percent; or LG_UNSET */
    gint64 jig_vop_low,
        jig_current_high; /* the jig's own errors, in µV and millionths of a percent */
    guint32 seed;
} LgSimSpec;

/* Reads a list such as "missing-dot,idd=0.9". Later items win. */
gboolean lg_sim_spec_parse(const char *text, LgSimSpec *spec, GError **error);
