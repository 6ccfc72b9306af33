/* The automatic test of one module, and the patterns that follow it. */
#pragma once

#include "criteria/lg-reading.h"
#include "jig/lg-contrast.h"
#include "jig/lg-pattern.h"

typedef struct {
    GPtrArray *findings;
    GArray *readings;   /* of LgReading */
    GArray *curve;      /* of LgCurvePoint */
    gboolean can_show;  /* the module works well enough for patterns to mean something */
    gint64 light;       /* through the undriven glass, in millionths of the sensor's range */
    gint64 calibration; /* the record that corrected the readings, or 0 */
    gint64 jig_us;      /* from power on to the last reading */
    gint64 waited_us;   /* the share of that spent waiting for the crystal */
} LgTestResult;

LgTestResult *lg_test_result_new(void);
LgTestResult *lg_test_result_copy(const LgTestResult *self);
void lg_test_result_free(LgTestResult *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgTestResult, lg_test_result_free)

/* Told of the result so far, on the jig's thread. */
typedef void (*LgTestProgress)(const LgTestResult *result, gpointer user_data);

typedef struct {
    gint64 guess_uv; /* where the lot's earlier units peaked, or 0 */
    LgTestProgress progress;
    gpointer user_data;
    gint64 golden_light; /* the `light` of the golden sample, or 0 */
} LgTestOptions;

/* A defective module is a result; NULL is a station fault. The module is left powered only if the
 * result can show patterns: the caller then owes a lg_display_power_off(). */
LgTestResult *lg_unit_test_run(LgDisplay *display, const LgTestOptions *options, GError **error);

/* The typical Vop, or the middle of the window. */
gint64 lg_unit_test_usual_vop(const LgPart *part);

/* Where a unit's patterns are shown: at its own reading of Vop, or the usual one if that is NULL.
 */
gint64 lg_unit_test_vop(const LgPart *part, const LgReading *found);

/* Shows a pattern at `vop_uv`, first starting the module if it is not running. Returns once the
 * dots have had time to appear. After a failure the power is off. */
gboolean lg_unit_test_show(LgDisplay *display, const guint8 *dots, gint64 vop_uv, GError **error);
