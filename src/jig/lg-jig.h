/* The host's end of the jig protocol. Used by one thread at a time. Every failure is a station
 * fault; lg_jig_cut() tells whether the module's own current caused it. */
#pragma once

#include "firmware/fw-protocol.h"
#include "jig/lg-transport.h"

typedef struct LgJig LgJig;

typedef struct {
    char id[FW_ID_LENGTH + 1]; /* empty until the jig has been named */
    char firmware[16];
    const char *port;
    gboolean simulated;
} LgJigIdentity;

/* Takes the transport. Waits in silence for the firmware's banner, since any byte would hold an
 * Arduino in its bootloader. If none comes, it calls out only if `may_write`. */
LgJig *lg_jig_connect(LgTransport *transport, gboolean may_write, GError **error);
void lg_jig_free(LgJig *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgJig, lg_jig_free)

const LgJigIdentity *lg_jig_identity(const LgJig *self);

/* What calibration found: how far the true currents lie above the jig's readings, and the true Vop
 * above the one that it sets. */
typedef struct {
    gint64 supply_ppm, backlight_ppm, vop_uv;
} LgJigCorrection;

/* From now on, what is set and what is read are true values. */
void lg_jig_correct(LgJig *self, LgJigCorrection correction);

/* Sends nothing for this long, so the jig will cut the power. */
gboolean lg_jig_keep_silent(LgJig *self, guint ms, GError **error);

/* The jig's clock at its last reply. */
gint64 lg_jig_time_us(const LgJig *self);

/* The FW_CUT_ cause with which the last command was refused, or FW_CUT_NONE. */
guint8 lg_jig_cut(const LgJig *self);

/* Whether the link itself has failed, so that only connecting again can help. */
gboolean lg_jig_is_lost(const LgJig *self);

typedef struct {
    gboolean powered, seated;
} LgJigStatus;

/* Also keeps the power on: it lapses after FW_SILENCE_US without a command. */
gboolean lg_jig_status(LgJig *self, LgJigStatus *status, GError **error);

typedef struct {
    gint64 supply_uv, trip_na;
    guint8 bus_mode;
    guint16 cycle_ns;
    guint8 gap_us; /* after each transfer, for the controller to act on it */
} LgJigPower;

gboolean lg_jig_power_on(LgJig *self, const LgJigPower *power, GError **error);
gboolean lg_jig_power_off(LgJig *self, GError **error);
gboolean lg_jig_set_vop(LgJig *self, gint64 vop_uv, GError **error);
gboolean lg_jig_set_backlight(LgJig *self, gint64 current_na, gint64 trip_na, GError **error);
gboolean lg_jig_set_id(LgJig *self, const char *id, GError **error);

typedef struct {
    gint64 supply_uv, supply_na, backlight_uv, backlight_na;
} LgJigReadings;

/* The mean of `count` conversions. Like lg_jig_light(), it fails if the power has lapsed since
 * lg_jig_power_on(). */
gboolean lg_jig_measure(LgJig *self, guint8 count, LgJigReadings *readings, GError **error);

typedef struct {
    gint64 time_us; /* of the middle of its window, on the jig's clock */
    double level;   /* from 0 to 1 of the sensor's range */
} LgLightSample;

/* Appends `count` samples to an array of LgLightSample. */
gboolean lg_jig_light(LgJig *self, guint count, guint window_us, GArray *samples, GError **error);

/* Runs a bus script that fits one frame; appends what it reads to `read`, unless that is NULL. */
gboolean lg_jig_bus(LgJig *self, const guint8 *script, gsize length, GByteArray *read,
                    GError **error);
