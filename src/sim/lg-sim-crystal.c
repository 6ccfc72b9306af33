#include "sim/lg-sim-crystal.h"

#include <math.h>

/* The second, faster lag as a share of the main time constant, and the 10-90 % time of the two
 * together in main time constants (found by solving the step response). */
#define LAG 0.2
#define RESPONSE_IN_TAU 2.2727

#define MAX_COHORTS 64

/* Dots with the same history move alike, so a few cohorts stand for thousands of dots. */
typedef struct {
    gboolean selected;
    double leading, switched; /* after the first lag, and after both */
    guint size;
} Cohort;

struct LgSimCrystal {
    LgSimGlass glass;
    double half_width_v, centre_v, depth;
    double targets[2]; /* of unselected and selected dots */
    gint64 now_ns;
    Cohort cohorts[MAX_COHORTS];
    guint n_cohorts;
    guint8 *cohort_of;
};

static double resting(const LgSimCrystal *self, double vop_v, gboolean selected)
{
    double midpoint_v = self->centre_v + (selected ? -self->half_width_v : self->half_width_v);
    return vop_v <= 0 ? 0 : 1 / (1 + exp((midpoint_v - vop_v) * 2.5 / self->half_width_v));
}

static double transmission(const LgSimCrystal *self, double switched)
{
    return 1 - self->depth * (self->glass.negative ? 1 - switched : switched);
}

static double contrast_at(const LgSimCrystal *self, double vop_v)
{
    double ratio = transmission(self, resting(self, vop_v, FALSE)) /
                   transmission(self, resting(self, vop_v, TRUE));
    return self->glass.negative ? 1 / ratio : ratio;
}

static double peak_voltage(const LgSimCrystal *self)
{
    double low = self->centre_v - 2 * self->half_width_v,
           high = self->centre_v + 2 * self->half_width_v;
    for (int i = 0; i < 40; i++) {
        double third = (high - low) / 3;
        if (contrast_at(self, low + third) < contrast_at(self, high - third))
            low += third;
        else
            high -= third;
    }
    return low;
}

/* Sets the depth and the centre so that the peak has the wanted height and place. */
static void tune(LgSimCrystal *self)
{
    double low = 0, high = 0.999;
    self->centre_v = self->glass.vop_v;
    for (int i = 0; i < 24; i++) {
        self->depth = (low + high) / 2;
        if (contrast_at(self, peak_voltage(self)) < self->glass.contrast)
            low = self->depth;
        else
            high = self->depth;
    }
    self->centre_v += self->glass.vop_v - peak_voltage(self);
}

LgSimCrystal *lg_sim_crystal_new(const LgSimGlass *glass)
{
    LgSimCrystal *self = g_new0(LgSimCrystal, 1);

    self->glass = *glass;
    /* The RMS voltages of selected and unselected dots differ by about 1/√rows either way. */
    self->half_width_v = glass->vop_v * 0.48 / sqrt(glass->multiplexed_rows);
    self->cohort_of = g_new0(guint8, glass->dots);
    self->cohorts[self->n_cohorts++].size = glass->dots;
    tune(self);
    return self;
}

void lg_sim_crystal_free(LgSimCrystal *self)
{
    g_free(self->cohort_of);
    g_free(self);
}

static void advance(LgSimCrystal *self, gint64 now_ns)
{
    double elapsed_s = (double)(now_ns - self->now_ns) / 1e9;
    if (elapsed_s <= 0)
        return;
    self->now_ns = now_ns;
    for (Cohort *c = self->cohorts; c < self->cohorts + self->n_cohorts; c++) {
        double target = self->targets[c->selected];
        double tau_s =
            (target > c->leading ? self->glass.rise_s : self->glass.fall_s) / RESPONSE_IN_TAU;
        double slow = exp(-elapsed_s / tau_s), fast = exp(-elapsed_s / (LAG * tau_s));
        double ahead = (c->leading - target) / (1 - LAG);
        c->switched = target + ahead * slow + (c->switched - target - ahead) * fast;
        c->leading = target + (c->leading - target) * slow;
    }
}

void lg_sim_crystal_set_voltage(LgSimCrystal *self, gint64 now_ns, double vop_v)
{
    advance(self, now_ns);
    self->targets[0] = resting(self, vop_v, FALSE);
    self->targets[1] = resting(self, vop_v, TRUE);
}

/* A cohort in nearly the same state, or a new one. Once all are taken, the nearest will do. */
static guint8 join(LgSimCrystal *self, Cohort wanted)
{
    guint nearest = 0;
    double least = INFINITY;
    for (guint i = 0; i < self->n_cohorts; i++) {
        const Cohort *c = &self->cohorts[i];
        double apart = fabs(c->leading - wanted.leading) + fabs(c->switched - wanted.switched) +
                       (c->selected != wanted.selected) * 9;
        if (apart < least) {
            least = apart;
            nearest = i;
        }
    }
    if (least < 1e-3 || self->n_cohorts == MAX_COHORTS)
        return (guint8)nearest;
    self->cohorts[self->n_cohorts] = wanted;
    return (guint8)self->n_cohorts++;
}

void lg_sim_crystal_select(LgSimCrystal *self, gint64 now_ns, const guint8 *selected)
{
    advance(self, now_ns);

    g_autofree Cohort *before = g_memdup2(self->cohorts, sizeof self->cohorts);
    guint8 successor[MAX_COHORTS][2] = {{0}}; /* the new cohort's index, plus 1 */

    self->n_cohorts = 0;
    for (guint dot = 0; dot < self->glass.dots; dot++) {
        const Cohort *old = &before[self->cohort_of[dot]];
        guint8 *next = &successor[self->cohort_of[dot]][selected[dot]];
        if (*next == 0)
            *next = join(self, (Cohort){selected[dot], old->leading, old->switched, 0}) + 1;
        self->cohort_of[dot] = *next - 1;
        self->cohorts[*next - 1].size++;
    }
}

double lg_sim_crystal_transmission(LgSimCrystal *self, gint64 now_ns)
{
    double sum = 0;
    advance(self, now_ns);
    for (guint i = 0; i < self->n_cohorts; i++)
        sum += self->cohorts[i].switched * self->cohorts[i].size;
    return transmission(self, sum / self->glass.dots);
}

double lg_sim_crystal_undriven(const LgSimCrystal *self)
{
    return transmission(self, 0);
}

void lg_sim_crystal_read(LgSimCrystal *self, gint64 now_ns, guint8 *switched)
{
    advance(self, now_ns);
    for (guint dot = 0; dot < self->glass.dots; dot++)
        switched[dot] =
            (guint8)lround(255 * CLAMP(self->cohorts[self->cohort_of[dot]].switched, 0, 1));
}
