/* An I2C master over MPSSE: D0 is SCL, and D1 and D2 joined are SDA. */
#include "bus/i2c/master.h"
#include "bus/mpsse.h"

enum { SCL = 0x01, SDA_OUT = 0x02, SDA_IN = 0x04 };

/* Each of the three phases of a bit lasts 4 us: SCL is high for one, and low for two. */
#define CLOCK_DIVISOR 239
#define PHASE_NS 4000
#define SCL_LOW_NS 4700
#define BUS_FREE_NS 4700
#define BYTE_NS (9 * 3 * PHASE_NS)

struct master {
    struct i2c_master master;
    struct mpsse mpsse;
    struct i2c_target target; /* of the open message */
};

static struct mpsse *queue_of(struct i2c_master *master)
{
    return &((struct master *)master)->mpsse;
}

/* Pulls these lines low, and releases the others by making them inputs. */
static void pull(struct mpsse *mpsse, uint8_t pins)
{
    MPSSE_PUT(mpsse, OP_SET_LOW, 0, pins);
}

/* The same, and keeps them so for this long. Idle clocks cannot time a wait, since D0 is SCL. */
static void pull_for(struct mpsse *mpsse, uint8_t pins, uint64_t duration_ns)
{
    pull(mpsse, pins);
    mpsse_hold(mpsse, 0, pins, duration_ns);
}

/* Keeps SCL low before a first bit or after a last. It gives the whole time, since no sheet says
 * how much of a bit's low time comes at each of its ends. */
static void stretch_low(struct mpsse *mpsse, uint8_t pins)
{
    pull_for(mpsse, pins | SCL, SCL_LOW_NS);
}

static void start(struct mpsse *mpsse)
{
    pull_for(mpsse, SDA_OUT, BUS_FREE_NS);
    stretch_low(mpsse, SDA_OUT);
}

static void stop(struct mpsse *mpsse)
{
    stretch_low(mpsse, SDA_OUT);
    pull_for(mpsse, SDA_OUT, BUS_FREE_NS);
    pull_for(mpsse, 0, BUS_FREE_NS);
}

static void release_sda(struct mpsse *mpsse)
{
    MPSSE_PUT(mpsse, OP_SET_LOW, SDA_OUT,
              stream_ftdi(mpsse->stream)->chip->open_drain ? SCL | SDA_OUT : SCL);
}

static void send_byte(struct mpsse *mpsse, uint8_t byte, struct reply ack)
{
    if (stream_ftdi(mpsse->stream)->chip->open_drain) {
        MPSSE_PUT(mpsse, OP_WRITE_BYTES, 0, 0, byte);
    } else {
        /* This chip has no open-drain outputs, so it sends a 1 by making SDA an input. */
        for (unsigned bit = 0x80; bit; bit >>= 1) {
            pull(mpsse, byte & bit ? SCL : SCL | SDA_OUT);
            MPSSE_PUT(mpsse, OP_WRITE_BITS, 0, 0);
        }
        pull(mpsse, SCL);
    }
    release_sda(mpsse);
    MPSSE_PUT(mpsse, OP_READ_BITS, 0);
    mpsse_expect(mpsse, ack);
    mpsse->stream->now_ns += BYTE_NS;
}

static uint8_t read_pins(struct mpsse *mpsse)
{
    uint8_t pins = 0xff;
    MPSSE_PUT(mpsse, OP_GET_LOW);
    mpsse_expect(mpsse, (struct reply){.kind = REPLY_SAMPLE, .sample.raw = &pins});
    mpsse_flush(mpsse);
    return pins;
}

/* Clocks the bus until both lines are high. A killed run may have left SCL low, and a backpack in
 * the middle of a byte may be holding SDA low. */
static void free_bus(struct mpsse *mpsse, uint8_t pins)
{
    for (unsigned clocks = 0; clocks <= 9; clocks++) {
        if (!(pins & SCL) || !(pins & SDA_IN)) {
            stretch_low(mpsse, 0);
            MPSSE_PUT(mpsse, OP_WRITE_BITS, 0, 0);
            stretch_low(mpsse, 0);
        }
        pull_for(mpsse, 0, BUS_FREE_NS);
        pins = read_pins(mpsse);
        if ((pins & SCL) && (pins & SDA_IN))
            return;
    }
    error_set(&mpsse->stream->error, ERROR_IO,
              "the I2C line %s is held low; check the wiring and the backpack's power",
              pins & SCL ? "SDA" : "SCL");
}

static void begin(struct i2c_master *master, enum bus_trust trust)
{
    static const struct mpsse_setup setup = {
        .divisor = CLOCK_DIVISOR, .three_phase = true, .open_drain_pins = SCL | SDA_OUT | SDA_IN};
    struct mpsse *mpsse = queue_of(master);
    struct stream *stream = master->stream;
    master->byte_ns = BYTE_NS;
    master->writing = false;
    if (master->clock_hz && master->clock_hz < SECOND / (3 * PHASE_NS))
        error_set(&stream->error, ERROR_USAGE,
                  "%s runs I2C at 83 kHz, and cannot be slowed; clock= is for a Linux bus",
                  stream->port->label);
    /* If a killed run has left SCL low, setting the mode might let go of it together with SDA. */
    pin_set found;
    const bool held = stream_glance_at_pins(stream, &found) && !(found & SCL);
    if (trust == BUS_FORCEFUL || (held && !mpsse_is_entered(stream, found))) {
        stream_set_mode(stream, FTDI_UART, 0);
        stream_set_mode(stream, FTDI_MPSSE, 0);
    } else if (!held) {
        stream_set_mode(stream, FTDI_MPSSE, 0);
    }
    if (trust != BUS_TRUSTING || held)
        stream_empty_fifos(stream);
    mpsse_begin(mpsse, stream, &setup);
    const uint8_t pins = read_pins(mpsse);
    if (!(pins & SCL) || !(pins & SDA_IN))
        free_bus(mpsse, pins);
    pull_for(mpsse, 0, BUS_FREE_NS);
}

static void idle(struct i2c_master *master, uint64_t until_ns)
{
    if (master->writing)
        stop(queue_of(master));
    master->writing = false;
    if (master->stream->now_ns < until_ns)
        mpsse_hold(queue_of(master), 0, 0, until_ns - master->stream->now_ns);
}

static void flush(struct i2c_master *master)
{
    idle(master, 0);
    mpsse_flush(queue_of(master));
}

static void open_message(struct i2c_master *master, struct i2c_target target, struct reply ack)
{
    idle(master, 0);
    start(queue_of(master));
    send_byte(queue_of(master), (uint8_t)(target.address << 1), ack);
    if (target.reg != I2C_NO_REGISTER)
        send_byte(queue_of(master), (uint8_t)target.reg, ack);
    master->writing = true;
    ((struct master *)master)->target = target;
}

static struct reply ack_of(struct i2c_target target)
{
    return (struct reply){.kind = target.optional ? REPLY_SAMPLE : REPLY_ACK,
                          .literal = target.address};
}

static void write_byte(struct i2c_master *master, struct i2c_target target, uint8_t byte)
{
    const struct reply ack = ack_of(target);
    if (!master->writing || !i2c_same_target(((struct master *)master)->target, target))
        open_message(master, target, ack);
    send_byte(queue_of(master), byte, ack);
}

static void read_byte(struct i2c_master *master, struct i2c_target target, struct sample sample)
{
    struct mpsse *mpsse = queue_of(master);
    const struct reply ack = ack_of(target);
    if (target.reg != I2C_NO_REGISTER)
        open_message(master, target, ack);
    idle(master, 0);
    start(mpsse);
    send_byte(mpsse, (uint8_t)(target.address << 1 | 1), ack);
    master->stream->sample_ns = master->stream->now_ns;
    MPSSE_PUT(mpsse, OP_READ_BYTES, 0, 0);
    mpsse_expect(mpsse, (struct reply){.kind = REPLY_SAMPLE, .sample = sample});
    /* A NACK, which tells the chip that this was the last byte. */
    MPSSE_PUT(mpsse, OP_WRITE_BITS, 0, 0xff);
    master->stream->now_ns += BYTE_NS;
    stop(mpsse);
}

/* An address with no data after it changes nothing in whatever answers. */
static void probe(struct i2c_master *master, const uint8_t *addresses, size_t count, bool *answers)
{
    uint8_t acks[INT8_MAX] = {0};
    for (size_t i = 0; i < count; i++)
        open_message(master, i2c_target(addresses[i], I2C_NO_REGISTER),
                     (struct reply){.kind = REPLY_SAMPLE, .sample.raw = &acks[i]});
    flush(master);
    for (size_t i = 0; i < count; i++)
        answers[i] = !(acks[i] & 1);
}

const struct i2c_master_ops i2c_mpsse = {
    .size = sizeof(struct master),
    .begin = begin,
    .write = write_byte,
    .read = read_byte,
    .probe = probe,
    .idle = idle,
    .flush = flush,
};
