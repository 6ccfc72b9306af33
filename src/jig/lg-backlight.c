#include "jig/lg-backlight.h"

#include "core/lg-error.h"

#define READINGS 8
#define MAX_STEPS 12

/* No LED that gives light drops less. */
#define SHORTED_BELOW_UV 1000000

static gint64 most_current_na(const LgPart *part)
{
    const LgLimit *limit = lg_part_limit(part, "backlight_ma");
    gint64 rated_na = part->electrical.backlight == LG_DRIVE_CURRENT
                          ? part->electrical.backlight_level
                          : MAX(MAX(limit->max, limit->typical), LG_ONE);
    /* With no absolute maximum stated, a quarter over the rating is enough to see a fault. */
    gint64 most_na =
        limit->absolute_max != LG_UNSET ? limit->absolute_max : rated_na + rated_na / 4;
    return MIN(most_na, (gint64)FW_MAX_BACKLIGHT_UA * 1000);
}

static gboolean drive(LgJig *jig, gint64 asked_na, gint64 most_na, LgBacklight *now, GError **error)
{
    LgJigReadings readings;
    if (!lg_jig_set_backlight(jig, asked_na, most_na, error) ||
        !lg_jig_measure(jig, READINGS, &readings, error))
        return FALSE;
    /* An open LED takes all the voltage, and a shorted one all the current. */
    if (readings.backlight_na <= asked_na / 10 && readings.backlight_uv <= SHORTED_BELOW_UV)
        return lg_fail(error, STATION,
                       _("the jig gives the backlight neither current nor voltage: check its 6 V "
                         "supply and jumper JP2"));
    *now = (LgBacklight){readings.backlight_na > asked_na / 10 &&
                             readings.backlight_uv > SHORTED_BELOW_UV,
                         readings.backlight_uv, MAX(readings.backlight_na, 0)};
    return TRUE;
}

/* The first step is low by more than the DAC's gain error, and tells what that error is. */
static gboolean drive_current(LgJig *jig, gint64 rated_na, gint64 most_na, LgBacklight *now,
                              GError **error)
{
    gint64 wanted_na = MIN(rated_na, most_na - most_na / 100), first_na = wanted_na * 9 / 10;
    if (!drive(jig, first_na, most_na, now, error))
        return FALSE;
    if (!now->lit)
        return TRUE;
    double gain = CLAMP((double)now->current_na / (double)first_na, 0.9, 1.1);
    return drive(jig, MIN((gint64)((double)wanted_na / gain), most_na), most_na, now, error);
}

static gboolean drive_voltage(LgJig *jig, gint64 rated_uv, gint64 most_na, LgBacklight *now,
                              GError **error)
{
    LgBacklight below = {0};
    gint64 top_na = most_na * 95 / 100;

    for (gint64 step = 1; step <= MAX_STEPS; step++) {
        if (!drive(jig, top_na * step / MAX_STEPS, most_na, now, error))
            return FALSE;
        if (!now->lit)
            return TRUE;
        if (now->voltage_uv >= rated_uv)
            break;
        below = *now;
    }
    if (!below.lit || now->voltage_uv < rated_uv)
        return TRUE;

    /* The rated voltage lies between the last two steps. */
    double share =
        (double)(rated_uv - below.voltage_uv) / (double)(now->voltage_uv - below.voltage_uv);
    gint64 current_na =
        below.current_na + (gint64)(share * (double)(now->current_na - below.current_na));
    if (!drive(jig, MIN(current_na, top_na), most_na, now, error))
        return FALSE;
    *now = (LgBacklight){now->lit, rated_uv, current_na};
    return TRUE;
}

gboolean lg_backlight_light(LgJig *jig, const LgPart *part, LgBacklight *backlight, GError **error)
{
    const LgElectrical *e = &part->electrical;
    return (e->backlight == LG_DRIVE_CURRENT ? drive_current : drive_voltage)(
        jig, e->backlight_level, most_current_na(part), backlight, error);
}
