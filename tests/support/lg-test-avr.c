#include "support/lg-test-avr.h"

#include "firmware/avr/fw-mega2560.h"
#include "sim/lg-sim-board.h"

#include <avr_adc.h>
#include <avr_twi.h>
#include <avr_uart.h>
#include <math.h>
#include <sim_hex.h>
#include <stdlib.h>
#include <string.h>

#define CYCLES_PER_MS 16000

/* Addresses of the ATmega2560's registers. */
enum { DDRA = 0x21, PORTA, PINC = 0x26, PINK = 0x106, DDRK, PORTK, DDRL = 0x10A, PORTL };

typedef struct {
    LgTransport base;
    LgTestAvr *board;
} Link;

/* The circuit, with its clock brought up to the processor's. */
static LgSimCircuit *circuit_now(LgTestAvr *self)
{
    self->circuit->now_ns = (gint64)(self->avr->cycle * 125 / 2);
    return self->circuit;
}

static uint8_t read_port(avr_t *avr G_GNUC_UNUSED, avr_io_addr_t address, void *self)
{
    return address == PINC
               ? lg_sim_circuit_sense(circuit_now(self))
               : (uint8_t) ~(lg_sim_circuit_inputs(circuit_now(self)) << FW_PIN_INPUT_SHIFT);
}

/* A pin that is not an output is low, as the board's resistors pull it. */
static void follow_outputs(LgTestAvr *self)
{
    const uint8_t *r = self->avr->data;
    guint8 k = r[PORTK] & r[DDRK], lines = r[PORTL] & r[DDRL], data = r[PORTA] & r[DDRA];
    guint32 outputs = (guint32)(k << 16 | lines << 8 | data);

    if (outputs != self->outputs)
        lg_sim_circuit_drive(circuit_now(self), k & FW_PIN_SWITCHES, lines,
                             k & FW_PIN_DRIVE ? data : -1);
    self->outputs = outputs;
}

static void on_conversion(avr_irq_t *irq G_GNUC_UNUSED, uint32_t value G_GNUC_UNUSED, void *data)
{
    LgTestAvr *self = data;
    avr_raise_irq(self->adc + ADC_IRQ_ADC0,
                  (uint32_t)lround(1000 * lg_sim_circuit_light_v(circuit_now(self))));
}

static void on_sent(avr_irq_t *irq G_GNUC_UNUSED, uint32_t value, void *data)
{
    g_byte_array_append(((LgTestAvr *)data)->outgoing, &(guint8){(guint8)value}, 1);
}

static void on_i2c(avr_irq_t *irq G_GNUC_UNUSED, uint32_t value, void *data)
{
    LgTestAvr *self = data;
    avr_twi_msg_t message = ((avr_twi_msg_irq_t){.u.v = value}).u.twi;
    guint8 chip = message.addr >> 1;
    uint32_t answer = avr_twi_irq_msg(TWI_COND_ACK, message.addr, 1);

    if (message.msg & TWI_COND_STOP) {
        if (self->i2c_address && !(self->i2c_address & 1))
            lg_sim_circuit_i2c_write(circuit_now(self), self->i2c_address >> 1, self->i2c_data,
                                     self->i2c_count);
        self->i2c_address = 0;
    } else if (message.msg & TWI_COND_START) {
        gboolean there = message.addr & 1
                             ? lg_sim_circuit_i2c_read(circuit_now(self), chip, self->i2c_data)
                             : lg_sim_circuit_i2c_write(circuit_now(self), chip, NULL, 0);
        self->i2c_address = there && chip != self->dead_chip ? message.addr : 0;
        self->i2c_count = 0;
    } else if (message.msg & TWI_COND_WRITE) {
        self->i2c_data[self->i2c_count++ % 4] = message.data;
    } else if (message.msg & TWI_COND_READ) {
        answer =
            avr_twi_irq_msg(TWI_COND_READ, message.addr, self->i2c_data[self->i2c_count++ % 4]);
    }
    if (self->i2c_address)
        avr_raise_irq(self->i2c + TWI_IRQ_INPUT, answer);
}

static void load(avr_t *avr, const char *hex_path)
{
    uint32_t size = 0, start = 0;
    uint8_t *code = read_ihex_file(hex_path, &size, &start);
    g_assert_nonnull(code);
    avr_loadcode(avr, code, size, start);
    free(code);
}

LgTestAvr *lg_test_avr_new(const char *hex_path)
{
    LgTestAvr *self = g_new0(LgTestAvr, 1);
    avr_t *avr = avr_make_mcu_by_name("atmega2560");
    uint32_t no_flags = 0;

    avr_init(avr);
    avr->frequency = CYCLES_PER_MS * 1000;
    avr->vcc = avr->avcc = 5000;
    load(avr, hex_path);
    *self = (LgTestAvr){.avr = avr,
                        .circuit = lg_sim_circuit_new(),
                        .incoming = g_byte_array_new(),
                        .outgoing = g_byte_array_new(),
                        .uart = avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), 0),
                        .i2c = avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), 0),
                        .adc = avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, 0)};
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);
    avr_irq_register_notify(self->uart + UART_IRQ_OUTPUT, on_sent, self);
    avr_irq_register_notify(self->i2c + TWI_IRQ_OUTPUT, on_i2c, self);
    avr_irq_register_notify(self->adc + ADC_IRQ_OUT_TRIGGER, on_conversion, self);
    /* simavr 1.6 leaves TWINT set when it is written with a 1; the chip clears it. */
    for (avr_io_t *unit = avr->io_port; unit; unit = unit->next)
        if (g_str_equal(unit->kind, "twi"))
            ((avr_twi_t *)unit)->twi.raise_sticky = 0;
    for (int i = 0; i < 2; i++) {
        avr->io[AVR_DATA_TO_IO(i ? PINK : PINC)].r.c = read_port;
        avr->io[AVR_DATA_TO_IO(i ? PINK : PINC)].r.param = self;
    }
    return self;
}

void lg_test_avr_free(LgTestAvr *self)
{
    avr_terminate(self->avr);
    lg_sim_circuit_free(self->circuit);
    g_byte_array_unref(self->incoming);
    g_byte_array_unref(self->outgoing);
    g_free(self);
}

void lg_test_avr_idle(LgTestAvr *self, guint ms)
{
    avr_t *avr = self->avr;
    for (avr_cycle_count_t end = avr->cycle + (avr_cycle_count_t)ms * CYCLES_PER_MS;
         avr->cycle < end;) {
        if (self->incoming->len > 0 && avr->cycle >= self->next_byte) {
            avr_raise_irq(self->uart + UART_IRQ_INPUT, self->incoming->data[0]);
            g_byte_array_remove_index(self->incoming, 0);
            self->next_byte = avr->cycle + CYCLES_PER_MS * (gint64)LG_SIM_BYTE_NS / 1000000;
        }
        g_assert_true(avr_run(avr) == cpu_Running);
        follow_outputs(self);
    }
    circuit_now(self);
}

static gboolean link_write(LgTransport *base, const guint8 *bytes, gsize length,
                           GError **error G_GNUC_UNUSED)
{
    g_byte_array_append(((Link *)base)->board->incoming, bytes, (guint)length);
    return TRUE;
}

/* Bytes are passed on once a millisecond, as by a USB bridge. */
static gssize link_read(LgTransport *base, guint8 *bytes, gsize most, guint timeout_ms,
                        GError **error G_GNUC_UNUSED)
{
    LgTestAvr *self = ((Link *)base)->board;
    for (guint ms = 0; ms < timeout_ms && self->outgoing->len == 0; ms++)
        lg_test_avr_idle(self, 1);

    guint length = (guint)MIN(most, self->outgoing->len);
    if (length > 0)
        memcpy(bytes, self->outgoing->data, length);
    g_byte_array_remove_range(self->outgoing, 0, length);
    return length;
}

static gint64 link_now(LgTransport *base)
{
    return circuit_now(((Link *)base)->board)->now_ns / 1000;
}

static void link_free(LgTransport *base)
{
    g_free(base);
}

LgTransport *lg_test_avr_open(LgTestAvr *self)
{
    Link *link = g_new0(Link, 1);
    avr_cycle_count_t cycle = self->avr->cycle;

    *link = (Link){{"simavr", TRUE, link_write, link_read, link_now, link_free}, self};
    avr_reset(self->avr);
    self->avr->cycle = cycle;
    g_byte_array_set_size(self->incoming, 0);
    g_byte_array_set_size(self->outgoing, 0);
    follow_outputs(self);
    return &link->base;
}
