/* All that the firmware's core needs of a board. The AVR and the simulator each supply one. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct FwBoard FwBoard;

/* The switches of the board. All are off at reset. */
enum {
    FW_SWITCH_5V = 1,
    FW_SWITCH_3V3 = 2,
    FW_SWITCH_SIGNALS = 4, /* connects the control lines and V0 to the module */
    FW_SWITCH_BACKLIGHT = 8,
};

/* Control lines. An 8080 module takes RS as CD, RW as /WR, E1 as /RD and E2 as /CS. */
enum { FW_LINE_RS = 1, FW_LINE_RW = 2, FW_LINE_E1 = 4, FW_LINE_E2 = 8, FW_LINE_RESET = 16 };

enum { FW_INPUT_SEATED = 1, FW_INPUT_LOGIC_ALERT = 2, FW_INPUT_BACKLIGHT_ALERT = 4 };

enum {
    FW_I2C_LOGIC_MONITOR = 0x40,
    FW_I2C_BACKLIGHT_MONITOR = 0x41,
    FW_I2C_V0_DAC = 0x60,
    FW_I2C_BACKLIGHT_DAC = 0x61
};

#define FW_LOGIC_SHUNT_MILLIOHM 1000
#define FW_BACKLIGHT_SHUNT_MILLIOHM 100
#define FW_BACKLIGHT_FULL_SCALE_UA 625000UL

void fw_board_switch(FwBoard *board, uint8_t switches);
void fw_board_lines(FwBoard *board, uint8_t lines);
void fw_board_drive(FwBoard *board, uint8_t data);
void fw_board_release(FwBoard *board);

/* The data lines at the module's own pins. One that nobody drives keeps its last level. */
uint8_t fw_board_sense(FwBoard *board);

uint8_t fw_board_inputs(FwBoard *board);

/* One conversion of the light sensor, 0 to 1023. */
uint16_t fw_board_light(FwBoard *board);

/* False if the chip does not acknowledge. Neither may hang. */
bool fw_board_i2c_write(FwBoard *board, uint8_t address, const uint8_t *data, uint8_t length);
bool fw_board_i2c_read(FwBoard *board, uint8_t address, uint8_t *data, uint8_t length);

uint32_t fw_board_micros(FwBoard *board);

/* At least this long. */
void fw_board_delay_ns(FwBoard *board, uint16_t ns);

void fw_board_send(FwBoard *board, uint8_t byte);

/* The jig's name: FW_ID_LENGTH bytes that outlast a power cut. */
void fw_board_read_id(FwBoard *board, uint8_t *id);
void fw_board_write_id(FwBoard *board, const uint8_t *id);
