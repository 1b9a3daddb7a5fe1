/*
 * The parallel bus in synchronous bitbang mode: one byte is one state of the pins, and waits are
 * padding. The chip answers each byte with the pins as they were just before it.
 */
#include "base/buffer.h"
#include "bus/internal.h"

#define STATUS_BYTES 2
#define MAX_LEVELS 1024
#define PULSE_LEVELS 8 /* more than any pulse of E has */
#define LONGEST_QUEUE_NS (100 * MS)
/* Longer than an FT232H or FT2232H takes to fill a packet at its slowest rate. */
#define LATENCY_MS 2
#define TRANSFER_NS (125 * US)
#define BYTE_STEP_NS 100 /* an FT232H or FT2232H can send a byte in any multiple of this */

/* A state of the pins, and how long it must last at least. */
struct level {
    uint8_t value;
    uint64_t duration_ns;
    struct sample sample;
};

struct bitbang {
    struct bus bus;
    uint8_t value;
    uint8_t direction;
    uint64_t byte_ns; /* the rate that the chip is set to; 0 before it is set */
    uint64_t sent_ns; /* the clock at the last flush */
    struct level levels[MAX_LEVELS];
    size_t count;
};

static size_t payload_bytes(const struct bitbang *self)
{
    return stream_ftdi(&self->bus.stream)->packet_bytes - STATUS_BYTES;
}

/* How many packets the queue fills at this rate. The last is padded, since this mode has no "send
 * now" command, and only a full packet of replies comes without waiting for the latency timer. */
static size_t count_packets(const struct bitbang *self, uint64_t byte_ns)
{
    size_t bytes = 0;
    for (size_t i = 0; i < self->count; i++)
        bytes += divide_up(self->levels[i].duration_ns, byte_ns);
    return divide_up(bytes, payload_bytes(self));
}

/* Picks the byte rate at which the queue ends soonest. Fast bytes make many packets, slow bytes
 * make the last packet's padding long, and a change of rate costs a control request. */
static void choose_rate(struct bitbang *self)
{
    struct bus *bus = &self->bus;
    const struct chip *chip = stream_ftdi(&bus->stream)->chip;
    uint64_t best_ns = chip->fastest_byte_ns;
    uint64_t least_ns = UINT64_MAX;
    for (uint64_t ns = chip->fastest_byte_ns; ns <= chip->slowest_byte_ns; ns += BYTE_STEP_NS) {
        const uint64_t packet_ns = payload_bytes(self) * ns + 2 * TRANSFER_NS;
        const uint64_t cost_ns =
            count_packets(self, ns) * packet_ns + (ns == self->byte_ns ? 0 : 4 * TRANSFER_NS);
        best_ns = cost_ns < least_ns ? ns : best_ns;
        least_ns = min_u64(least_ns, cost_ns);
    }
    if (best_ns != self->byte_ns && !stream_failed(&bus->stream))
        stream_ftdi(&bus->stream)
            ->ops->set_baud(stream_ftdi(&bus->stream),
                            (unsigned)(SECOND / best_ns / chip->bytes_per_baud),
                            &bus->stream.error);
    self->byte_ns = best_ns;
}

/* How many of these bytes to write at once. A killed process stops between USB packets, so none may
 * end within a pulse of E. */
static size_t cut_between_pulses(const struct bitbang *self, const uint8_t *bytes, size_t size)
{
    const pin_set enable = wiring_pins(&self->bus.wiring, LINES_ENABLE);
    const size_t packet = stream_ftdi(&self->bus.stream)->packet_bytes;
    size_t end = size > packet && (bytes[packet - 1] & enable) ? packet : size;
    while (end && (bytes[end - 1] & enable))
        end--;
    return end ? end : size;
}

/* Writes the bytes and reads the replies. It keeps the chip fed, but never has more replies
 * outstanding than the chip's FIFO holds. */
static void exchange(struct bitbang *self, struct buffer *bytes)
{
    struct bus *bus = &self->bus;
    const size_t packet = payload_bytes(self);
    const size_t window = stream_ftdi(&bus->stream)->chip->fifo_bytes / packet * packet;
    for (size_t sent = 0, received = 0; received < bytes->size && !stream_failed(&bus->stream);) {
        const size_t room = window - (sent - received);
        const size_t more = cut_between_pulses(
            self, bytes->data + sent, room < packet ? 0 : min_size(bytes->size - sent, room));
        if (more && !stream_ftdi(&bus->stream)
                         ->ops->write(stream_ftdi(&bus->stream), bytes->data + sent, more,
                                      &bus->stream.error))
            return;
        sent += more;
        /* Less than a packet of replies would wait for the latency timer. */
        if (sent < bytes->size && sent - received < packet)
            continue;
        /* Replies replace the bytes that caused them. */
        const size_t got =
            ftdi_port_receive_some(stream_ftdi(&bus->stream), bytes->data + received,
                                   min_size(packet, sent - received), 0, &bus->stream.error);
        /* The latency timer may have sent a short first packet. Padding makes up for it, so that
         * the last packet is full and comes at once. */
        if (!received && got < packet)
            buffer_fill(bytes, self->value, got);
        received += got;
    }
}

static void extend_level(struct bitbang *self, uint64_t duration_ns)
{
    self->levels[self->count - 1].duration_ns += duration_ns;
    self->bus.stream.now_ns += duration_ns;
}

/* Lengthens the last level to the chip's least, which is 1 us or more. That covers the set-up,
 * pulse and hold times, and two levels cover an E cycle. */
static void end_level(struct bitbang *self)
{
    const uint64_t least_ns = stream_ftdi(&self->bus.stream)->chip->level_ns;
    if (self->count && self->levels[self->count - 1].duration_ns < least_ns)
        extend_level(self, least_ns - self->levels[self->count - 1].duration_ns);
}

static void flush(struct bus *bus)
{
    struct bitbang *self = (struct bitbang *)bus;
    struct buffer bytes = {0};
    if (!self->count)
        return;
    end_level(self);
    choose_rate(self);
    for (size_t i = 0; i < self->count; i++)
        buffer_fill(&bytes, self->levels[i].value,
                    divide_up(self->levels[i].duration_ns, self->byte_ns));
    const size_t padding = count_packets(self, self->byte_ns) * payload_bytes(self) - bytes.size;
    buffer_fill(&bytes, self->value, padding);
    exchange(self, &bytes);
    for (size_t i = 0, end = 0; i < self->count && !stream_failed(&bus->stream); i++) {
        end += divide_up(self->levels[i].duration_ns, self->byte_ns);
        stream_deliver(&self->levels[i].sample, bytes.data[end - 1]);
    }
    buffer_free(&bytes);
    self->sent_ns = bus->stream.now_ns += padding * self->byte_ns;
    self->count = 0;
}

static void step(struct bitbang *self, unsigned value)
{
    end_level(self);
    /* A queue that is nearly full is sent between two pulses of E. */
    const bool in_pulse = wiring_lines(&self->bus.wiring, self->value) & LINES_ENABLE;
    const bool due = self->count + PULSE_LEVELS >= MAX_LEVELS ||
                     self->bus.stream.now_ns - self->sent_ns > LONGEST_QUEUE_NS;
    if (self->count == MAX_LEVELS || (due && !in_pulse))
        flush(&self->bus);
    self->value = (uint8_t)value;
    self->levels[self->count++] = (struct level){.value = self->value};
}

static void wait_until(struct bus *bus, uint64_t until_ns)
{
    struct bitbang *self = (struct bitbang *)bus;
    if (!self->count && bus->stream.now_ns < until_ns)
        step(self, self->value);
    if (bus->stream.now_ns < until_ns)
        extend_level(self, until_ns - bus->stream.now_ns);
}

/* Directions are set by a control request, which overtakes queued bytes. So the queue is sent
 * first. */
static void set_direction(struct bitbang *self, unsigned direction)
{
    if (direction == self->direction)
        return;
    flush(&self->bus);
    self->direction = (uint8_t)direction;
    stream_set_mode(&self->bus.stream, FTDI_BITBANG, direction);
    /* The pins' value is sent again, in case the change of mode cleared the output latch. */
    step(self, self->value);
}

static void drive(struct bus *bus, line_set driven, line_set high)
{
    struct bitbang *self = (struct bitbang *)bus;
    const unsigned value = pins_high(bus, high | (line_set)~driven);
    const unsigned direction = pins_outputs(bus, driven);
    /* If only data lines change direction and E is low, they may do so before their levels are set,
     * which saves a USB round trip. Any other line gets its level first. */
    if (!((direction ^ self->direction) & ~wiring_pins(&bus->wiring, LINES_DATA)) &&
        !(wiring_lines(&bus->wiring, self->value) & LINES_ENABLE))
        set_direction(self, direction);
    if (value != self->value)
        step(self, value);
    set_direction(self, direction);
}

static void sense(struct bus *bus, struct sample sample)
{
    struct bitbang *self = (struct bitbang *)bus;
    step(self, self->value);
    self->levels[self->count - 1].sample = sample;
    bus->stream.sample_ns = bus->stream.now_ns;
}

static void strobe(struct bus *bus, const struct strobe *strobe)
{
    struct bitbang *self = (struct bitbang *)bus;
    const line_set driven = pins_strobe_driven(strobe);
    const line_set levels = pins_strobe_levels(strobe);
    const unsigned value = pins_high(bus, levels);

    /* Data may change as E rises, which saves a step; RS and R/W may not. */
    if (((value ^ self->value) & wiring_pins(&bus->wiring, LINES_ADDRESS)) ||
        self->direction != pins_outputs(bus, driven))
        drive(bus, driven, levels);
    wait_until(bus, strobe->not_before_ns);
    step(self, value | wiring_pins(&bus->wiring, LINE(LINE_E + strobe->controller)));
    if (strobe->reply)
        sense(bus, pins_reply_of(bus, strobe));
    step(self, value);
}

static void enter(struct bitbang *self, pin_set outputs)
{
    struct bus *bus = &self->bus;
    struct ftdi_port *port = stream_ftdi(&bus->stream);
    self->direction = (uint8_t)outputs;
    stream_set_mode(&bus->stream, FTDI_BITBANG, self->direction);
    stream_empty_fifos(&bus->stream);
    if (!stream_failed(&bus->stream))
        port->ops->set_latency(port, LATENCY_MS, &bus->stream.error);
}

static void attach(struct bus *bus, enum bus_trust trust, struct bus_waits waits,
                   struct bus_found *found)
{
    struct bitbang *self = (struct bitbang *)bus;
    self->count = 0;
    self->byte_ns = 0;
    pin_set pins;
    const bool seen = stream_glance_at_pins(&bus->stream, &pins);
    const line_set levels = wiring_lines(&bus->wiring, pins);
    self->value = (uint8_t)(pins & pins_outputs(bus, LINES_ALL));
    pins_recognise(bus, pins, 0xff, found);
    /* If the pins are parked in this mode's pattern, the mode, the directions and the latency timer
     * are still as the last run set them. */
    self->direction = (uint8_t)pins_outputs(bus, LINES_ALL);
    if (found->parked && trust == BUS_TRUSTING)
        return;
    if (found->parked) {
        found->parked = false;
        enter(self, self->direction);
        wait_until(bus, bus->stream.now_ns + waits.power_up_ns);
        return;
    }

    /* The chip's output latch is unknown until a byte has been written. So only E is made an
     * output, which may then have either level. But if some program has stopped within a pulse, the
     * lines that it was driving are kept as they are until E has fallen. */
    const bool in_pulse = found->strobed && pins_are_held(bus, levels);
    const line_set held = !in_pulse                ? LINES_ENABLE
                          : levels & LINE(LINE_RW) ? LINES_ALL & ~LINES_DATA
                                                   : LINES_ALL;
    const bool resets = trust == BUS_FORCEFUL && !pins_are_held(bus, levels);
    pins_let_finish(bus, waits);
    if (resets)
        stream_set_mode(&bus->stream, FTDI_UART, 0);
    enter(self, in_pulse ? pins_outputs(bus, held) : wiring_pins(&bus->wiring, held));
    step(self, pins_high(bus, (levels | (line_set)~held) & (line_set)~LINES_ENABLE));
    set_direction(self, pins_outputs(bus, held));
    found->strobed |= resets || !seen;
}

static pin_set read_keys(struct bus *bus, enum bus_trust trust)
{
    (void)trust;
    return stream_read_pins(&bus->stream);
}

const struct bus_ops parallel_bitbang = {
    .size = sizeof(struct bitbang),
    .read_cost = READ_TURNAROUND,
    .attach = attach,
    .strobe = strobe,
    .wait = wait_until,
    .drive = drive,
    .sense = sense,
    .flush = flush,
    .read_keys = read_keys,
};
