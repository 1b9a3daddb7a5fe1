/*
 * The parallel bus in synchronous bitbang mode: one byte is one state of the pins, and waits are
 * padding. The chip answers each byte with the pins as they were just before it.
 */
#include "bus/backend.h"

#define STATUS_BYTES 2
#define LARGEST_PACKET 512
#define MAX_SAMPLES 256

struct bitbang {
    struct bus bus;
    uint8_t value;
    uint8_t direction;
    uint8_t bytes[32 * KIB + LARGEST_PACKET];
    size_t size;
    struct {
        size_t index;
        struct sample sample;
    } samples[MAX_SAMPLES];
    size_t sample_count;
};

static uint64_t byte_ns(const struct bus *bus)
{
    return SECOND / ((uint64_t)bus->port->chip->bitbang_baud * bus->port->chip->bytes_per_baud);
}

/* Keeps the chip fed, with never more replies outstanding than its FIFO holds. */
static void exchange(struct bitbang *self, size_t packet)
{
    struct bus *bus = &self->bus;
    const size_t window = bus->port->chip->fifo_bytes / packet * packet;
    size_t sent = 0;
    for (size_t received = 0; received < self->size && !bus_failed(bus);) {
        const size_t more = min_size(self->size - sent, window - (sent - received));
        if (more && !bus->port->ops->write(bus->port, self->bytes + sent, more, &bus->error))
            return;
        sent += more;
        /* Replies replace the bytes that caused them. */
        const size_t due = min_size(packet, sent - received);
        port_receive(bus->port, self->bytes + received, due, 0, &bus->error);
        received += due;
    }
}

static void flush(struct bus *bus)
{
    struct bitbang *self = (struct bitbang *)bus;
    const size_t packet = min_size(bus->port->packet_bytes, LARGEST_PACKET) - STATUS_BYTES;
    /* There is no "send now" in this mode, but a full packet does not wait for the timer. */
    for (; self->size % packet; bus->now_ns += byte_ns(bus))
        self->bytes[self->size++] = self->value;
    exchange(self, packet);
    for (size_t i = 0; i < self->sample_count && !bus_failed(bus); i++)
        sample_deliver(bus, &self->samples[i].sample, self->bytes[self->samples[i].index], 0xff);
    self->size = self->sample_count = 0;
}

static void put(struct bitbang *self)
{
    self->bytes[self->size++] = self->value;
    self->bus.now_ns += byte_ns(&self->bus);
}

static void make_room(struct bitbang *self)
{
    enum { SPARE_BYTES = 16 };
    if (self->size + SPARE_BYTES + LARGEST_PACKET > sizeof self->bytes ||
        self->sample_count == MAX_SAMPLES)
        flush(&self->bus);
}

/* A step lasts 1 us or more: longer than any part of the bus envelope, and half an E cycle. */
static void step(struct bitbang *self, unsigned value)
{
    make_room(self);
    self->value = (uint8_t)value;
    for (unsigned i = 0; i < self->bus.port->chip->step_bytes; i++)
        put(self);
}

static void wait_until(struct bus *bus, uint64_t until_ns)
{
    while (bus->now_ns < until_ns) {
        make_room((struct bitbang *)bus);
        put((struct bitbang *)bus);
    }
}

/* A control request overtakes queued bytes, so the stream has to finish first. */
static void set_direction(struct bitbang *self, unsigned direction)
{
    if (direction == self->direction)
        return;
    flush(&self->bus);
    self->direction = (uint8_t)direction;
    bus_set_mode(&self->bus, PORT_BITBANG, direction);
    /* Said again, so that the next strobe does not rest on the latch having kept its value. */
    step(self, self->value);
}

static void drive(struct bus *bus, line_set driven, line_set high)
{
    struct bitbang *self = (struct bitbang *)bus;
    const unsigned value = wiring_pins(&bus->wiring, high | (line_set)~driven);
    if (value != self->value)
        step(self, value);
    set_direction(self, wiring_pins(&bus->wiring, driven));
}

static void sense(struct bus *bus, struct sample sample)
{
    struct bitbang *self = (struct bitbang *)bus;
    step(self, self->value);
    bus->sample_ns = bus->now_ns;
    self->samples[self->sample_count].index = self->size - 1;
    self->samples[self->sample_count++].sample = sample;
}

static void strobe(struct bus *bus, const struct strobe *strobe)
{
    struct bitbang *self = (struct bitbang *)bus;
    const line_set driven = strobe_driven(strobe);
    const line_set levels = strobe_levels(bus, strobe);
    const unsigned value = wiring_pins(&bus->wiring, levels);

    /* Data may change as E rises, which saves a step; RS and R/W may not. */
    if (((value ^ self->value) & wiring_pins(&bus->wiring, LINES_ADDRESS)) ||
        self->direction != wiring_pins(&bus->wiring, driven))
        drive(bus, driven, levels);
    wait_until(bus, strobe->not_before_ns);
    step(self, value | wiring_pins(&bus->wiring, LINE(LINE_E + strobe->controller)));
    if (strobe->reply)
        sense(bus, (struct sample){.byte = strobe->reply, .part = strobe->part});
    step(self, value);
}

static void enter(struct bitbang *self, line_set driven)
{
    struct bus *bus = &self->bus;
    struct port *port = bus->port;
    self->direction = (uint8_t)wiring_pins(&bus->wiring, driven);
    bus_set_mode(bus, PORT_BITBANG, self->direction);
    bus_empty_fifos(bus);
    if (!bus_failed(bus) && port->ops->set_baud(port, port->chip->bitbang_baud, &bus->error))
        port->ops->set_latency(port, 1, &bus->error);
}

/*
 * The output latch is unknown until a byte has been written, so a pin only becomes an output here
 * if it seems to be one already.
 */
static void attach(struct bus *bus, enum bus_entry entry, uint64_t power_up_ns,
                   struct bus_found *found)
{
    struct bitbang *self = (struct bitbang *)bus;
    self->size = self->sample_count = 0;
    const line_set levels = bus_read_pins(bus);
    self->value = (uint8_t)wiring_pins(&bus->wiring, levels);
    bus_recognise(bus, levels, LINES_ALL, found);
    if (found->parked) {
        enter(self, LINES_ALL);
        found->parked = entry == BUS_TRUSTING;
        wait_until(bus, bus->now_ns + (found->parked ? 0 : power_up_ns));
        return;
    }

    line_set held = 0;
    if (bus_is_held(bus, levels) && !(levels & LINES_ENABLE))
        held = LINES_ENABLE;
    else if (bus_is_held(bus, levels))
        held = levels & LINE(LINE_RW) ? LINES_ALL & ~LINES_DATA : LINES_ALL;
    if (entry == BUS_FORCEFUL && !held)
        bus_set_mode(bus, PORT_UART, 0);
    enter(self, held);

    /* Whatever was released is high by now, E perhaps too. */
    const line_set kept =
        (bus_read_pins(bus) & (line_set)~LINE(LINE_BL)) | bus_backlight_level(bus);
    found->strobed = kept & LINES_ENABLE;
    step(self, wiring_pins(&bus->wiring, kept));
    set_direction(self, wiring_pins(&bus->wiring, held | LINE(LINE_BL)));
    wait_until(bus, bus->now_ns + power_up_ns);
    drive(bus, held | LINE(LINE_BL) | LINES_ENABLE, kept & (line_set)~LINES_ENABLE);
}

const struct bus_ops bus_bitbang = {
    sizeof(struct bitbang), true, attach, strobe, wait_until, drive, sense, flush};
