/* Lights a module's backlight at its rated current or voltage. */
#pragma once

#include "criteria/lg-part.h"
#include "jig/lg-jig.h"

typedef struct {
    gboolean lit; /* FALSE for an open or shorted string of LEDs */
    gint64 voltage_uv, current_na;
} LgBacklight;

/* The jig has only a current source, so this comes up to the rating from below, step by step. It
 * never asks for more than the part's absolute maximum. */
gboolean lg_backlight_light(LgJig *jig, const LgPart *part, LgBacklight *backlight, GError **error);
