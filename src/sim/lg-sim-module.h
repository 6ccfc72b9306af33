/* A whole LCD module at its connector: controller, glass and backlight, with a unit's own spread
 * and faults. Times are in ns. */
#pragma once

#include "criteria/lg-part.h"
#include "sim/lg-sim-spec.h"

typedef struct LgSimModule LgSimModule;

/* Refs the part; notes in `violations`, which it borrows, whatever the datasheet forbids. */
LgSimModule *lg_sim_module_new(LgPart *part, const LgSimSpec *spec, GString *violations);
void lg_sim_module_free(LgSimModule *self);

LgPart *lg_sim_module_part(const LgSimModule *self);

/* What the jig puts on the connector. */
typedef struct {
    double supply_v;
    gboolean connected; /* the control lines and V0 */
    double v0_v;
    guint8 lines;
    int data; /* or -1 if the jig does not drive the bus */
    double backlight_ma;
} LgSimDrive;

void lg_sim_module_drive(LgSimModule *self, gint64 now_ns, const LgSimDrive *drive);

/* The data lines on the jig's side of the connector. */
guint8 lg_sim_module_sense(LgSimModule *self, gint64 now_ns);

double lg_sim_module_supply_ma(const LgSimModule *self);

/* Of what the drive offers, what flows, and at what voltage. */
double lg_sim_module_backlight_ma(const LgSimModule *self);
double lg_sim_module_backlight_v(const LgSimModule *self);

/* The light that leaves the active area; about 1 through clear glass at the rated current. */
double lg_sim_module_light(LgSimModule *self, gint64 now_ns);

/* How far each dot has switched, from 0 to 255, in a new array. */
GBytes *lg_sim_module_dots(LgSimModule *self, gint64 now_ns);
