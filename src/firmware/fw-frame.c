#include "firmware/fw-frame.h"

#define ESCAPE_BIT 0x20
#define OVERHEAD 4 /* sequence, command and CRC */

uint16_t fw_crc_add(uint16_t crc, uint8_t byte)
{
    crc ^= (uint16_t)((uint16_t)byte << 8);
    for (uint8_t bit = 0; bit < 8; bit++)
        crc = (uint16_t)(crc & 0x8000U ? (uint16_t)(crc << 1) ^ 0x1021U : (uint16_t)(crc << 1));
    return crc;
}

bool fw_frame_receive(FwReceiver *self, uint8_t byte)
{
    if (byte == FW_FRAME_MARK) {
        /* A message followed by its own CRC has a CRC of 0. */
        bool sound = self->received >= OVERHEAD && self->received <= FW_MAX_PAYLOAD + OVERHEAD &&
                     self->crc == 0 && !self->escaped;
        self->frame.length = sound ? (uint8_t)(self->received - OVERHEAD) : 0;
        self->received = 0;
        self->escaped = false;
        return sound;
    }
    if (byte == FW_FRAME_ESCAPE) {
        self->escaped = true;
        return false;
    }
    if (self->received > FW_MAX_PAYLOAD + OVERHEAD)
        return false;
    if (self->escaped)
        byte ^= ESCAPE_BIT;
    self->escaped = false;

    self->crc = fw_crc_add(self->received == 0 ? 0xFFFF : self->crc, byte);
    if (self->received == 0)
        self->frame.sequence = byte;
    else if (self->received == 1)
        self->frame.command = byte;
    else if (self->received < FW_MAX_PAYLOAD + OVERHEAD)
        self->frame.payload[self->received - 2] = byte;
    self->received++;
    return false;
}

static uint16_t put_escaped(uint16_t crc, uint8_t byte, void (*put)(void *, uint8_t), void *context)
{
    bool special = byte == FW_FRAME_MARK || byte == FW_FRAME_ESCAPE;
    if (special)
        put(context, FW_FRAME_ESCAPE);
    put(context, special ? byte ^ ESCAPE_BIT : byte);
    return fw_crc_add(crc, byte);
}

void fw_frame_send(const FwFrame *frame, void (*put)(void *context, uint8_t byte), void *context)
{
    put(context, FW_FRAME_MARK);
    uint16_t crc = put_escaped(0xFFFF, frame->sequence, put, context);
    crc = put_escaped(crc, frame->command, put, context);
    for (uint8_t i = 0; i < frame->length; i++)
        crc = put_escaped(crc, frame->payload[i], put, context);
    put_escaped(0, (uint8_t)(crc >> 8), put, context);
    put_escaped(0, (uint8_t)crc, put, context);
    put(context, FW_FRAME_MARK);
}
