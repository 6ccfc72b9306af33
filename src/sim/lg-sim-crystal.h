/* Liquid crystal under multiplexed drive. Each dot moves towards a level that its voltage sets,
 * slowly at first, and faster one way than the other. Times are in ns and must not go back. */
#pragma once

#include <glib.h>

typedef struct {
    guint dots, multiplexed_rows;
    gboolean negative;
    double vop_v, contrast; /* where the ratio peaks, and its value there */
    double rise_s, fall_s;  /* from 10 % to 90 % */
} LgSimGlass;

typedef struct LgSimCrystal LgSimCrystal;

LgSimCrystal *lg_sim_crystal_new(const LgSimGlass *glass);
void lg_sim_crystal_free(LgSimCrystal *self);

void lg_sim_crystal_set_voltage(LgSimCrystal *self, gint64 now_ns, double vop_v);

/* A byte for each dot, 1 for selected. */
void lg_sim_crystal_select(LgSimCrystal *self, gint64 now_ns, const guint8 *selected);

/* The share of light that passes: through the dots on average, and through undriven glass. */
double lg_sim_crystal_transmission(LgSimCrystal *self, gint64 now_ns);
double lg_sim_crystal_undriven(const LgSimCrystal *self);

/* How far each dot has switched, from 0 to 255. */
void lg_sim_crystal_read(LgSimCrystal *self, gint64 now_ns, guint8 *switched);
