/* The station's jig, real or simulated, behind one address. Used by one thread at a time. */
#pragma once

#include "jig/lg-unit-test.h"
#include "sim/lg-sim.h"

typedef struct {
    char *address;
    LgSim *sim; /* NULL for a real jig; safe to look at from any thread */
    LgJig *jig; /* NULL while there is no connection */
    LgPart *part;
    LgDisplay display;
    char *known_id; /* of the jig last connected to */
} LgRig;

/* "auto", a port, or "sim[:FAULT,…]". Does not connect yet. */
LgRig *lg_rig_new(const char *address, GError **error);

/* Powers the module down first. */
void lg_rig_free(LgRig *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgRig, lg_rig_free)

/* Connects unless it is connected. A jig that was unplugged is found again under a new name. */
gboolean lg_rig_connect(LgRig *self, GError **error);

/* Which module is in the jig. The simulator seats that very one; with no lot, any. */
typedef struct {
    LgPart *part;
    const char *lot;
    gint64 unit;
} LgSubject;

/* As lg_unit_test_run() and lg_unit_test_show(). */
LgTestResult *lg_rig_test(LgRig *self, const LgSubject *subject, const LgTestOptions *options,
                          GError **error);
gboolean lg_rig_show(LgRig *self, const LgSubject *subject, LgPattern pattern, gint64 vop_uv,
                     GError **error);

gboolean lg_rig_power_off(LgRig *self, GError **error);
