#include "jig/lg-script.h"

#include "core/lg-each.h"
#include "core/lg-error.h"

#include <string.h>

#define MAX_LITERAL 120U
#define MIN_FILL 5U /* a shorter run takes less room as it is */
#define LONG_WAIT_US 20000U

/* Transfers in one frame. At the slowest, an 8080 byte takes the firmware about 12 µs. */
#define MAX_TRANSFERS 13000U

typedef struct {
    guint8 bytes[FW_MAX_PAYLOAD];
    guint length, reads, transfers;
    gboolean closed;
} Frame;

struct LgScript {
    GArray *frames;
};

LgScript *lg_script_new(void)
{
    LgScript *self = g_new0(LgScript, 1);
    self->frames = g_array_new(FALSE, TRUE, sizeof(Frame));
    g_array_set_size(self->frames, 1);
    return self;
}

void lg_script_free(LgScript *self)
{
    g_array_unref(self->frames);
    g_free(self);
}

static Frame *last_frame(const LgScript *self)
{
    return &g_array_index(self->frames, Frame, self->frames->len - 1);
}

/* A step is never split between frames. */
static void add_step(LgScript *self, const guint8 *head, gsize head_length, const guint8 *body,
                     gsize body_length, guint reads, guint transfers)
{
    Frame *frame = last_frame(self);
    if (frame->closed || frame->length + head_length + body_length > FW_MAX_PAYLOAD ||
        frame->reads + reads > FW_MAX_REPLY_DATA || frame->transfers + transfers > MAX_TRANSFERS) {
        g_array_set_size(self->frames, self->frames->len + 1);
        frame = last_frame(self);
    }
    memcpy(frame->bytes + frame->length, head, head_length);
    if (body_length > 0)
        memcpy(frame->bytes + frame->length + head_length, body, body_length);
    frame->length += (guint)(head_length + body_length);
    frame->reads += reads;
    frame->transfers += transfers;
}

static void add_literal(LgScript *self, guint8 op, const guint8 *bytes, gsize length)
{
    for (gsize done = 0; done < length; done += MAX_LITERAL) {
        guint8 head[] = {op, (guint8)MIN(length - done, MAX_LITERAL)};
        add_step(self, head, sizeof head, bytes + done, head[1], op == FW_OP_PROBE ? head[1] : 0,
                 head[1]);
    }
}

void lg_script_select(LgScript *self, guint chips)
{
    guint8 step[] = {FW_OP_SELECT, (guint8)chips};
    add_step(self, step, sizeof step, NULL, 0, 0, 0);
}

void lg_script_commands(LgScript *self, const guint8 *bytes, gsize length)
{
    add_literal(self, FW_OP_COMMAND, bytes, length);
}

void lg_script_command(LgScript *self, guint command)
{
    guint8 byte = (guint8)command;
    lg_script_commands(self, &byte, 1);
}

void lg_script_data(LgScript *self, const guint8 *bytes, gsize length)
{
    gsize written = 0;
    for (gsize at = 0, run; at < length; at += run) {
        for (run = 1; at + run < length && run < MAX_TRANSFERS && bytes[at + run] == bytes[at];)
            run++;
        if (run < MIN_FILL)
            continue;
        guint8 step[] = {FW_OP_FILL, (guint8)(run >> 8), (guint8)run, bytes[at]};
        add_literal(self, FW_OP_DATA, bytes + written, at - written);
        add_step(self, step, sizeof step, NULL, 0, 0, (guint)run);
        written = at + run;
    }
    add_literal(self, FW_OP_DATA, bytes + written, length - written);
}

void lg_script_repeat_data(LgScript *self, const guint8 *bytes, gsize length, guint times)
{
    g_autoptr(LgScript) once = lg_script_new();
    lg_script_data(once, bytes, length);

    const Frame *body = last_frame(once);
    gboolean fits = once->frames->len == 1 && body->length + 3 <= FW_MAX_PAYLOAD;
    while (times > 0) {
        guint now = fits ? MIN(MIN(times, 255), MAX_TRANSFERS / body->transfers) : 1;
        guint8 head[] = {FW_OP_REPEAT, (guint8)now, (guint8)body->length};
        if (now > 1)
            add_step(self, head, sizeof head, body->bytes, body->length, 0, now * body->transfers);
        else
            lg_script_data(self, bytes, length);
        times -= now;
    }
}

void lg_script_read(LgScript *self, gboolean data, guint count)
{
    guint8 step[] = {data ? FW_OP_READ_DATA : FW_OP_READ_STATUS, (guint8)count};
    g_assert(count <= FW_MAX_REPLY_DATA);
    if (count > 0)
        add_step(self, step, sizeof step, NULL, 0, count, count);
}

void lg_script_probe(LgScript *self, const guint8 *bytes, gsize length)
{
    add_literal(self, FW_OP_PROBE, bytes, length);
}

void lg_script_reset(LgScript *self)
{
    guint8 step = FW_OP_RESET;
    add_step(self, &step, 1, NULL, 0, 0, 0);
}

void lg_script_wait(LgScript *self, guint us)
{
    guint8 step[3] = {FW_OP_WAIT};
    fw_put16(step + 1, (guint16)((us + 9) / 10));
    if (us >= LONG_WAIT_US && last_frame(self)->transfers > 100)
        last_frame(self)->closed = TRUE;
    add_step(self, step, sizeof step, NULL, 0, 0, 0);
    last_frame(self)->closed = us >= LONG_WAIT_US;
}

GByteArray *lg_script_run(LgScript *self, LgJig *jig, GError **error)
{
    g_autoptr(GByteArray) read = g_byte_array_new();
    guint expected = 0;

    LG_EACH (Frame, frame, self->frames) {
        expected += frame->reads;
        if (!lg_jig_bus(jig, frame->bytes, frame->length, read, error))
            return NULL;
        if (read->len != expected)
            return lg_fail_null(
                error, STATION,
                _("the jig read %u bytes from the module instead of %u: flash its firmware again"),
                read->len, expected);
    }
    return g_steal_pointer(&read);
}

gboolean lg_script_send(LgScript *self, LgJig *jig, GError **error)
{
    g_autoptr(GByteArray) read = lg_script_run(self, jig, error);
    return read != NULL;
}
