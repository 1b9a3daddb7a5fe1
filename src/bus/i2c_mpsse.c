#include "bus/i2c_mpsse.h"

enum { SCL = 0x01, SDA_OUT = 0x02, SDA_IN = 0x04 };

/* Each of the three phases of a bit lasts 4 us: SCL is high for one, and low for two. */
#define CLOCK_DIVISOR 239
#define PHASE_NS 4000
#define SCL_LOW_NS 4700
#define BUS_FREE_NS 4700

/* Pulls these lines low and releases the others. An input does not see the idle clock. */
static void pull(struct mpsse *mpsse, uint8_t pins)
{
    MPSSE_PUT(mpsse, OP_SET_LOW, 0, pins);
}

uint64_t i2c_byte_ns(const struct mpsse *mpsse)
{
    return 9 * mpsse->clock_ns * 3 / 2;
}

/* Before a first bit or after a last, SCL is low for one phase only. No idle clock can run then. */
static void stretch_low(struct mpsse *mpsse, uint8_t pins)
{
    for (unsigned ns = PHASE_NS; ns <= SCL_LOW_NS; ns += SET_BITS_NS)
        pull(mpsse, pins | SCL);
}

void i2c_start(struct mpsse *mpsse)
{
    pull(mpsse, SDA_OUT);
    mpsse_idle(mpsse, BUS_FREE_NS);
    stretch_low(mpsse, SDA_OUT);
}

void i2c_stop(struct mpsse *mpsse)
{
    stretch_low(mpsse, SDA_OUT);
    pull(mpsse, SDA_OUT);
    mpsse_idle(mpsse, BUS_FREE_NS);
    pull(mpsse, 0);
    mpsse_idle(mpsse, BUS_FREE_NS);
}

static void release_sda(struct mpsse *mpsse)
{
    MPSSE_PUT(mpsse, OP_SET_LOW, SDA_OUT, mpsse->bus.port->chip->open_drain ? SCL | SDA_OUT : SCL);
}

void i2c_write(struct mpsse *mpsse, uint8_t byte, struct reply ack)
{
    if (mpsse->bus.port->chip->open_drain) {
        MPSSE_PUT(mpsse, OP_WRITE_BYTES, 0, 0, byte);
    } else {
        /* Without open-drain outputs, a 1 is an input. */
        for (unsigned bit = 0x80; bit; bit >>= 1) {
            pull(mpsse, byte & bit ? SCL : SCL | SDA_OUT);
            MPSSE_PUT(mpsse, OP_WRITE_BITS, 0, 0);
        }
        pull(mpsse, SCL);
    }
    release_sda(mpsse);
    MPSSE_PUT(mpsse, OP_READ_BITS, 0);
    mpsse_expect(mpsse, ack);
    mpsse->bus.now_ns += i2c_byte_ns(mpsse);
}

void i2c_read_last(struct mpsse *mpsse, struct reply reply)
{
    MPSSE_PUT(mpsse, OP_READ_BYTES, 0, 0);
    mpsse_expect(mpsse, reply);
    MPSSE_PUT(mpsse, OP_WRITE_BITS, 0, 0xff);
    mpsse->bus.now_ns += i2c_byte_ns(mpsse);
}

static uint8_t look(struct mpsse *mpsse)
{
    uint8_t pins = 0xff;
    MPSSE_PUT(mpsse, OP_GET_LOW);
    mpsse_expect(mpsse, (struct reply){.kind = REPLY_RAW, .sample.byte = &pins});
    mpsse_flush(mpsse);
    return pins;
}

/* SCL may be low, and a backpack in the middle of a byte may be holding SDA. */
static void free_bus(struct mpsse *mpsse, uint8_t pins)
{
    for (unsigned clocks = 0; clocks <= 9; clocks++) {
        if (!(pins & SCL) || !(pins & SDA_IN)) {
            stretch_low(mpsse, 0);
            MPSSE_PUT(mpsse, OP_WRITE_BITS, 0, 0);
            stretch_low(mpsse, 0);
        }
        pull(mpsse, 0);
        mpsse_idle(mpsse, BUS_FREE_NS);
        pins = look(mpsse);
        if ((pins & SCL) && (pins & SDA_IN))
            return;
    }
    error_set(&mpsse->bus.error, ERROR_IO,
              "the I2C line %s is held low; check the wiring and the backpack's power",
              pins & SCL ? "SDA" : "SCL");
}

void i2c_begin(struct mpsse *mpsse, enum bus_entry entry)
{
    static const struct mpsse_setup setup = {CLOCK_DIVISOR, true, SCL | SDA_OUT | SDA_IN};
    struct bus *bus = &mpsse->bus;
    if (entry == BUS_FORCEFUL)
        bus_set_mode(bus, PORT_UART, 0);
    bus_set_mode(bus, PORT_MPSSE, 0);
    if (entry != BUS_TRUSTING)
        bus_empty_fifos(bus);
    mpsse_begin(mpsse, &setup);
    const uint8_t pins = look(mpsse);
    if (!(pins & SCL) || !(pins & SDA_IN))
        free_bus(mpsse, pins);
    pull(mpsse, 0);
    mpsse_idle(mpsse, BUS_FREE_NS);
}
