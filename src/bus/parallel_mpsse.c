/* The parallel bus over MPSSE: set-bits commands for the edges, idle clocks for the waits. */
#include "bus/mpsse.h"

#define CLOCK_PIN 1u
#define CLOCK_DIVISOR 14 /* 2 MHz, so that one clock is one E pulse */

/* The pins of both banks; ACBUS is the high byte. */
struct parallel {
    struct bus bus;
    struct mpsse mpsse;
    uint16_t value;
    uint16_t direction;
    bool known;
    uint64_t rose_ns;
};

static bool uses_high_bank(const struct bus *bus, line_set lines)
{
    return wiring_pins(&bus->wiring, lines) > 0xff;
}

static void put_bank(struct parallel *self, enum opcode opcode, unsigned value, unsigned direction)
{
    MPSSE_PUT(&self->mpsse, (uint8_t)opcode, (uint8_t)value, (uint8_t)direction);
    self->bus.now_ns += SET_BITS_NS;
}

static void repeat_for(struct parallel *self, uint64_t duration_ns)
{
    for (uint64_t i = divide_up(duration_ns, SET_BITS_NS); i; i--)
        put_bank(self, OP_SET_LOW, self->value, self->direction);
}

static void drive(struct bus *bus, line_set driven, line_set high)
{
    struct parallel *self = (struct parallel *)bus;
    /* A released line goes high, so that the value, which changes first, makes no glitch. */
    const uint16_t value = wiring_pins(&bus->wiring, high | (line_set)~driven);
    /* An unused D0 is an output, since only then does the datasheet promise the idle clock. */
    const uint16_t direction = (uint16_t)(wiring_pins(&bus->wiring, driven) |
                                          (CLOCK_PIN & ~wiring_pins(&bus->wiring, LINES_ALL)));
    const unsigned changed =
        self->known ? (unsigned)((value ^ self->value) | (direction ^ self->direction)) : 0xffff;
    self->value = value;
    self->direction = direction;
    self->known = true;
    if ((changed & 0xff00) && uses_high_bank(bus, LINES_ALL))
        put_bank(self, OP_SET_HIGH, value >> 8, direction >> 8);
    if (changed & 0x00ff)
        put_bank(self, OP_SET_LOW, value, direction);
}

/* Whether an idle clock would move a line that is held low, which nothing else can hold. */
static bool clock_pin_is_held_low(const struct parallel *self)
{
    return wiring_lines(&self->bus.wiring, self->direction & ~self->value & CLOCK_PIN);
}

/*
 * Waits without moving any line, as it must while E is high. A line on D0 is left to its pull-up
 * while the clock runs. If that line has to stay low, only the commands' own length is left.
 */
static void hold(struct parallel *self, uint64_t duration_ns)
{
    const bool in_use = wiring_lines(&self->bus.wiring, self->direction & CLOCK_PIN);
    if (clock_pin_is_held_low(self)) {
        repeat_for(self, duration_ns);
        return;
    }
    if (in_use)
        put_bank(self, OP_SET_LOW, self->value, self->direction & ~CLOCK_PIN);
    mpsse_idle(&self->mpsse, duration_ns);
    if (in_use)
        put_bank(self, OP_SET_LOW, self->value, self->direction);
}

/* With E low, a line on D0 may toggle; the setup time starts again when the clock stops. */
static void wait_until(struct bus *bus, uint64_t until_ns)
{
    struct parallel *self = (struct parallel *)bus;
    if (until_ns <= bus->now_ns)
        return;
    mpsse_idle(&self->mpsse, until_ns - bus->now_ns);
    repeat_for(self, BUS_SETUP_NS);
}

static void read_banks(struct parallel *self, line_set lines, struct sample sample)
{
    const uint16_t pins = wiring_pins(&self->bus.wiring, lines);
    self->bus.sample_ns = self->bus.now_ns;
    if (pins & 0x00ff) {
        MPSSE_PUT(&self->mpsse, OP_GET_LOW);
        mpsse_expect(&self->mpsse, (struct reply){.kind = REPLY_LOW_BANK, .sample = sample});
    }
    if (pins & 0xff00) {
        MPSSE_PUT(&self->mpsse, OP_GET_HIGH);
        mpsse_expect(&self->mpsse, (struct reply){.kind = REPLY_HIGH_BANK, .sample = sample});
    }
}

static void strobe(struct bus *bus, const struct strobe *strobe)
{
    struct parallel *self = (struct parallel *)bus;
    const line_set driven = bus_strobe_driven(strobe);
    const line_set levels = bus_strobe_levels(bus, strobe);
    const uint64_t rise_ns = max_u64(strobe->not_before_ns, self->rose_ns + BUS_E_CYCLE_NS);

    drive(bus, driven, levels);
    if (rise_ns > bus->now_ns + BUS_SETUP_NS)
        wait_until(bus, rise_ns - BUS_SETUP_NS);
    else
        repeat_for(self, BUS_SETUP_NS);
    if (rise_ns > bus->now_ns)
        repeat_for(self, rise_ns - bus->now_ns);

    mpsse_may_break(&self->mpsse);
    drive(bus, driven, levels | LINE(LINE_E + strobe->controller));
    self->rose_ns = bus->now_ns;
    hold(self, BUS_E_HIGH_NS);
    if (strobe->reply)
        read_banks(self, LINES_DATA, (struct sample){.byte = strobe->reply, .part = strobe->part});
    drive(bus, driven, levels);
    repeat_for(self, BUS_HOLD_NS);
}

static void sense(struct bus *bus, struct sample sample)
{
    struct parallel *self = (struct parallel *)bus;
    hold(self, 2 * US);
    read_banks(self, LINES_ALL, sample);
    self->rose_ns = bus->now_ns;
}

static void flush(struct bus *bus)
{
    mpsse_flush(&((struct parallel *)bus)->mpsse);
}

/*
 * The pins may be floating, or wherever a killed run left them. Holds each line where it is, waits
 * for the LCD to have powered up, and then lowers E by itself.
 */
static void take_over(struct parallel *self, line_set levels, uint64_t power_up_ns)
{
    struct bus *bus = &self->bus;
    const bool lcd_drives = (levels & LINES_ENABLE) && (levels & LINE(LINE_RW));
    const line_set low = (line_set)(~levels & (lcd_drives ? ~LINES_DATA : LINES_ALL));
    const line_set light = bus_backlight_level(bus);
    drive(bus, low | LINE(LINE_BL), light);
    /* A line that is held low shows that the power has been on for a while. */
    const bool fresh = !clock_pin_is_held_low(self);
    hold(self, fresh ? power_up_ns : BUS_E_CYCLE_NS);
    drive(bus, low | LINE(LINE_BL) | LINES_ENABLE, light);
    repeat_for(self, BUS_SETUP_NS);
    self->rose_ns = bus->now_ns;
    wait_until(bus, bus->now_ns + (fresh ? 0 : power_up_ns));
}

/*
 * Entering MPSSE from another mode lets go of every pin at once, and E without a pull-down would
 * rise along with RS and R/W. Bitbang mode can let go of those first, and hold E meanwhile.
 */
static void hand_over(struct bus *bus, line_set levels)
{
    if (!(levels & LINES_ENABLE) && bus_is_held(bus, levels) &&
        !uses_high_bank(bus, LINES_ADDRESS | LINES_ENABLE))
        bus_set_mode(bus, PORT_BITBANG, wiring_pins(&bus->wiring, LINES_ENABLE));
}

/* Sets the parked pins as they are, which is the only way to know the registers behind them. */
static void resume(struct bus *bus, line_set levels, line_set seen)
{
    drive(bus, LINES_ALL, (levels & seen) | (bus_backlight_level(bus) & (line_set)~seen));
}

static void attach(struct bus *bus, enum bus_entry entry, uint64_t power_up_ns,
                   struct bus_found *found)
{
    static const struct mpsse_setup setup = {.divisor = CLOCK_DIVISOR};
    struct parallel *self = (struct parallel *)bus;
    self->known = false;
    mpsse_begin(&self->mpsse, bus, &setup);

    /* Parked pins prove the mode, so nothing rests on what setting it again would do to them. */
    line_set levels = bus_read_pins(bus);
    const line_set low_bank = wiring_lines(&bus->wiring, 0xff);
    bus_recognise(bus, levels, low_bank, found);
    if (found->parked && entry == BUS_TRUSTING) {
        resume(bus, levels, low_bank);
        return;
    }

    if (entry == BUS_FORCEFUL || !(found->parked || uses_high_bank(bus, LINES_PARKED)))
        hand_over(bus, levels);
    if (entry == BUS_FORCEFUL)
        bus_set_mode(bus, PORT_UART, 0);
    bus_set_mode(bus, PORT_MPSSE, 0);
    bus_empty_fifos(bus);
    levels = 0;
    read_banks(self, LINES_ALL, (struct sample){.lines = &levels});
    flush(bus);

    bus_recognise(bus, levels, LINES_ALL, found);
    found->parked = found->parked && entry == BUS_TRUSTING;
    if (found->parked)
        resume(bus, levels, LINES_ALL);
    else
        take_over(self, levels, power_up_ns);
}

const struct bus_ops bus_mpsse = {
    .size = sizeof(struct parallel),
    .read_cost = READ_CHEAP,
    .attach = attach,
    .strobe = strobe,
    .wait = wait_until,
    .drive = drive,
    .sense = sense,
    .flush = flush,
};
