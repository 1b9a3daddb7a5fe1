#include "bus/mpsse.h"

#include "bus/i2c/master.h"

#define BAD_OPCODE_REPLY 0xfa
#define SLOWEST_BYTE_NS (4 * US) /* a set-bits command may take several us */
#define SPARE_BYTES 16
#define SPARE_REPLIES 4

/* A write blocks until the chip has taken it, and must not run into libftdi's 5 s time-out. */
#define LONGEST_WRITE_NS SECOND

/* A real set-bits command takes ten times its least time. So beyond this, a wait by repeats takes
 * longer than the USB round trip that a wait on the host needs. */
#define LONGEST_REPEATS_NS (25 * US)

/* A killed process stops between USB packets. So a packet that has no room for the bytes is padded
 * with a harmless command. The room that is asked of the queue allows for the padding, and for any
 * replies. */
void mpsse_keep_together(struct mpsse *mpsse, size_t size)
{
    const size_t packet = stream_ftdi(mpsse->stream)->packet_bytes;
    if (mpsse->size + 2 * size + SPARE_BYTES > sizeof mpsse->bytes ||
        mpsse->reply_count + size + SPARE_REPLIES > MPSSE_MAX_REPLIES ||
        mpsse->stream->now_ns - mpsse->sent_ns > LONGEST_WRITE_NS - size * MS)
        mpsse_flush(mpsse);
    while (mpsse->size % packet + size > packet)
        mpsse->bytes[mpsse->size++] = OP_ADAPTIVE_OFF;
}

void mpsse_put(struct mpsse *mpsse, const uint8_t *command, size_t size)
{
    mpsse_keep_together(mpsse, size);
    memcpy(mpsse->bytes + mpsse->size, command, size);
    mpsse->size += size;
    mpsse->ends_in_reply = false;
}

void mpsse_expect(struct mpsse *mpsse, struct reply reply)
{
    mpsse->replies[mpsse->reply_count++] = reply;
    mpsse->ends_in_reply = true;
}

void mpsse_require(struct stream *stream, bool bitbang_would_do)
{
    if (!stream_ftdi(stream)->chip->mpsse)
        error_set(&stream->error, ERROR_USAGE, "%s has no MPSSE%s", stream->port->label,
                  bitbang_would_do ? "; use --mode bitbang" : ", which this wiring needs");
}

bool mpsse_is_entered(struct stream *stream, pin_set pins)
{
    static const uint8_t question = MPSSE_QUESTION;
    struct ftdi_port *port = stream_ftdi(stream);
    pin_set after;
    return port->ops->write(port, &question, 1, &stream->error) &&
           stream_glance_at_pins(stream, &after) && after == pins;
}

void mpsse_begin(struct mpsse *mpsse, struct stream *stream, const struct mpsse_setup *setup)
{
    mpsse->stream = stream;
    mpsse->size = mpsse->reply_count = 0;
    mpsse->sent_ns = mpsse->stream->now_ns;
    /* The chip answers a bad opcode with 0xfa and that opcode, which shows that it is in step. Two
     * are sent, since a command that another program left half sent may swallow up to two bytes. */
    for (uint8_t bad = 0xaa; bad <= 0xab; bad++) {
        MPSSE_PUT(mpsse, bad);
        mpsse_expect(mpsse, (struct reply){.kind = REPLY_LITERAL, .literal = BAD_OPCODE_REPLY});
        mpsse_expect(mpsse, (struct reply){.kind = REPLY_LITERAL, .literal = bad});
    }
    MPSSE_PUT(mpsse, OP_FAST_CLOCK, OP_ADAPTIVE_OFF, OP_LOOPBACK_OFF,
              setup->three_phase ? OP_THREE_PHASE_ON : OP_THREE_PHASE_OFF);
    MPSSE_PUT(mpsse, OP_DIVISOR, (uint8_t)setup->divisor, (uint8_t)(setup->divisor >> 8));
    if (stream_ftdi(mpsse->stream)->chip->open_drain)
        MPSSE_PUT(mpsse, OP_OPEN_DRAIN, setup->open_drain_pins, 0);
    /* The clock runs at 60 MHz / (2 * (1 + divisor)). */
    mpsse->clock_ns = (setup->divisor + UINT64_C(1)) * 100 / 3;
}

void mpsse_idle(struct mpsse *mpsse, uint64_t duration_ns)
{
    uint64_t clocks = divide_up(duration_ns, mpsse->clock_ns);
    while (clocks) {
        const uint64_t eights = min_u64(clocks / 8, 0x1000);
        const uint64_t taken = eights ? eights * 8 : clocks;
        if (eights)
            MPSSE_PUT(mpsse, OP_IDLE_BYTES, (uint8_t)(eights - 1), (uint8_t)((eights - 1) >> 8));
        else
            MPSSE_PUT(mpsse, OP_IDLE_BITS, (uint8_t)(clocks - 1));
        mpsse->stream->now_ns += taken * mpsse->clock_ns;
        clocks -= taken;
    }
}

void mpsse_hold(struct mpsse *mpsse, uint8_t value, uint8_t direction, uint64_t duration_ns)
{
    struct stream *stream = mpsse->stream;
    if (duration_ns > LONGEST_REPEATS_NS) {
        mpsse_flush(mpsse);
        stream_sleep(stream, duration_ns);
        mpsse->sent_ns = stream->now_ns;
        return;
    }
    for (uint64_t i = divide_up(duration_ns, SET_BITS_NS); i; i--) {
        MPSSE_PUT(mpsse, OP_SET_LOW, value, direction);
        stream->now_ns += SET_BITS_NS;
    }
}

static void deliver(struct stream *stream, const struct reply *reply, uint8_t byte)
{
    switch (reply->kind) {
    case REPLY_SAMPLE:
        stream_deliver(&reply->sample, byte);
        break;
    case REPLY_LITERAL:
        if (byte != reply->literal)
            error_set(&stream->error, ERROR_OUT_OF_STEP,
                      "%s does not answer as an MPSSE; unplug it and plug it in again",
                      stream->port->label);
        break;
    case REPLY_ACK:
        if (byte & 1)
            error_set(&stream->error, ERROR_IO, "no ACK from I2C address 0x%02x; " I2C_MPSSE_ADVICE,
                      reply->literal);
        break;
    }
}

void mpsse_flush(struct mpsse *mpsse)
{
    struct stream *stream = mpsse->stream;
    if (mpsse->size && !stream_failed(stream)) {
        /* A USB write returns once the chip has queued the bytes. Only a reply proves that it has
         * carried them out, so the stream always ends with a read. */
        if (!mpsse->ends_in_reply) {
            mpsse->bytes[mpsse->size++] = OP_GET_LOW;
            mpsse_expect(mpsse, (struct reply){.kind = REPLY_SAMPLE});
        }
        mpsse->bytes[mpsse->size++] = OP_SEND_NOW;
        const uint64_t work_ns =
            2 * (stream->now_ns - mpsse->sent_ns) + mpsse->size * SLOWEST_BYTE_NS;
        uint8_t answer[MPSSE_MAX_REPLIES];
        if (stream_ftdi(stream)->ops->write(stream_ftdi(stream), mpsse->bytes, mpsse->size,
                                            &stream->error) &&
            ftdi_port_receive(stream_ftdi(stream), answer, mpsse->reply_count, work_ns,
                              &stream->error))
            for (size_t i = 0; i < mpsse->reply_count && !stream_failed(stream); i++)
                deliver(stream, &mpsse->replies[i], answer[i]);
    }
    mpsse->size = mpsse->reply_count = 0;
    mpsse->sent_ns = stream->now_ns;
}
