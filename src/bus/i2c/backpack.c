/* The bus through a backpack: one byte to the expander's port is one state of the LCD's pins. */
#include "bus/i2c/backpack_find.h"
#include "bus/i2c/expander_io.h"
#include "bus/internal.h"

/* A wait up to this long is made by sending the same byte again, which keeps the message open. */
#define LONGEST_PADDED_WAIT_NS (400 * US)

struct backpack {
    struct bus bus;
    struct expander_io io;
    /* What the search for the address leaves for the attach that follows it: */
    bool begun;
    pin_set parked_pins; /* 0 if the search did not find the pins parked */
};

static const struct expander *chip_of(const struct backpack *self)
{
    return expander_of(self->io.kind);
}

/* Sets the lines. No wait is needed, since one I2C byte takes far longer than any time in a
 * strobe. */
static void put(struct backpack *self, line_set high)
{
    expander_io_write(&self->io, pins_outputs(&self->bus, LINES_ALL), pins_high(&self->bus, high));
}

static void release_all_but(struct backpack *self, line_set driven)
{
    expander_io_direct(&self->io, pins_outputs(&self->bus, LINES_ALL),
                       ~pins_outputs(&self->bus, driven));
}

/* A line that is released is also set high, which on a PCF8574 is the only way to release it. */
static void drive(struct bus *bus, line_set driven, line_set high)
{
    put((struct backpack *)bus, high | (line_set)~driven);
    release_all_but((struct backpack *)bus, driven);
}

static void wait_until(struct bus *bus, uint64_t until_ns)
{
    struct expander_io *io = &((struct backpack *)bus)->io;
    while (io->master->writing && bus->stream.now_ns < until_ns &&
           until_ns - bus->stream.now_ns <= LONGEST_PADDED_WAIT_NS)
        expander_io_repeat(io);
    if (bus->stream.now_ns < until_ns)
        io->master->ops->idle(io->master, until_ns);
}

static void sense(struct bus *bus, struct sample sample)
{
    expander_io_read(&((struct backpack *)bus)->io, pins_outputs(bus, LINES_ALL), sample);
}

static void strobe(struct bus *bus, const struct strobe *strobe)
{
    struct backpack *self = (struct backpack *)bus;
    const line_set levels = pins_strobe_levels(strobe);
    const uint64_t byte_ns = self->io.master->byte_ns;

    release_all_but(self, pins_strobe_driven(strobe));
    /* Data may change as E rises, which saves a byte; RS and R/W may not. */
    if ((pins_high(bus, levels) ^ self->io.latch) & wiring_pins(&bus->wiring, LINES_ADDRESS))
        put(self, levels);
    /* E rises only at the end of the byte that raises it. */
    if (strobe->not_before_ns > byte_ns)
        wait_until(bus, strobe->not_before_ns - byte_ns);
    put(self, levels | LINE(LINE_E + strobe->controller));
    if (strobe->reply)
        expander_io_read(&self->io, wiring_pins(&bus->wiring, LINES_DATA),
                         pins_reply_of(bus, strobe));
    put(self, levels);
}

static void flush(struct bus *bus)
{
    struct i2c_master *master = ((struct backpack *)bus)->io.master;
    master->ops->flush(master);
}

/* The light's pin is left out, since it reads low whenever it feeds a transistor's base. */
static void recognise(const struct bus *bus, pin_set pins, struct bus_found *found)
{
    pins_recognise(bus, pins, ~wiring_light_pins(&bus->wiring), found);
}

static pin_set read_pins(struct backpack *self, pin_set wanted)
{
    pin_set pins = 0;
    expander_io_read(&self->io, wanted, (struct sample){.pins = &pins});
    flush(&self->bus);
    return pins;
}

static void begin(struct backpack *self, enum bus_trust trust)
{
    self->begun = self->io.ports_apart = false;
    self->parked_pins = 0;
    self->io.master->ops->begin(self->io.master, trust);
}

/* Finds the backpack's address. It first reads the usual addresses of a PCF8574, which takes no
 * write: if one has parked pins, that is the backpack, and no search is needed. */
static void locate(struct backpack *self, enum bus_trust trust)
{
    struct i2c_master *master = self->io.master;
    struct bus_found found = {0};
    begin(self, trust);
    for (const uint8_t *usual = chip_of(self)->usual;
         *usual && !found.parked && !chip_of(self)->has_registers; usual++) {
        pin_set pins = 0;
        master->ops->read(master, (struct i2c_target){*usual, I2C_NO_REGISTER, .optional = true},
                          (struct sample){.pins = &pins});
        flush(&self->bus);
        recognise(&self->bus, pins, &found);
        self->io.address = *usual;
        self->parked_pins = found.parked ? pins : 0;
    }
    if (!found.parked)
        self->io.address = backpack_find_address(master, chip_of(self));
    self->begun = true;
}

static void open_bus(struct bus *bus, enum bus_trust trust)
{
    struct backpack *self = (struct backpack *)bus;
    struct port *port = bus->stream.port;
    /* With rw=none, the board's own R/W pin is still driven low. Left alone, it would rest high and
     * turn each write into a read. */
    if (bus->wiring.board_rw != PIN_NONE)
        bus->wiring.pin[LINE_RW] = bus->wiring.board_rw;
    self->io = (struct expander_io){.master = i2c_new(&bus->stream, bus->wiring.clock_hz),
                                    .kind = bus->wiring.expander,
                                    .address = port->kind == PORT_I2C ? port->address
                                                                      : bus->wiring.address};
    bus->loses_set_up = chip_of(self)->has_registers;
    if (!self->io.address && !stream_failed(&bus->stream))
        locate(self, trust);
    port->address = bus->wiring.address = self->io.address;
}

static void close_bus(struct bus *bus)
{
    struct backpack *self = (struct backpack *)bus;
    expander_io_leave(&self->io);
    free(self->io.master);
}

static pin_set find_pins(struct backpack *self, enum bus_trust trust)
{
    const pin_set keys = wiring_key_pins(&self->bus.wiring);
    const pin_set all = pins_outputs(&self->bus, LINES_ALL) | keys;
    if (!self->begun || trust != BUS_TRUSTING)
        begin(self, trust);
    const pin_set parked = self->parked_pins;
    self->begun = false;
    self->parked_pins = 0;
    if (parked)
        return parked;
    /* If the pull-ups read as set, the chip is an MCP23017 and need not be identified again. The
     * other chips have no registers at that place. */
    expander_io_set_up(&self->io, all,
                       self->io.kind == EXPANDER_MCP23017 && expander_io_is_set_up(&self->io, all));
    expander_io_direct(&self->io, keys, keys);
    return read_pins(self, wiring_pins(&self->bus.wiring, LINES_ALL));
}

/* Fails the stream if the chip is an MCP23008 or an MCP23017, which may have a PCF8574's address.
 * Such a chip would take the bytes that are meant for the pins as new settings. */
static void require_pcf8574(struct backpack *self)
{
    struct expander_io *io = &self->io;
    const struct wiring *wiring = &self->bus.wiring;
    const pin_set high = wiring_pins(wiring, LINES_DATA | LINE(LINE_RS));
    if (chip_of(self)->has_registers ||
        !strchr((const char *)expander_of(EXPANDER_MCP23017)->possible, io->address))
        return;
    io->latch |= high;
    const pin_set wrong =
        (backpack_find_echo(io->master, io->address, (uint8_t)io->latch) ^ io->latch) &
        wiring_pins(wiring, LINES_ALL);
    if (__builtin_popcount(wrong) <= 2)
        return;
    expander_require(&self->bus.stream, io->address,
                     expander_read_kind(io->master, io->address, io->kind), io->kind);
    /* If the chip is a PCF8574 after all, the register numbers went to its pins, so they are set
     * again. */
    expander_io_repeat(io);
}

static void attach(struct bus *bus, enum bus_trust trust, struct bus_waits waits,
                   struct bus_found *found)
{
    struct backpack *self = (struct backpack *)bus;
    const pin_set pins = find_pins(self, trust);
    line_set levels = wiring_lines(&bus->wiring, pins);
    recognise(bus, pins, found);
    const bool lcd_drives = (levels & LINES_ENABLE) && (levels & LINE(LINE_RW));
    found->parked = found->parked && trust == BUS_TRUSTING;
    levels |= lcd_drives ? LINES_DATA : 0;
    /* A PCF8574's latch cannot be read, so it is worked out from the pins. The light's bits are
     * stored inverted on purpose: the next write then counts as a change, and so sets the light. */
    if (!chip_of(self)->has_registers)
        self->io.latch = (~pins_outputs(bus, LINES_ALL) | pins_high(bus, levels)) ^
                         wiring_light_pins(&bus->wiring);
    if (found->parked)
        return;
    /* A PCF8574 powers up with every pin high, E included. So E is lowered by itself, once the LCD
     * has had time to power up. */
    wait_until(bus, bus->stream.now_ns + waits.power_up_ns);
    put(self, levels & (line_set)~LINES_ENABLE);
    release_all_but(self, lcd_drives ? LINES_ALL & ~LINES_DATA : LINES_ALL);
    require_pcf8574(self);
}

/* Once the keys' pins are set up as inputs, reading them writes nothing. A PCF8574's pins need no
 * set-up, since they are high from power-up. */
static pin_set read_keys(struct bus *bus, enum bus_trust trust)
{
    struct backpack *self = (struct backpack *)bus;
    const pin_set keys = wiring_key_pins(&bus->wiring);
    if (!self->begun)
        begin(self, trust);
    if (trust != BUS_TRUSTING || !expander_io_is_set_up(&self->io, keys)) {
        expander_io_set_up(&self->io, keys, false);
        expander_io_direct(&self->io, keys, keys);
    }
    return read_pins(self, keys);
}

enum expander_kind backpack_identify(struct bus *bus, enum bus_trust trust, uint64_t power_up_ns)
{
    struct backpack *self = (struct backpack *)bus;
    begin(self, trust);
    return backpack_find_kind(self->io.master, &bus->wiring, power_up_ns);
}

const struct bus_ops backpack_bus = {
    .size = sizeof(struct backpack),
    .read_cost = READ_SLOW,
    .parks_db4_high = true,
    .open = open_bus,
    .close = close_bus,
    .attach = attach,
    .strobe = strobe,
    .wait = wait_until,
    .drive = drive,
    .sense = sense,
    .flush = flush,
    .read_keys = read_keys,
};
