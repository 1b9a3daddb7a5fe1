/* The bus through a PCF8574 backpack: one byte to its port is one state of the LCD's pins. */
#include "bus/i2c_mpsse.h"

/* A shorter wait repeats the port byte, to keep the transfer open. */
#define LONGEST_PADDED_WAIT_NS (400 * US)

struct backpack {
    struct mpsse mpsse;
    uint8_t address;
    uint8_t port;
    bool writing; /* a write transfer is open */
};

static struct reply must_ack(const struct backpack *self)
{
    return (struct reply){.kind = REPLY_ACK, .literal = self->address};
}

static void stop_writing(struct backpack *self)
{
    if (self->writing)
        i2c_stop(&self->mpsse);
    self->writing = false;
}

/* A byte outlasts every part of the bus envelope many times over. */
static void put(struct backpack *self, uint8_t port)
{
    if (!self->writing) {
        i2c_start(&self->mpsse);
        i2c_write(&self->mpsse, (uint8_t)(self->address << 1), must_ack(self));
    }
    self->writing = true;
    self->port = port;
    i2c_write(&self->mpsse, port, must_ack(self));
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
    while (self->writing && bus->now_ns < until_ns &&
           until_ns - bus->now_ns <= LONGEST_PADDED_WAIT_NS)
        put(self, self->port);
    if (bus->now_ns < until_ns)
        stop_writing(self);
    if (bus->now_ns < until_ns)
        mpsse_idle(&self->mpsse, until_ns - bus->now_ns);
}

static void read_port(struct backpack *self, struct reply ack, struct sample sample)
{
    stop_writing(self);
    i2c_start(&self->mpsse);
    i2c_write(&self->mpsse, (uint8_t)(self->address << 1 | 1), ack);
    self->mpsse.bus.sample_ns = self->mpsse.bus.now_ns;
    i2c_read_last(&self->mpsse, (struct reply){.kind = REPLY_LOW_BANK, .sample = sample});
    i2c_stop(&self->mpsse);
}

static void sense(struct bus *bus, struct sample sample)
{
    struct backpack *self = (struct backpack *)bus;
    read_port(self, must_ack(self), sample);
}

static void strobe(struct bus *bus, const struct strobe *strobe)
{
    struct backpack *self = (struct backpack *)bus;
    const line_set levels = bus_strobe_levels(bus, strobe);
    const uint8_t port = port_for(bus, levels);
    const uint64_t byte_ns = i2c_byte_ns(&self->mpsse);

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
    stop_writing((struct backpack *)bus);
    mpsse_flush((struct mpsse *)bus);
}

/* An address with no data after it changes nothing in whatever answers. */
static void find_address(struct backpack *self)
{
    static const uint8_t addresses[] = {0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27,
                                        0x38, 0x39, 0x3a, 0x3b, 0x3c, 0x3d, 0x3e, 0x3f};
    struct bus *bus = &self->mpsse.bus;
    uint8_t answers[COUNT(addresses)] = {0};
    for (size_t i = 0; i < COUNT(addresses); i++) {
        i2c_start(&self->mpsse);
        i2c_write(&self->mpsse, (uint8_t)(addresses[i] << 1),
                  (struct reply){.kind = REPLY_RAW, .sample.byte = &answers[i]});
        i2c_stop(&self->mpsse);
    }
    flush(bus);
    if (bus_failed(bus))
        return;

    char list[COUNT(addresses) * 5 + 1] = "";
    unsigned found = 0;
    for (size_t i = 0; i < COUNT(addresses); i++) {
        if (answers[i] & 1)
            continue;
        found++;
        self->address = addresses[i];
        str_append(list, sizeof list, " 0x%02x", addresses[i]);
    }
    if (!found)
        error_set(&bus->error, ERROR_IO,
                  "no ACK from any I2C address in 0x20-0x27 or 0x38-0x3f; check the backpack's "
                  "power, SCL on D0, and SDA on both D1 and D2");
    else if (found > 1)
        error_set(&bus->error, ERROR_IO,
                  "several I2C addresses answer:%s; add address= to --wiring, and check that D1 "
                  "is joined to D2",
                  list);
}

static line_set look(struct backpack *self, struct reply ack, struct bus_found *found)
{
    struct bus *bus = &self->mpsse.bus;
    line_set levels = 0;
    read_port(self, ack, (struct sample){.lines = &levels});
    flush(bus);
    /* The backlight's pin reads low whenever it feeds a transistor's base. */
    bus_recognise(bus, levels, LINES_ALL & (line_set)~LINE(LINE_BL), found);
    return levels;
}

/* Parked pins at one of the two factory addresses spare the search. */
static line_set find_and_look(struct backpack *self, struct bus_found *found)
{
    static const uint8_t usual[] = {0x27, 0x3f};
    for (size_t i = 0; i < COUNT(usual) && !self->mpsse.bus.wiring.address; i++) {
        self->address = usual[i];
        const line_set levels = look(self, (struct reply){.kind = REPLY_LOW_BANK}, found);
        if (found->parked)
            return levels;
    }
    self->address = self->mpsse.bus.wiring.address;
    if (!self->address)
        find_address(self);
    return look(self, must_ack(self), found);
}

static void attach(struct bus *bus, enum bus_entry entry, uint64_t power_up_ns,
                   struct bus_found *found)
{
    struct backpack *self = (struct backpack *)bus;
    self->writing = false;
    i2c_begin(&self->mpsse, entry);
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

const struct bus_ops bus_i2c = {
    .size = sizeof(struct backpack),
    .read_cost = READ_SLOW,
    .attach = attach,
    .strobe = strobe,
    .wait = wait_until,
    .drive = drive,
    .sense = sense,
    .flush = flush,
};
