#include "bus/stream.h"

#include <string.h>

#define BAD_OPCODE_REPLY 0xfa
#define SLOWEST_BYTE_NS (4 * US) /* a set-bits command may take several us */
#define SPARE_BYTES 16
#define SPARE_REPLIES 4
#define COMMANDS_PER_PULSE 24

/* A write blocks until the chip has taken it, and must not run into libftdi's 5 s time-out. */
#define LONGEST_WRITE_NS SECOND

static void flush_unless_room(struct stream *stream, size_t commands)
{
    if (stream->size + commands * SPARE_BYTES > sizeof stream->bytes ||
        stream->reply_count + commands + SPARE_REPLIES > STREAM_MAX_REPLIES ||
        stream->bus.now_ns - stream->sent_ns > LONGEST_WRITE_NS - commands * MS)
        stream_flush(stream);
}

void stream_may_break(struct stream *stream)
{
    flush_unless_room(stream, COMMANDS_PER_PULSE);
}

void stream_put(struct stream *stream, const uint8_t *command, size_t size)
{
    flush_unless_room(stream, 1);
    /* A killed process stops between packets, so a command that spans none is never half sent. */
    const size_t packet = stream->bus.port->packet_bytes;
    while (stream->size % packet + size > packet)
        stream->bytes[stream->size++] = OP_ADAPTIVE_OFF;
    memcpy(stream->bytes + stream->size, command, size);
    stream->size += size;
    stream->ends_in_reply = false;
}

void stream_expect(struct stream *stream, struct reply reply)
{
    stream->replies[stream->reply_count++] = reply;
    stream->ends_in_reply = true;
}

void stream_begin(struct stream *stream, const struct stream_setup *setup)
{
    stream->size = stream->reply_count = 0;
    stream->sent_ns = stream->bus.now_ns;
    /* Two, since a command that someone left half sent swallows up to two bytes. */
    for (uint8_t bad = 0xaa; bad <= 0xab; bad++) {
        STREAM_PUT(stream, bad);
        stream_expect(stream, (struct reply){.kind = REPLY_LITERAL, .literal = BAD_OPCODE_REPLY});
        stream_expect(stream, (struct reply){.kind = REPLY_LITERAL, .literal = bad});
    }
    STREAM_PUT(stream, OP_FAST_CLOCK, OP_ADAPTIVE_OFF, OP_LOOPBACK_OFF,
               setup->three_phase ? OP_THREE_PHASE_ON : OP_THREE_PHASE_OFF);
    STREAM_PUT(stream, OP_DIVISOR, (uint8_t)setup->divisor, (uint8_t)(setup->divisor >> 8));
    if (stream->bus.port->chip->open_drain)
        STREAM_PUT(stream, OP_OPEN_DRAIN, setup->open_drain_pins, 0);
    /* 60 MHz / 2(1 + n) */
    stream->clock_ns = (setup->divisor + UINT64_C(1)) * 100 / 3;
}

void stream_idle(struct stream *stream, uint64_t duration_ns)
{
    uint64_t clocks = divide_up(duration_ns, stream->clock_ns);
    while (clocks) {
        const uint64_t eights = min_u64(clocks / 8, 0x1000);
        const uint64_t taken = eights ? eights * 8 : clocks;
        if (eights)
            STREAM_PUT(stream, OP_IDLE_BYTES, (uint8_t)(eights - 1), (uint8_t)((eights - 1) >> 8));
        else
            STREAM_PUT(stream, OP_IDLE_BITS, (uint8_t)(clocks - 1));
        stream->bus.now_ns += taken * stream->clock_ns;
        clocks -= taken;
    }
}

static void deliver(struct bus *bus, const struct reply *reply, uint8_t byte)
{
    switch (reply->kind) {
    case REPLY_LOW_BANK:
        sample_deliver(bus, &reply->sample, byte, 0x00ff);
        break;
    case REPLY_HIGH_BANK:
        sample_deliver(bus, &reply->sample, (unsigned)byte << 8, 0xff00);
        break;
    case REPLY_RAW:
        *reply->sample.byte = byte;
        break;
    case REPLY_LITERAL:
        if (byte != reply->literal)
            error_set(&bus->error, ERROR_OUT_OF_STEP,
                      "%s does not answer as an MPSSE; unplug it and plug it in again",
                      bus->port->label);
        break;
    case REPLY_ACK:
        if (byte & 1)
            error_set(&bus->error, ERROR_IO,
                      "no ACK from I2C address 0x%02x; check the backpack's power, SCL on D0, and "
                      "SDA on both D1 and D2",
                      reply->literal);
        break;
    }
}

void stream_flush(struct stream *stream)
{
    struct bus *bus = &stream->bus;
    if (stream->size && !bus_failed(bus)) {
        /* A write only queues; a reply is the one proof that the chip is through. */
        if (!stream->ends_in_reply) {
            stream->bytes[stream->size++] = OP_GET_LOW;
            stream_expect(stream, (struct reply){.kind = REPLY_LOW_BANK});
        }
        stream->bytes[stream->size++] = OP_SEND_NOW;
        const uint64_t work_ns =
            2 * (bus->now_ns - stream->sent_ns) + stream->size * SLOWEST_BYTE_NS;
        uint8_t answer[STREAM_MAX_REPLIES];
        if (bus->port->ops->write(bus->port, stream->bytes, stream->size, &bus->error) &&
            port_receive(bus->port, answer, stream->reply_count, work_ns, &bus->error))
            for (size_t i = 0; i < stream->reply_count && !bus_failed(bus); i++)
                deliver(bus, &stream->replies[i], answer[i]);
    }
    stream->size = stream->reply_count = 0;
    stream->sent_ns = bus->now_ns;
}
