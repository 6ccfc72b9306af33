/* Frames on the wire: 7E, then sequence, command, payload and CRC with 7E and 7D escaped, then 7E.
 */
#pragma once

#include "firmware/fw-protocol.h"

#include <stdbool.h>

#define FW_FRAME_MARK 0x7E
#define FW_FRAME_ESCAPE 0x7D

typedef struct {
    uint8_t sequence, command, length;
    uint8_t payload[FW_MAX_PAYLOAD + 2]; /* with room for the CRC while it is received */
} FwFrame;

/* Starts zeroed. */
typedef struct {
    FwFrame frame;
    uint16_t received, crc;
    bool escaped;
} FwReceiver;

/* True when `byte` completes a sound frame, which stays in `frame` until the next call. */
bool fw_frame_receive(FwReceiver *self, uint8_t byte);

void fw_frame_send(const FwFrame *frame, void (*put)(void *context, uint8_t byte), void *context);

/* CRC-16/CCITT-FALSE, a byte at a time. Start from 0xFFFF. */
uint16_t fw_crc_add(uint16_t crc, uint8_t byte);
