/* The INA226 current monitors, the MCP4725 DACs and the light sensor. */
#include "firmware/fw-jig.h"

enum { INA_CONFIGURATION = 0, INA_SHUNT = 1, INA_BUS = 2, INA_MASK = 6, INA_ALERT_LIMIT = 7 };

/* Continuous shunt and bus conversions of 332 µs, not averaged, so that an alert comes quickly. */
#define INA_FAST 0x4097
#define INA_ALERT_ON_SHUNT_OVER 0x8000
#define INA_PAIR_US 750
#define MAX_READINGS 64

static bool write_register(FwJig *self, uint8_t address, uint8_t number, uint16_t value)
{
    uint8_t data[3] = {number};
    fw_put16(data + 1, value);
    return fw_board_i2c_write(self->board, address, data, sizeof data);
}

static bool read_register(FwJig *self, uint8_t address, uint8_t number, uint16_t *value)
{
    uint8_t data[2];
    if (!fw_board_i2c_write(self->board, address, &number, 1) ||
        !fw_board_i2c_read(self->board, address, data, sizeof data))
        return false;
    *value = fw_get16(data);
    return true;
}

/* The fast write, which leaves the DAC's EEPROM alone. */
bool fw_analog_set_dac(FwJig *self, uint8_t address, uint32_t code)
{
    uint8_t data[2];
    fw_put16(data, code > 4095 ? 4095 : (uint16_t)code);
    return fw_board_i2c_write(self->board, address, data, sizeof data);
}

/* A step of the shunt register is 2.5 µV. */
bool fw_analog_set_trip(FwJig *self, uint8_t address, uint32_t trip_ua, uint16_t shunt_milliohm)
{
    return write_register(self, address, INA_CONFIGURATION, INA_FAST) &&
           write_register(self, address, INA_ALERT_LIMIT,
                          (uint16_t)(trip_ua * shunt_milliohm / 2500)) &&
           write_register(self, address, INA_MASK, INA_ALERT_ON_SHUNT_OVER);
}

/* A step of the bus register is 1.25 mV. */
bool fw_analog_read_mv(FwJig *self, uint8_t address, uint16_t *mv)
{
    uint16_t steps = 0;
    if (!read_register(self, address, INA_BUS, &steps))
        return false;
    *mv = (uint16_t)((uint32_t)steps * 5 / 4);
    return true;
}

uint8_t fw_analog_measure(FwJig *self, uint8_t count)
{
    static const uint8_t monitors[] = {FW_I2C_LOGIC_MONITOR, FW_I2C_BACKLIGHT_MONITOR};
    static const int32_t na_per_step[] = {2500000 / FW_LOGIC_SHUNT_MILLIOHM,
                                          2500000 / FW_BACKLIGHT_SHUNT_MILLIOHM};
    int32_t sums[2] = {0, 0};
    bool powered = fw_power_guard(self);

    if (count == 0 || count > MAX_READINGS)
        return FW_BAD_ARGUMENT;
    for (uint8_t i = 0; i < count; i++) {
        if (powered && !fw_power_wait(self, INA_PAIR_US))
            return FW_UNPOWERED;
        for (uint8_t m = 0; m < 2; m++) {
            uint16_t steps = 0;
            if (!read_register(self, monitors[m], INA_SHUNT, &steps))
                return FW_HARDWARE;
            sums[m] += (int16_t)steps;
        }
    }
    for (uint8_t m = 0; m < 2; m++) {
        uint16_t mv = 0;
        if (!fw_analog_read_mv(self, monitors[m], &mv))
            return FW_HARDWARE;
        int32_t na = sums[m] / count * na_per_step[m] + sums[m] % count * na_per_step[m] / count;
        fw_put16(fw_reply_extend(self, 2), mv);
        fw_put32(fw_reply_extend(self, 4), (uint32_t)na);
    }
    *fw_reply_extend(self, 1) = fw_power_guard(self);
    return FW_OK;
}

/* Each sample is the mean over its window, in 1/64 of a step of the converter. */
uint8_t fw_analog_light(FwJig *self, uint8_t count, uint16_t window_us)
{
    bool powered = fw_power_guard(self);
    uint32_t start_us = fw_board_micros(self->board);

    if (count == 0 || count > (FW_MAX_REPLY_DATA - 1) / 2 || window_us < 500 ||
        (uint32_t)count * window_us > FW_MAX_COMMAND_US)
        return FW_BAD_ARGUMENT;
    for (uint8_t i = 0; i < count; i++, start_us += window_us) {
        uint32_t sum = 0, conversions = 0;
        do {
            sum += fw_board_light(self->board);
            conversions++;
            if (powered && !fw_power_guard(self))
                return FW_UNPOWERED;
        } while (fw_board_micros(self->board) - start_us < window_us);
        fw_put16(fw_reply_extend(self, 2), (uint16_t)((sum * 64 + conversions / 2) / conversions));
    }
    *fw_reply_extend(self, 1) = powered;
    return FW_OK;
}
