/* The bus through a backpack: one byte to the expander's port is one state of the LCD's pins. */
#include "bus/i2c.h"

/* A shorter wait repeats the port byte, to keep the message open. */
#define LONGEST_PADDED_WAIT_NS (400 * US)

/* Grove's LCD has an I2C controller of its own there, which a read can hang. */
#define GROVE_ADDRESS 0x3e

struct backpack {
    struct bus bus;
    const struct expander *chip;
    uint8_t address;
    uint8_t port;
    int inputs; /* as the chip has them; -1 if that is not known */
};

static void send(struct backpack *self, int reg, uint8_t byte)
{
    struct i2c_master *master = self->bus.master;
    master->ops->write(master, (struct i2c_target){self->address, reg}, byte);
}

/* A byte outlasts every part of the bus envelope many times over. */
static void put(struct backpack *self, uint8_t port)
{
    self->port = port;
    send(self, self->chip->port_register, port);
}

static void release_all_but(struct backpack *self, line_set driven)
{
    const uint8_t inputs = (uint8_t)wiring_pins(&self->bus.wiring, (line_set)~driven);
    if (self->chip->inputs_register != I2C_NO_REGISTER && inputs != self->inputs)
        send(self, self->chip->inputs_register, inputs);
    self->inputs = inputs;
}

/* A line that is released is high too. */
static uint8_t port_for(const struct bus *bus, line_set high)
{
    return (uint8_t)~wiring_pins(&bus->wiring, (line_set)~high);
}

static void drive(struct bus *bus, line_set driven, line_set high)
{
    struct backpack *self = (struct backpack *)bus;
    const uint8_t port = port_for(bus, high | (line_set)~driven);
    if (port != self->port)
        put(self, port);
    release_all_but(self, driven);
}

static void wait_until(struct bus *bus, uint64_t until_ns)
{
    struct backpack *self = (struct backpack *)bus;
    while (bus->master->writing && bus->now_ns < until_ns &&
           until_ns - bus->now_ns <= LONGEST_PADDED_WAIT_NS)
        put(self, self->port);
    if (bus->now_ns < until_ns)
        bus->master->ops->idle(bus->master, until_ns);
}

static void read_port(struct backpack *self, bool optional, struct sample sample)
{
    struct i2c_master *master = self->bus.master;
    master->ops->read(master, (struct i2c_target){self->address, self->chip->port_register},
                      optional, sample);
}

static void sense(struct bus *bus, struct sample sample)
{
    read_port((struct backpack *)bus, false, sample);
}

static void strobe(struct bus *bus, const struct strobe *strobe)
{
    struct backpack *self = (struct backpack *)bus;
    const line_set levels = bus_strobe_levels(bus, strobe);
    const uint8_t port = port_for(bus, levels);
    const uint64_t byte_ns = bus->master->byte_ns;

    release_all_but(self, bus_strobe_driven(strobe));
    /* Data may change as E rises, which saves a byte; RS and R/W may not. */
    if ((port ^ self->port) & wiring_pins(&bus->wiring, LINES_ADDRESS))
        put(self, port);
    /* E rises only at the end of the byte that raises it. */
    if (strobe->not_before_ns > byte_ns)
        wait_until(bus, strobe->not_before_ns - byte_ns);
    put(self, port_for(bus, levels | LINE(LINE_E + strobe->controller)));
    if (strobe->reply)
        sense(bus, (struct sample){.byte = strobe->reply, .part = strobe->part});
    put(self, port);
}

static void flush(struct bus *bus)
{
    bus->master->ops->flush(bus->master);
}

static void find_address(struct backpack *self)
{
    struct bus *bus = &self->bus;
    const uint8_t *addresses = self->chip->possible;
    const size_t count = strnlen((const char *)addresses, COUNT(self->chip->possible));
    bool answers[COUNT(self->chip->possible)];
    bus->master->ops->probe(bus->master, addresses, count, answers);
    if (bus_failed(bus))
        return;

    char list[COUNT(answers) * 5 + 1] = "";
    unsigned found = 0;
    bool grove = false;
    for (size_t i = 0; i < count; i++) {
        grove |= answers[i] && addresses[i] == GROVE_ADDRESS;
        if (!answers[i] || addresses[i] == GROVE_ADDRESS)
            continue;
        found++;
        self->address = addresses[i];
        str_append(list, sizeof list, " 0x%02x", addresses[i]);
    }
    if (!found && grove)
        error_set(&bus->error, ERROR_IO,
                  "only I2C address 0x3e answers, which may be a Grove display that a read would "
                  "hang; if it is a PCF8574A, add address=0x3e to --wiring");
    else if (!found)
        error_set(&bus->error, ERROR_IO, "no ACK from any I2C address in 0x20-0x27%s; %s",
                  count > 8 ? " or 0x38-0x3f" : "", bus->master->ops->advice);
    else if (found > 1)
        error_set(&bus->error, ERROR_IO,
                  "several I2C addresses answer:%s; add address= to --wiring, and check that D1 "
                  "is joined to D2",
                  list);
}

static line_set look(struct backpack *self, bool optional, struct bus_found *found)
{
    struct bus *bus = &self->bus;
    line_set levels = 0;
    read_port(self, optional, (struct sample){.lines = &levels});
    flush(bus);
    /* The backlight's pin reads low whenever it feeds a transistor's base. */
    bus_recognise(bus, levels, LINES_ALL & (line_set)~LINE(LINE_BL), found);
    return levels;
}

static void begin(struct backpack *self, enum bus_entry entry)
{
    self->chip = expander_of(self->bus.wiring.expander);
    self->address = self->bus.wiring.address;
    self->inputs = -1;
    self->bus.master->ops->begin(self->bus.master, entry);
}

/* Parked pins at one of the usual addresses spare the search, if looking takes no write. */
static line_set find_and_look(struct backpack *self, struct bus_found *found)
{
    const struct expander *chip = self->chip;
    for (const uint8_t *usual = chip->usual;
         *usual && !self->bus.wiring.address && !chip->setting_count; usual++) {
        self->address = *usual;
        const line_set levels = look(self, true, found);
        if (found->parked)
            return levels;
    }
    if (!self->bus.wiring.address)
        find_address(self);
    for (size_t i = 0; i < chip->setting_count; i++)
        send(self, chip->settings[i].reg, chip->settings[i].value);
    return look(self, false, found);
}

static void attach(struct bus *bus, enum bus_entry entry, uint64_t power_up_ns,
                   struct bus_found *found)
{
    struct backpack *self = (struct backpack *)bus;
    begin(self, entry);
    line_set levels = find_and_look(self, found);
    const bool lcd_drives = (levels & LINES_ENABLE) && (levels & LINE(LINE_RW));
    found->parked = found->parked && entry == BUS_TRUSTING;
    levels = (levels & (line_set)~LINE(LINE_BL)) | bus_backlight_level(bus) |
             (lcd_drives ? LINES_DATA : 0);
    /* Unlike any real value of the port, so that the first drive sets the backlight too. */
    self->port = port_for(bus, levels ^ LINE(LINE_BL));
    if (found->parked)
        return;
    /* The port powers up high, E too. */
    wait_until(bus, bus->now_ns + power_up_ns);
    put(self, port_for(bus, levels & (line_set)~LINES_ENABLE));
    release_all_but(self, lcd_drives ? LINES_ALL & ~LINES_DATA : LINES_ALL);
}

static uint8_t read_plain(struct backpack *self)
{
    struct i2c_master *master = self->bus.master;
    uint8_t byte = 0;
    master->ops->read(master, (struct i2c_target){self->address, I2C_NO_REGISTER}, false,
                      (struct sample){.pins = &byte});
    flush(&self->bus);
    return byte;
}

/*
 * A PCF8574 gives back a byte that is written to it, but for a faulty wire. To an MCP23008 that
 * byte only selects a register.
 */
enum expander_kind expander_identify(struct bus *bus, enum bus_entry entry, uint64_t power_up_ns)
{
    enum { USUAL_E = 0x04, PROBES = 4 };
    struct backpack *self = (struct backpack *)bus;
    const unsigned enable = bus->wiring.expander == EXPANDER_PCF8574
                                ? wiring_pins(&bus->wiring, LINES_ENABLE)
                                : USUAL_E;
    unsigned wrong = 0;
    uint8_t last = 0;
    begin(self, entry);
    if (!self->address)
        find_address(self);
    const uint8_t found = read_plain(self);
    bus->master->ops->idle(bus->master, bus->now_ns + power_up_ns);
    send(self, I2C_NO_REGISTER, (uint8_t)(found & ~enable));
    /* Two pins that are not E, with numbers that are the first registers. */
    const unsigned shift = enable & 0x03 ? (enable & 0x0c ? 4 : 2) : 0;
    for (unsigned probe = 0; probe < PROBES; probe++) {
        flush(bus);
        send(self, I2C_NO_REGISTER, (uint8_t)(probe << shift));
        last = read_plain(self);
        wrong |= last ^ probe << shift;
    }
    const bool shorted = wrong == last && last == (PROBES - 1) << shift;
    return __builtin_popcount(wrong) <= 1 || shorted ? EXPANDER_PCF8574 : EXPANDER_MCP23008;
}

const struct bus_ops bus_expander = {
    .size = sizeof(struct backpack),
    .read_cost = READ_SLOW,
    .attach = attach,
    .strobe = strobe,
    .wait = wait_until,
    .drive = drive,
    .sense = sense,
    .flush = flush,
};
