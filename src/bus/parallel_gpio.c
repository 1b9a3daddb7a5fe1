/* The parallel bus on GPIO. Nothing is queued: lines change at once, and waits are by the clock. */
#include "bus/internal.h"
#include "port/gpio_port.h"

/* Is added to each time in a strobe, since the first Raspberry Pi's clock ticks this slowly. */
#define TICK_NS (1 * US)

/* Four time constants of a 50 kOhm pull-up on a metre of wire. */
#define PULL_UP_NS (20 * US)

struct gpio_bus {
    struct bus bus;
    struct gpio_config config; /* how the lines are set now; all 0 before they are first set */
    uint64_t changed_ns;       /* when a line last changed */
};

static struct gpio_port *port_of(const struct bus *bus)
{
    return (struct gpio_port *)bus->stream.port;
}

static gpio_mask mask_of(const struct bus *bus, pin_set pins)
{
    const struct gpio_lines *lines = &port_of(bus)->lines;
    gpio_mask mask = 0;
    for (unsigned use = 0; use < USE_COUNT; use++)
        for (size_t i = 0; i < lines->count && (pins >> use & 1); i++)
            mask |= (gpio_mask)(lines->numbers[i] == wiring_pin_for(&bus->wiring, use)) << i;
    return mask;
}

static void wait_until(struct bus *bus, uint64_t until_ns)
{
    struct gpio_port *port = port_of(bus);
    struct stream *stream = &bus->stream;
    while ((stream->now_ns = port->now_ns(port)) < until_ns && !stream_failed(stream))
        port->port.sleep(&port->port, until_ns - stream->now_ns);
}

static void settle(struct gpio_bus *self, uint64_t duration_ns)
{
    wait_until(&self->bus, self->changed_ns + duration_ns + TICK_NS);
}

/* Changes the lines. It first waits out the hold time, since the last change may have ended a
 * strobe. */
static void apply(struct gpio_bus *self, struct gpio_config config)
{
    struct stream *stream = &self->bus.stream;
    struct gpio_port *port = port_of(&self->bus);
    const struct gpio_config before = self->config;
    const bool turns = config.inputs != before.inputs || config.outputs != before.outputs ||
                       config.pulled_down != before.pulled_down;
    const gpio_mask changed = (config.high ^ before.high) & config.outputs;
    if (stream_failed(stream) || !(turns || changed))
        return;
    settle(self, BUS_HOLD_NS);
    if (turns)
        gpio_port_configure(port, config, &stream->error);
    else
        gpio_port_set(port, changed, config.high, &stream->error);
    /* Every wait counts from `changed_ns`, so the change must have reached the pins by then. */
    if (config.outputs && !stream_failed(stream))
        gpio_port_wait_for_writes(port, &stream->error);
    self->config = config;
    self->changed_ns = stream->now_ns = port->now_ns(port);
}

/* Some kernels make the lines inputs when the run ends. So each line is also given the pull that
 * keeps it safe then: down for E, R/W and a lamp that is low. */
static void drive(struct bus *bus, line_set driven, line_set high)
{
    const pin_set ground = 1u << USE_GROUND;
    const pin_set outputs = pins_outputs(bus, driven) | ground;
    const pin_set levels = pins_high(bus, high);
    const pin_set low_at_rest = (driven & (LINES_ENABLE | LINE(LINE_RW))) | ground |
                                (wiring_light_pins(&bus->wiring) & ~levels);
    apply((struct gpio_bus *)bus, (struct gpio_config){.inputs = mask_of(bus, LINES_ALL & ~outputs),
                                                       .outputs = mask_of(bus, outputs),
                                                       .high = mask_of(bus, levels),
                                                       .pulled_down = mask_of(bus, low_at_rest)});
}

static pin_set read_pins(struct bus *bus)
{
    gpio_mask high = 0;
    pin_set pins = 0;
    if (!stream_failed(&bus->stream))
        gpio_port_get(port_of(bus), &high, &bus->stream.error);
    bus->stream.sample_ns = bus->stream.now_ns = port_of(bus)->now_ns(port_of(bus));
    for (unsigned use = 0; use < USE_COUNT; use++)
        pins |= high & mask_of(bus, 1u << use) ? 1u << use : 0;
    return pins;
}

static void sense(struct bus *bus, struct sample sample)
{
    settle((struct gpio_bus *)bus, BUS_E_HIGH_NS);
    stream_deliver_pins(&sample, read_pins(bus));
}

/* No wait is needed for the E cycle: with a tick added to each, these times are longer than
 * that. */
static void strobe(struct bus *bus, const struct strobe *strobe)
{
    struct gpio_bus *self = (struct gpio_bus *)bus;
    const line_set driven = pins_strobe_driven(strobe);
    const line_set levels = pins_strobe_levels(strobe);
    drive(bus, driven, levels);
    settle(self, BUS_SETUP_NS);
    wait_until(bus, strobe->not_before_ns);
    drive(bus, driven, levels | LINE(LINE_E + strobe->controller));
    settle(self, BUS_E_HIGH_NS);
    if (strobe->reply)
        sense(bus, pins_reply_of(bus, strobe));
    drive(bus, driven, levels);
}

static void flush(struct bus *bus)
{
    settle((struct gpio_bus *)bus, BUS_HOLD_NS);
}

static void attach(struct bus *bus, enum bus_trust trust, struct bus_waits waits,
                   struct bus_found *found)
{
    struct gpio_bus *self = (struct gpio_bus *)bus;
    const pin_set pins = read_pins(bus);
    const pin_set pulled_up = wiring_pins(&bus->wiring, LINES_DATA | LINE(LINE_RS));
    const gpio_mask enables = mask_of(bus, LINES_ENABLE);
    pins_recognise(bus, pins, UINT32_MAX, found);
    if (!found->strobed && (pins & pulled_up) == pulled_up)
        *found = (struct bus_found){.parked = true, .blind = true};
    found->parked = found->parked && trust == BUS_TRUSTING;
    self->config = (struct gpio_config){0};
    if (found->parked)
        return;
    /* E may be high, so it goes low by itself, and only once the LCD has powered up. */
    wait_until(bus, bus->stream.now_ns + waits.power_up_ns);
    apply(self, (struct gpio_config){.outputs = enables, .pulled_down = enables});
}

static pin_set read_keys(struct bus *bus, enum bus_trust trust)
{
    struct gpio_bus *self = (struct gpio_bus *)bus;
    (void)trust;
    apply(self, (struct gpio_config){.inputs = mask_of(bus, wiring_key_pins(&bus->wiring))});
    settle(self, PULL_UP_NS);
    return read_pins(bus);
}

const struct bus_ops parallel_gpio = {
    .size = sizeof(struct gpio_bus),
    .read_cost = READ_CHEAP,
    .parks_db4_high = true,
    .attach = attach,
    .strobe = strobe,
    .wait = wait_until,
    .drive = drive,
    .sense = sense,
    .flush = flush,
    .read_keys = read_keys,
};
