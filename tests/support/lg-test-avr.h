/* The firmware's real image in simavr, on the simulated circuit. Time is the processor's cycles. */
#pragma once

#include "jig/lg-transport.h"
#include "sim/lg-sim-circuit.h"

#include <sim_avr.h>

typedef struct {
    avr_t *avr;
    LgSimCircuit *circuit;
    guint8 dead_chip; /* an I2C address that gives no answer, or 0 */

    GByteArray *incoming, *outgoing;
    avr_irq_t *uart, *i2c, *adc;
    avr_cycle_count_t next_byte;
    guint32 outputs;
    guint8 i2c_address, i2c_data[4], i2c_count;
} LgTestAvr;

LgTestAvr *lg_test_avr_new(const char *hex_path);
void lg_test_avr_free(LgTestAvr *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgTestAvr, lg_test_avr_free)

/* Resets the board, as opening a port does. The transport borrows the board. */
LgTransport *lg_test_avr_open(LgTestAvr *self);

/* Lets the board run, with no word from the host. */
void lg_test_avr_idle(LgTestAvr *self, guint ms);
