#include "jig/lg-self-test.h"

#include "core/lg-error.h"
#include "core/lg-text.h"
#include "jig/lg-backlight.h"
#include "jig/lg-optics.h"

#define READINGS 32

/* Twice the INA226's worst offset on each shunt. */
#define LOGIC_ZERO_NA 20000
#define BACKLIGHT_ZERO_NA 200000

#define RAIL_OFF_UV 300000
#define DRAIN_MS 200
#define SILENT_MS 1000
#define MOST_STRAY_LIGHT 0.25

typedef struct {
    LgDisplay *display;
    GString *report;
    gboolean passed;
    LgOptics optics;
} Check;

static void note(Check *check, gboolean right, const char *item, double value, int decimals,
                 const char *unit)
{
    check->passed = check->passed && right;
    lg_text_append(check->report, "\n", right ? _("%s: %s %s") : _("%s: %s %s: WRONG"), item,
                   lg_double_text(value, decimals).text, unit);
}

static gboolean check_at_rest(Check *check, GError **error)
{
    LgJig *jig = check->display->jig;
    LgJigReadings at_rest;

    if (!lg_display_power_off(check->display, error) || !lg_jig_keep_silent(jig, DRAIN_MS, error) ||
        !lg_jig_measure(jig, READINGS, &at_rest, error) ||
        !lg_optics_read(&check->optics, &check->optics.dark, error))
        return FALSE;
    note(check, at_rest.supply_uv < RAIL_OFF_UV, _("Supply when off"),
         lg_quantity_to_double(at_rest.supply_uv), 2, "V");
    note(check, ABS(at_rest.supply_na) <= LOGIC_ZERO_NA, _("Supply current when off"),
         lg_quantity_to_double(at_rest.supply_na), 3, "mA");
    note(check, ABS(at_rest.backlight_na) <= BACKLIGHT_ZERO_NA, _("Backlight current when off"),
         lg_quantity_to_double(at_rest.backlight_na), 1, "mA");
    note(check, check->optics.dark < MOST_STRAY_LIGHT, _("Stray light"), 100 * check->optics.dark,
         1, "%");
    return TRUE;
}

static gboolean check_powered(Check *check, GError **error)
{
    LgDisplay *display = check->display;
    gint64 rail_uv = display->part->electrical.supply_uv;
    LgJigReadings running;
    LgBacklight backlight;
    LgBusFaults faults;

    if (!lg_display_power_on(display, error) || !lg_display_start(display, &faults, error) ||
        !lg_jig_measure(display->jig, READINGS, &running, error))
        return FALSE;
    note(check, ABS(running.supply_uv - rail_uv) <= rail_uv / 20, _("Supply"),
         lg_quantity_to_double(running.supply_uv), 2, "V");

    g_autofree char *lines = lg_bus_faults_describe(&faults, display->part);
    check->passed = check->passed && !*lines;
    lg_text_append(check->report, "\n", *lines ? _("Data lines: %s: WRONG") : _("Data lines: %s"),
                   lg_text_or(lines, _("all 8 write and read")));
    if (display->part->electrical.backlight == LG_DRIVE_NONE)
        return TRUE;

    if (!lg_backlight_light(display->jig, display->part, &backlight, error) ||
        !lg_optics_read(&check->optics, &check->optics.undriven, error))
        return FALSE;
    double light = check->optics.undriven - check->optics.dark;
    note(check, backlight.lit, _("Backlight current"), lg_quantity_to_double(backlight.current_na),
         1, "mA");
    note(check, light >= LG_LEAST_LIGHT && check->optics.undriven <= LG_MOST_LIGHT,
         _("Light from the module"), 100 * light, 1, "%");
    return TRUE;
}

static gboolean check_cut_out(Check *check, GError **error)
{
    LgJigStatus status;
    if (!lg_jig_keep_silent(check->display->jig, SILENT_MS, error) ||
        !lg_jig_status(check->display->jig, &status, error))
        return FALSE;
    check->passed = check->passed && !status.powered;
    lg_text_append(check->report, "\n", "%s",
                   status.powered ? _("Power after 1 s of silence: on: WRONG")
                                  : _("Power after 1 s of silence: off"));
    return TRUE;
}

gboolean lg_self_test(LgDisplay *display, GString *report, gboolean *passed, GError **error)
{
    Check check = {display, report, TRUE, lg_optics_for(display)};
    gboolean ok = check_at_rest(&check, error) && check_powered(&check, error) &&
                  check_cut_out(&check, error);

    lg_display_power_off(display, NULL);
    *passed = check.passed;
    return ok;
}
