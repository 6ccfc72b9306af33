/* A measurement, kept with the limits that it was held to. */
#pragma once

#include "criteria/lg-part.h"

/* Numbers are millionths of the unit, or LG_UNSET. The strings are interned. */
typedef struct {
    const char *name, *unit;
    gint64 value, min, max;
    LgOrigin origin;
    LgAnswer within; /* the inspector's word, where the drawing has the only tolerance */
} LgReading;

/* A point of the curve of contrast against Vop. */
typedef struct {
    gint64 vop_uv;
    gint64 contrast; /* in millionths */
} LgCurvePoint;

static inline GArray *lg_readings_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(LgReading));
}

/* Appends a reading, and to `findings` (unless NULL) the finding that it is, if it is one. */
void lg_readings_add(GArray *readings, GPtrArray *findings, const LgLimit *limit, gint64 value,
                     LgAnswer within);

/* The last reading of this name, or NULL. */
const LgReading *lg_readings_find(GArray *readings, const char *name);

gboolean lg_reading_fails(const LgReading *self);

/* "0.58 mA". */
char *lg_reading_describe(const LgReading *self);
