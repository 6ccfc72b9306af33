#include "inspection/lg-rig.h"

#include "core/lg-error.h"
#include "core/lg-text.h"
#include "jig/lg-serial.h"

LgRig *lg_rig_new(const char *address, GError **error)
{
    const char *faults = lg_sim_address_faults(address);
    LgSim *sim = faults ? lg_sim_new(faults, error) : NULL;
    if (faults && !sim)
        return NULL;

    LgRig *self = g_new0(LgRig, 1);
    self->address = g_strdup(address);
    self->sim = sim;
    return self;
}

void lg_rig_free(LgRig *self)
{
    lg_rig_power_off(self, NULL);
    g_clear_pointer(&self->jig, lg_jig_free);
    g_clear_pointer(&self->sim, lg_sim_free);
    g_clear_pointer(&self->part, lg_part_unref);
    g_free(self->known_id);
    g_free(self->address);
    g_free(self);
}

/* A port that has vanished may be back as another; only the jig's own name can tell. */
static LgJig *find_renamed(const LgRig *self)
{
    g_autoptr(LgJig) jig = lg_serial_connect("auto", NULL);
    return jig && g_str_equal(lg_jig_identity(jig)->id, self->known_id) ? g_steal_pointer(&jig)
                                                                        : NULL;
}

gboolean lg_rig_connect(LgRig *self, GError **error)
{
    if (self->jig && !lg_jig_is_lost(self->jig))
        return TRUE;

    g_clear_pointer(&self->jig, lg_jig_free);
    self->display = (LgDisplay){0};
    if (self->known_id && g_path_is_absolute(self->address) &&
        !g_file_test(self->address, G_FILE_TEST_EXISTS))
        self->jig = find_renamed(self);
    if (!self->jig)
        self->jig = self->sim ? lg_jig_connect(lg_sim_open(self->sim), TRUE, error)
                              : lg_serial_connect(self->address, error);
    if (!self->jig)
        return FALSE;
    g_free(self->known_id);
    self->known_id = g_strdup(lg_jig_identity(self->jig)->id);
    return TRUE;
}

static gboolean prepare(LgRig *self, const LgSubject *subject, GError **error)
{
    if (subject->part->electrical.controller == LG_CONTROLLER_NONE)
        return lg_fail(error, INPUT, _("%s has no jig test"), subject->part->name);
    if (!lg_rig_connect(self, error))
        return FALSE;
    if (self->part != subject->part || !self->display.jig) {
        if (!lg_rig_power_off(self, error))
            return FALSE;
        g_clear_pointer(&self->part, lg_part_unref);
        self->part = lg_part_ref(subject->part);
        self->display = lg_display_for(self->jig, self->part);
    }
    if (!self->sim)
        return TRUE;
    return subject->lot
               ? lg_sim_seat_unit(self->sim, self->part, subject->lot, subject->unit, error)
               : lg_sim_seat(self->sim, self->part, "", error);
}

LgTestResult *lg_rig_test(LgRig *self, const LgSubject *subject, const LgTestOptions *options,
                          GError **error)
{
    return prepare(self, subject, error) ? lg_unit_test_run(&self->display, options, error) : NULL;
}

gboolean lg_rig_show(LgRig *self, const LgSubject *subject, LgPattern pattern, gint64 vop_uv,
                     GError **error)
{
    return prepare(self, subject, error) &&
           lg_unit_test_show(&self->display, pattern, vop_uv, error);
}

gboolean lg_rig_power_off(LgRig *self, GError **error)
{
    return !self->display.started || lg_jig_is_lost(self->jig) ||
           lg_display_power_off(&self->display, error);
}
