/* All of the jig but its processor: switches, current monitors, DACs, light sensor and the module
 * in its seat. The firmware runs on it built for the host, or as the real image in an emulator. */
#pragma once

#include "sim/lg-sim-module.h"

typedef struct {
    guint16 registers[8];
    guint8 pointer;
} LgSimMonitor;

typedef struct {
    gint64 now_ns;       /* the processor's side moves it on */
    LgSimModule *module; /* or NULL */
    gboolean lid_open;
    GString *violations; /* what the modules' datasheets forbid, and was done */
    GRand *noise;
    LgSimSpec spec; /* as last seated; it holds the jig's own faults too */

    guint8 switches, lines;
    int data;
    LgSimMonitor monitors[2];
    guint16 dacs[2];
} LgSimCircuit;

LgSimCircuit *lg_sim_circuit_new(void);
void lg_sim_circuit_free(LgSimCircuit *self);

/* Replaces the module with one of `part`, with faults as lg_sim_spec_parse() reads them. */
gboolean lg_sim_circuit_seat(LgSimCircuit *self, LgPart *part, const char *faults, GError **error);

/* The processor's outputs, as in fw-board.h. `data` is -1 while it does not drive the bus. */
void lg_sim_circuit_drive(LgSimCircuit *self, guint8 switches, guint8 lines, int data);

guint8 lg_sim_circuit_sense(LgSimCircuit *self);
guint8 lg_sim_circuit_inputs(const LgSimCircuit *self);

/* The sensor's output, noise included. */
double lg_sim_circuit_light_v(LgSimCircuit *self);

/* Whole transfers. FALSE if no chip has the address. */
gboolean lg_sim_circuit_i2c_write(LgSimCircuit *self, guint8 address, const guint8 *data,
                                  gsize length);
gboolean lg_sim_circuit_i2c_read(LgSimCircuit *self, guint8 address, guint8 data[2]);
