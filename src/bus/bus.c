#include "bus/internal.h"

/* Long enough for a 75 kOhm pull-up to lift a line that was low. */
#define SENSE_SETTLE_NS (50 * US)

static const struct {
    enum carrier carrier;
    enum port_kind port;
    enum mode mode;
    const struct bus_ops *ops;
} buses[] = {
    {CARRIER_FTDI, PORT_FTDI, MODE_MPSSE, &parallel_mpsse},
    {CARRIER_FTDI, PORT_FTDI, MODE_BITBANG, &parallel_bitbang},
    {CARRIER_EXPANDER, PORT_FTDI, MODE_MPSSE, &backpack_bus},
    {CARRIER_EXPANDER, PORT_I2C, MODE_MPSSE, &backpack_bus},
    {CARRIER_GPIO, PORT_GPIO, MODE_MPSSE, &parallel_gpio},
    {CARRIER_GPIO, PORT_GPIO, MODE_BITBANG, &parallel_gpio},
};

struct bus *bus_open(struct port *port, const struct wiring *wiring, enum mode mode,
                     enum bus_trust trust, struct error *error)
{
    const struct bus_ops *ops = NULL;
    for (size_t i = 0; i < COUNT(buses); i++)
        if (buses[i].carrier == wiring->carrier && buses[i].port == port->kind &&
            buses[i].mode == mode)
            ops = buses[i].ops;
    if (!ops) {
        error_set(error, ERROR_USAGE, "%s does not have the pins of this wiring", port->label);
        return NULL;
    }
    struct bus *bus = allocate(ops->size);
    *bus = (struct bus){.ops = ops, .stream.port = port, .wiring = *wiring, .lit = LAMPS_ALL};
    if (ops->open)
        ops->open(bus, trust);
    if (stream_report(&bus->stream, error))
        return bus;
    bus_free(bus);
    return NULL;
}

void bus_free(struct bus *bus)
{
    if (bus && bus->ops->close)
        bus->ops->close(bus);
    free(bus);
}

bool bus_attach(struct bus *bus, enum bus_trust trust, struct bus_waits waits,
                struct bus_found *found, struct error *error)
{
    bus->stream.error.kind = ERROR_NONE;
    *found = (struct bus_found){0};
    bus->ops->attach(bus, trust, waits, found);
    return stream_report(&bus->stream, error);
}

bool bus_identify(struct bus *bus, enum bus_trust trust, uint64_t power_up_ns,
                  enum expander_kind *kind, struct error *error)
{
    bus->stream.error.kind = ERROR_NONE;
    *kind = backpack_identify(bus, trust, power_up_ns);
    return stream_report(&bus->stream, error);
}

bool bus_read_keys(struct bus *bus, enum bus_trust trust, key_set *down, struct error *error)
{
    const pin_set high = bus->ops->read_keys(bus, trust);
    *down = 0;
    for (unsigned key = 0; key < bus->wiring.key_count; key++)
        *down |= high & wiring_bit_for(&bus->wiring, USE_KEY + key) ? 0 : (key_set)(1u << key);
    return stream_report(&bus->stream, error);
}

bool bus_flush(struct bus *bus, struct error *error)
{
    bus->ops->flush(bus);
    return stream_report(&bus->stream, error);
}

const struct wiring *bus_wiring(const struct bus *bus)
{
    return &bus->wiring;
}

enum read_cost bus_read_cost(const struct bus *bus)
{
    return bus->ops->read_cost;
}

lamp_set bus_light(const struct bus *bus)
{
    return bus->lit;
}

uint64_t bus_now_ns(const struct bus *bus)
{
    return bus->stream.now_ns;
}

uint64_t bus_sample_ns(const struct bus *bus)
{
    return bus->stream.sample_ns;
}

bool bus_keeps_time(const struct bus *bus)
{
    return bus->stream.port->kind == PORT_FTDI;
}

bool bus_loses_set_up(const struct bus *bus)
{
    return bus->loses_set_up;
}

void bus_strobe(struct bus *bus, const struct strobe *strobe)
{
    bus->ops->strobe(bus, strobe);
}

void bus_wait(struct bus *bus, uint64_t until_ns)
{
    bus->ops->wait(bus, until_ns);
}

void bus_pause(struct bus *bus, uint64_t duration_ns)
{
    bus_wait(bus, bus->stream.now_ns + duration_ns);
}

void bus_set_light(struct bus *bus, lamp_set lit)
{
    bus->lit = lit;
}

void bus_rewire(struct bus *bus, const struct wiring *wiring)
{
    bus->wiring = *wiring;
}

void bus_park(struct bus *bus, enum bus_mark mark)
{
    bus->ops->drive(bus, LINES_ALL, pins_parked(bus, mark));
}

void bus_sense(struct bus *bus, line_set low, line_set raised, pin_set *pins)
{
    const line_set driven = low | raised | LINES_ENABLE;
    const line_set high = (line_set) ~(low | LINES_ENABLE);
    *pins = 0;
    bus->ops->drive(bus, driven, high);
    bus_pause(bus, SENSE_SETTLE_NS);
    bus->ops->drive(bus, driven, high | (raised & LINES_ENABLE));
    bus->ops->drive(bus, driven, high | raised);
    bus->ops->sense(bus, (struct sample){.pins = pins});
    bus->ops->drive(bus, driven, high | (raised & LINES_ENABLE));
    bus->ops->drive(bus, driven, high);
}
