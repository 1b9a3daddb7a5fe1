/* The parallel bus over MPSSE: set-bits commands for the edges, idle clocks for the waits. */
#include "bus/entry.h"
#include "bus/mpsse.h"
#include "bus/wiring/check.h"

#define CLOCK_PIN 1u
#define CLOCK_DIVISOR 14 /* 2 MHz */
#define PULSE_BYTES 56   /* the most that is sent from a rise of E to its fall */

static const struct mpsse_setup setup = {.divisor = CLOCK_DIVISOR};

/* `value` and `direction` hold both banks of pins: ADBUS in the low byte, and ACBUS in the high. */
struct parallel {
    struct bus bus;
    struct mpsse mpsse;
    uint16_t value;
    uint16_t direction;
    bool known;
    uint64_t rose_ns;
};

static void put_bank(struct parallel *self, enum opcode opcode, unsigned value, unsigned direction)
{
    MPSSE_PUT(&self->mpsse, (uint8_t)opcode, (uint8_t)value, (uint8_t)direction);
    self->bus.stream.now_ns += SET_BITS_NS;
}

/* Waits without moving any line. */
static void hold(struct parallel *self, uint64_t duration_ns)
{
    mpsse_hold(&self->mpsse, (uint8_t)self->value, (uint8_t)self->direction, duration_ns);
}

static void drive(struct bus *bus, line_set driven, line_set high)
{
    struct parallel *self = (struct parallel *)bus;
    /* A line that is being released is given a high level. The chip changes levels before
     * directions, so a low one would make a glitch. */
    const uint16_t value = (uint16_t)pins_high(bus, high | (line_set)~driven);
    /* An unused D0 is an output, since only then does the datasheet promise the idle clock. */
    const uint16_t direction =
        (uint16_t)(pins_outputs(bus, driven) | (CLOCK_PIN & ~wiring_pins(&bus->wiring, LINES_ALL)));
    const unsigned changed =
        self->known ? (unsigned)((value ^ self->value) | (direction ^ self->direction)) : 0xffff;
    /* A pulse is sent whole, so that not even a killed run leaves E high. */
    if (changed & value & wiring_pins(&bus->wiring, LINES_ENABLE))
        mpsse_keep_together(&self->mpsse, PULSE_BYTES);
    self->value = value;
    self->direction = direction;
    self->known = true;
    if ((changed & 0xff00) && (pins_outputs(bus, LINES_ALL) | wiring_key_pins(&bus->wiring)) > 0xff)
        put_bank(self, OP_SET_HIGH, value >> 8, direction >> 8);
    if (changed & 0x00ff)
        put_bank(self, OP_SET_LOW, value, direction);
}

/* Whether idle clocks may run, which toggle D0. It must be an output, and E must be held low, so
 * that the LCD ignores it. Nor may it be the pin of E or a lamp, as it is when the self-test looks
 * for crossed wires. */
static bool may_clock(const struct parallel *self)
{
    const pin_set enable = wiring_pins(&self->bus.wiring, LINES_ENABLE);
    return (self->direction & CLOCK_PIN & ~pins_outputs(&self->bus, LINES_ENABLE)) &&
           (self->direction & ~self->value & enable) == enable;
}

/* The set-up time is given again once the clock has stopped. */
static void wait_until(struct bus *bus, uint64_t until_ns)
{
    struct parallel *self = (struct parallel *)bus;
    if (until_ns <= bus->stream.now_ns)
        return;
    if (!may_clock(self)) {
        hold(self, until_ns - bus->stream.now_ns);
        return;
    }
    mpsse_idle(&self->mpsse, until_ns - bus->stream.now_ns);
    hold(self, BUS_SETUP_NS);
}

static void read_banks(struct parallel *self, pin_set pins, struct sample sample)
{
    self->bus.stream.sample_ns = self->bus.stream.now_ns;
    if (pins & 0x00ff) {
        MPSSE_PUT(&self->mpsse, OP_GET_LOW);
        mpsse_expect(&self->mpsse, (struct reply){.kind = REPLY_SAMPLE, .sample = sample});
    }
    if (pins & 0xff00) {
        sample.first_pin = 8;
        MPSSE_PUT(&self->mpsse, OP_GET_HIGH);
        mpsse_expect(&self->mpsse, (struct reply){.kind = REPLY_SAMPLE, .sample = sample});
    }
}

static void strobe(struct bus *bus, const struct strobe *strobe)
{
    struct parallel *self = (struct parallel *)bus;
    const line_set driven = pins_strobe_driven(strobe);
    const line_set levels = pins_strobe_levels(strobe);
    const uint64_t rise_ns = max_u64(strobe->not_before_ns, self->rose_ns + BUS_E_CYCLE_NS);
    /* A read releases a data line on D0 only for its pulse, so that the waits can use the clock. */
    const line_set resting = driven | wiring_lines(&bus->wiring, CLOCK_PIN);

    drive(bus, resting, levels);
    if (rise_ns > bus->stream.now_ns + BUS_SETUP_NS)
        wait_until(bus, rise_ns - BUS_SETUP_NS);
    else
        hold(self, BUS_SETUP_NS);
    if (rise_ns > bus->stream.now_ns)
        hold(self, rise_ns - bus->stream.now_ns);

    drive(bus, driven, levels);
    drive(bus, driven, levels | LINE(LINE_E + strobe->controller));
    self->rose_ns = bus->stream.now_ns;
    hold(self, BUS_E_HIGH_NS);
    if (strobe->reply)
        read_banks(self, wiring_pins(&bus->wiring, LINES_DATA), pins_reply_of(bus, strobe));
    drive(bus, driven, levels);
    hold(self, BUS_HOLD_NS);
    drive(bus, resting, levels);
}

static void sense(struct bus *bus, struct sample sample)
{
    struct parallel *self = (struct parallel *)bus;
    hold(self, BUS_E_HIGH_NS);
    read_banks(self, pins_outputs(bus, LINES_ALL), sample);
    self->rose_ns = bus->stream.now_ns;
}

static void flush(struct bus *bus)
{
    mpsse_flush(&((struct parallel *)bus)->mpsse);
}

/*
 * The pins may be floating, or wherever another run left them. Holds each line where it is, waits
 * until the LCD has powered up, and then lowers E by itself.
 */
static void take_over(struct parallel *self, line_set levels, uint64_t powered_ns)
{
    struct bus *bus = &self->bus;
    const bool lcd_drives = (levels & LINES_ENABLE) && (levels & LINE(LINE_RW));
    const line_set low = (line_set)(~levels & (lcd_drives ? ~LINES_DATA : LINES_ALL));
    drive(bus, low, 0);
    wait_until(bus, max_u64(powered_ns, bus->stream.now_ns + BUS_E_CYCLE_NS));
    drive(bus, low | LINES_ENABLE, 0);
    hold(self, BUS_SETUP_NS);
    self->rose_ns = bus->stream.now_ns;
}

/* Writes the parked levels again. The pins do not move, but the chip's registers, which cannot be
 * read, are then known. */
static void resume(struct bus *bus, pin_set pins, const struct bus_found *found)
{
    bus->lit = found->light_known ? found->lit : bus->lit;
    drive(bus, LINES_ALL, wiring_lines(&bus->wiring, pins));
}

static void open_bus(struct bus *bus, enum bus_trust trust)
{
    struct error ignored;
    (void)trust;
    mpsse_require(&bus->stream, wiring_check_mode(&bus->wiring, MODE_BITBANG, &ignored));
}

static void attach(struct bus *bus, enum bus_trust trust, struct bus_waits waits,
                   struct bus_found *found)
{
    struct parallel *self = (struct parallel *)bus;
    self->known = false;
    mpsse_begin(&self->mpsse, &bus->stream, &setup);

    /* If the pins are parked in this mode's pattern, the chip is still in MPSSE mode. The mode is
     * not set again, since the sheets do not say what that does to the pins. */
    pin_set pins;
    const bool seen = stream_glance_at_pins(&bus->stream, &pins);
    pins_recognise(bus, pins, 0xff, found);
    if (found->parked && trust == BUS_TRUSTING) {
        resume(bus, pins, found);
        return;
    }

    const uint64_t powered_ns = bus->stream.now_ns + waits.power_up_ns;
    const enum entry entry = trust == BUS_FORCEFUL ? ENTRY_BY_RESET
                             : found->parked       ? entry_ask(bus, pins, seen)
                                                   : entry_choose(bus, pins, seen);
    /* If the parked pattern is on ACBUS, it may yet be found, and then no wait is needed. */
    if (entry == ENTRY_BY_RESET || wiring_pins(&bus->wiring, LINES_PARKED) <= 0xff)
        pins_let_finish(bus, waits);
    const bool strobed = entry_make(bus, entry, pins);
    pins = 0;
    read_banks(self, pins_outputs(bus, LINES_ALL), (struct sample){.pins = &pins});
    flush(bus);

    pins_recognise(bus, pins, 0xffff, found);
    found->strobed |= strobed && !found->parked;
    found->parked = found->parked && trust == BUS_TRUSTING;
    if (found->parked)
        resume(bus, pins, found);
    else
        take_over(self, wiring_lines(&bus->wiring, pins), powered_ns);
}

/* Keys on ACBUS can be read only in MPSSE mode. After a plug-in, entering that mode only releases
 * pins, which their pull-ups then keep high. */
static pin_set read_keys(struct bus *bus, enum bus_trust trust)
{
    const pin_set keys = wiring_key_pins(&bus->wiring);
    if (keys <= 0xff)
        return stream_read_pins(&bus->stream);
    struct bus_found found;
    pin_set pins;
    const bool seen = stream_glance_at_pins(&bus->stream, &pins);
    pins_recognise(bus, pins, 0xff, &found);
    if (!found.parked || trust == BUS_FORCEFUL)
        entry_make(bus, trust == BUS_FORCEFUL ? ENTRY_BY_RESET : entry_ask(bus, pins, seen), pins);
    mpsse_begin(&((struct parallel *)bus)->mpsse, &bus->stream, &setup);
    pins = 0;
    read_banks((struct parallel *)bus, keys, (struct sample){.pins = &pins});
    flush(bus);
    return pins;
}

const struct bus_ops parallel_mpsse = {
    .size = sizeof(struct parallel),
    .read_cost = READ_CHEAP,
    .parks_db4_high = true,
    .open = open_bus,
    .attach = attach,
    .strobe = strobe,
    .wait = wait_until,
    .drive = drive,
    .sense = sense,
    .flush = flush,
    .read_keys = read_keys,
};
