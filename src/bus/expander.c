/* The bus through a backpack: one byte to the expander's port is one state of the LCD's pins. */
#include "bus/i2c.h"

/* A shorter wait repeats the port byte, to keep the message open. */
#define LONGEST_PADDED_WAIT_NS (400 * US)

struct backpack {
    struct bus bus;
    const struct expander *chip;
    uint8_t address;
    uint8_t port;
};

/* A byte outlasts every part of the bus envelope many times over. */
static void put(struct backpack *self, uint8_t port)
{
    struct i2c_master *master = self->bus.master;
    self->port = port;
    master->ops->write(master, (struct i2c_target){self->address, self->chip->write_register},
                       port);
}

/* A PCF8574's high is so weak that it is also how a line is released. */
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
    master->ops->read(master, (struct i2c_target){self->address, self->chip->read_register},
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
    for (size_t i = 0; i < count; i++) {
        if (!answers[i])
            continue;
        found++;
        self->address = addresses[i];
        str_append(list, sizeof list, " 0x%02x", addresses[i]);
    }
    if (!found)
        error_set(&bus->error, ERROR_IO,
                  "no ACK from any I2C address in 0x20-0x27 or 0x38-0x3f; %s",
                  bus->master->ops->advice);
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

/* Parked pins at one of the usual addresses spare the search. */
static line_set find_and_look(struct backpack *self, struct bus_found *found)
{
    const uint8_t *usual = self->chip->usual;
    for (size_t i = 0; i < COUNT(self->chip->usual) && usual[i] && !self->bus.wiring.address; i++) {
        self->address = usual[i];
        const line_set levels = look(self, true, found);
        if (found->parked)
            return levels;
    }
    self->address = self->bus.wiring.address;
    if (!self->address)
        find_address(self);
    return look(self, false, found);
}

static void attach(struct bus *bus, enum bus_entry entry, uint64_t power_up_ns,
                   struct bus_found *found)
{
    struct backpack *self = (struct backpack *)bus;
    self->chip = &pcf8574_expander;
    bus->master->ops->begin(bus->master, entry);
    line_set levels = find_and_look(self, found);
    found->parked = found->parked && entry == BUS_TRUSTING;
    if ((levels & LINES_ENABLE) && (levels & LINE(LINE_RW)))
        levels |= LINES_DATA;
    levels = (levels & (line_set)~LINE(LINE_BL)) | bus_backlight_level(bus);
    /* Unlike any real value of the port, so that the first drive sets the backlight too. */
    self->port = port_for(bus, levels ^ LINE(LINE_BL));
    if (found->parked)
        return;
    /* The port powers up high, E too. */
    wait_until(bus, bus->now_ns + power_up_ns);
    put(self, port_for(bus, levels & (line_set)~LINES_ENABLE));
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
