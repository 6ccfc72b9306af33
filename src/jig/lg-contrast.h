/* Finds the voltage of best contrast, and times the display there. */
#pragma once

#include "criteria/lg-reading.h"
#include "jig/lg-optics.h"

typedef struct {
    gboolean responds; /* FALSE if the dots never changed; nothing else is then set */
    gboolean timed;
    gint64 vop_uv;
    double contrast;
} LgContrast;

/* Told of each new point, on the jig's thread. */
typedef void (*LgCurveFunc)(const GArray *curve, gpointer user_data);

/* Starts from `guess_uv`, and leaves the display at the best voltage. Fills `curve`, an array of
 * LgCurvePoint, in rising order of voltage. */
gboolean lg_contrast_search(LgOptics *optics, gint64 guess_uv, LgContrast *result, GArray *curve,
                            LgCurveFunc on_curve, gpointer user_data, GError **error);
