#include "bus/i2c_master.h"

enum { SCL = 0x01, SDA_OUT = 0x02, SDA_IN = 0x04 };

/* Each of the three phases of a bit lasts 4 us: SCL is high for one, and low for two. */
#define CLOCK_DIVISOR 239
#define PHASE_NS 4000
#define SCL_LOW_NS 4700
#define BUS_FREE_NS 4700

/* Pulls these lines low and releases the others. An input does not see the idle clock. */
static void pull(struct stream *stream, uint8_t pins)
{
    STREAM_PUT(stream, OP_SET_LOW, 0, pins);
}

uint64_t i2c_byte_ns(const struct stream *stream)
{
    return 9 * stream->clock_ns * 3 / 2;
}

/* Before a first bit or after a last, SCL is low for one phase only. No idle clock can run then. */
static void stretch_low(struct stream *stream, uint8_t pins)
{
    for (unsigned ns = PHASE_NS; ns <= SCL_LOW_NS; ns += SET_BITS_NS)
        pull(stream, pins | SCL);
}

void i2c_start(struct stream *stream)
{
    pull(stream, SDA_OUT);
    stream_idle(stream, BUS_FREE_NS);
    stretch_low(stream, SDA_OUT);
}

void i2c_stop(struct stream *stream)
{
    stretch_low(stream, SDA_OUT);
    pull(stream, SDA_OUT);
    stream_idle(stream, BUS_FREE_NS);
    pull(stream, 0);
    stream_idle(stream, BUS_FREE_NS);
}

static void release_sda(struct stream *stream)
{
    STREAM_PUT(stream, OP_SET_LOW, SDA_OUT,
               stream->bus.port->chip->open_drain ? SCL | SDA_OUT : SCL);
}

void i2c_write(struct stream *stream, uint8_t byte, struct reply ack)
{
    if (stream->bus.port->chip->open_drain) {
        STREAM_PUT(stream, OP_WRITE_BYTES, 0, 0, byte);
    } else {
        /* Without open-drain outputs, a 1 is an input. */
        for (unsigned bit = 0x80; bit; bit >>= 1) {
            pull(stream, byte & bit ? SCL : SCL | SDA_OUT);
            STREAM_PUT(stream, OP_WRITE_BITS, 0, 0);
        }
        pull(stream, SCL);
    }
    release_sda(stream);
    STREAM_PUT(stream, OP_READ_BITS, 0);
    stream_expect(stream, ack);
    stream->bus.now_ns += i2c_byte_ns(stream);
}

void i2c_read_last(struct stream *stream, struct reply reply)
{
    STREAM_PUT(stream, OP_READ_BYTES, 0, 0);
    stream_expect(stream, reply);
    STREAM_PUT(stream, OP_WRITE_BITS, 0, 0xff);
    stream->bus.now_ns += i2c_byte_ns(stream);
}

static uint8_t look(struct stream *stream)
{
    uint8_t pins = 0xff;
    STREAM_PUT(stream, OP_GET_LOW);
    stream_expect(stream, (struct reply){.kind = REPLY_RAW, .sample.byte = &pins});
    stream_flush(stream);
    return pins;
}

/* SCL may be low, and a backpack in the middle of a byte may be holding SDA. */
static void free_bus(struct stream *stream, uint8_t pins)
{
    for (unsigned clocks = 0; clocks <= 9; clocks++) {
        if (!(pins & SCL) || !(pins & SDA_IN)) {
            stretch_low(stream, 0);
            STREAM_PUT(stream, OP_WRITE_BITS, 0, 0);
            stretch_low(stream, 0);
        }
        pull(stream, 0);
        stream_idle(stream, BUS_FREE_NS);
        pins = look(stream);
        if ((pins & SCL) && (pins & SDA_IN))
            return;
    }
    error_set(&stream->bus.error, ERROR_IO,
              "the I2C line %s is held low; check the wiring and the backpack's power",
              pins & SCL ? "SDA" : "SCL");
}

void i2c_begin(struct stream *stream, enum bus_entry entry)
{
    static const struct stream_setup setup = {CLOCK_DIVISOR, true, SCL | SDA_OUT | SDA_IN};
    struct bus *bus = &stream->bus;
    if (entry == BUS_FORCEFUL)
        bus_set_mode(bus, PORT_UART, 0);
    bus_set_mode(bus, PORT_MPSSE, 0);
    if (entry != BUS_TRUSTING)
        bus_empty_fifos(bus);
    stream_begin(stream, &setup);
    const uint8_t pins = look(stream);
    if (!(pins & SCL) || !(pins & SDA_IN))
        free_bus(stream, pins);
    pull(stream, 0);
    stream_idle(stream, BUS_FREE_NS);
}
