#include "bus/i2c.h"

/* Long enough for a 75 kOhm pull-up to lift a line that was low. */
#define SENSE_SETTLE_NS (50 * US)

struct bus *bus_new(struct port *port, const struct wiring *wiring, enum mode mode,
                    struct error *error)
{
    if (mode == MODE_MPSSE && port->chip && !port->chip->mpsse) {
        error_set(error, ERROR_USAGE, "%s has no MPSSE; use --mode bitbang", port->label);
        return NULL;
    }
    const struct bus_ops *ops = wiring->i2c          ? &bus_expander
                                : mode == MODE_MPSSE ? &bus_mpsse
                                                     : &bus_bitbang;
    struct bus *bus = allocate(ops->size);
    *bus = (struct bus){.ops = ops, .port = port, .wiring = *wiring, .backlight = true};
    if (wiring->i2c) {
        const struct i2c_master_ops *master = port->chip ? &i2c_mpsse : &i2c_linux;
        bus->master = allocate(master->size);
        *bus->master = (struct i2c_master){.ops = master, .bus = bus};
        bus->wiring.address = port->chip ? wiring->address : port->address;
    }
    return bus;
}

void bus_free(struct bus *bus)
{
    if (bus)
        free(bus->master);
    free(bus);
}

static bool report(const struct bus *bus, struct error *error)
{
    if (bus_failed(bus))
        *error = bus->error;
    return !bus_failed(bus);
}

bool bus_attach(struct bus *bus, enum bus_entry entry, uint64_t power_up_ns,
                struct bus_found *found, struct error *error)
{
    bus->error.kind = ERROR_NONE;
    *found = (struct bus_found){0};
    bus->ops->attach(bus, entry, power_up_ns, found);
    return report(bus, error);
}

bool bus_identify(struct bus *bus, enum bus_entry entry, uint64_t power_up_ns,
                  enum expander_kind *kind, struct error *error)
{
    bus->error.kind = ERROR_NONE;
    *kind = expander_identify(bus, entry, power_up_ns);
    return report(bus, error);
}

bool bus_flush(struct bus *bus, struct error *error)
{
    bus->ops->flush(bus);
    return report(bus, error);
}

line_set bus_backlight_level(const struct bus *bus)
{
    return bus->backlight != bus->wiring.backlight_active_low ? LINE(LINE_BL) : 0;
}

line_set bus_strobe_driven(const struct strobe *strobe)
{
    return strobe->read ? LINES_ALL & ~LINES_DATA : LINES_ALL;
}

line_set bus_strobe_levels(const struct bus *bus, const struct strobe *strobe)
{
    const uint8_t data = (uint8_t)(strobe->value << (strobe->part == BUS_LOW_NIBBLE ? 4 : 0));
    return (line_set)((strobe->read ? LINES_DATA | LINE(LINE_RW) : data) |
                      (strobe->ram ? LINE(LINE_RS) : 0) | bus_backlight_level(bus));
}

void bus_deliver(const struct bus *bus, const struct sample *sample, unsigned pins, unsigned valid)
{
    const line_set levels = wiring_lines(&bus->wiring, pins & valid);
    if (sample->pins)
        *sample->pins = (uint8_t)pins;
    if (sample->lines)
        *sample->lines |= levels;
    if (!sample->byte)
        return;
    const uint8_t data = (uint8_t)(levels & (sample->part == BUS_WHOLE ? 0xff : 0xf0));
    *sample->byte |= sample->part == BUS_LOW_NIBBLE ? data >> 4 : data;
}

/* RS, R/W, E and DB6 low; DB7 high; DB5 is the mark; DB4 tells the mode. */
static line_set parked_levels(const struct bus *bus, bool marked)
{
    return (line_set)(LINE(LINE_DB7) | (marked ? LINE(LINE_DB5) : 0) |
                      (bus->ops == &bus_bitbang ? 0 : LINE(LINE_DB4)));
}

void bus_park(struct bus *bus, bool marked)
{
    bus->ops->drive(bus, LINES_ALL, parked_levels(bus, marked) | bus_backlight_level(bus));
}

void bus_recognise(const struct bus *bus, line_set levels, line_set seen, struct bus_found *found)
{
    const line_set wired = wiring_lines(&bus->wiring, UINT16_MAX);
    const line_set pattern = LINES_PARKED & wired;
    found->marked = levels & LINE(LINE_DB5);
    found->strobed = levels & seen & wired & LINES_ENABLE;
    found->parked = (seen & pattern) == pattern && !found->strobed &&
                    (levels & pattern) == parked_levels(bus, found->marked);
    found->backlight_known = found->parked && (seen & wired & LINE(LINE_BL));
    found->backlight = ((levels & LINE(LINE_BL)) != 0) != bus->wiring.backlight_active_low;
}

bool bus_is_held(const struct bus *bus, line_set levels)
{
    return ~levels & wiring_lines(&bus->wiring, 0xff) & LINES_ADDRESS;
}

void bus_sense(struct bus *bus, line_set low, line_set raised, line_set *levels)
{
    const line_set driven = low | raised | LINES_ENABLE | LINE(LINE_BL);
    const line_set high =
        (line_set)(~(low | LINES_ENABLE | LINE(LINE_BL)) | bus_backlight_level(bus));
    *levels = 0;
    bus->ops->drive(bus, driven, high);
    bus_pause(bus, SENSE_SETTLE_NS);
    bus->ops->drive(bus, driven, high | raised);
    bus->ops->sense(bus, (struct sample){.lines = levels});
    bus->ops->drive(bus, driven, high);
}

void bus_fail_no_ack(struct bus *bus, uint8_t address)
{
    error_set(&bus->error, ERROR_IO, "no ACK from I2C address 0x%02x; %s", address,
              bus->master->ops->advice);
}

void bus_set_mode(struct bus *bus, enum port_mode mode, unsigned outputs)
{
    if (!bus_failed(bus))
        bus->port->ops->set_mode(bus->port, mode, (uint8_t)outputs, &bus->error);
}

void bus_empty_fifos(struct bus *bus)
{
    if (!bus_failed(bus))
        bus->port->ops->flush(bus->port, &bus->error);
}

line_set bus_read_pins(struct bus *bus)
{
    uint8_t pins = 0xff;
    if (!bus_failed(bus))
        bus->port->ops->read_pins(bus->port, &pins, &bus->error);
    return wiring_lines(&bus->wiring, pins);
}
