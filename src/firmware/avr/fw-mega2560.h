/* How the jig hangs on the processor's ports. Port A writes the data lines, port C reads them, port
 * L has the control lines in the order of fw-board.h, and ADC0 has the light sensor. */
#pragma once

/* Port K. Its outputs are active high and pulled down on the board, so a reset opens them all. */
#define FW_PIN_SWITCHES 0x0F /* in the order of fw-board.h */
#define FW_PIN_DRIVE 0x10    /* connects port A to the data lines */

/* Its top three pins are the inputs of fw-board.h, active low. */
#define FW_PIN_INPUT_SHIFT 5
