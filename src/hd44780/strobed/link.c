#include "hd44780/strobed/strobed.h"

static bool open_link(struct panel *panel, struct port *port, enum bus_trust trust,
                      struct error *error)
{
    const struct panel_setup *setup = &panel->setup;
    panel->width_bit = wiring_has(&setup->wiring, LINE_DB0) ? HD_FUNCTION_8BIT : 0;
    panel->bus = bus_open(port, &setup->wiring, setup->mode, trust, error);
    panel->notes.needs_probe =
        panel->bus && !setup->write_only && bus_read_cost(panel->bus) != READ_CHEAP;
    panel->notes.needs_attach = panel->bus && bus_loses_set_up(panel->bus);
    return panel->bus != NULL;
}

static void close_link(struct panel *panel)
{
    bus_free(panel->bus);
}

static bool attach(struct panel *panel, enum bus_trust trust, struct bus_found *found,
                   struct error *error)
{
    const struct variant *variant = panel->setup.variant;
    const struct bus_waits waits = {variant->power_up_ns,
                                    max_u64(panel->setup.timing.long_ns, variant->power_on_ns)};
    return bus_attach(panel->bus, trust, waits, found, error);
}

static void pause_link(struct panel *panel, uint64_t duration_ns)
{
    bus_pause(panel->bus, duration_ns);
}

static const struct link_reads reads = {
    .probe = strobed_probe,
    .prove = strobed_prove,
    .fetch = strobed_fetch,
    .read = strobed_read,
    .sample_status = strobed_sample_status,
    .status = strobed_status,
    .check_address = strobed_check_address,
};

const struct link_ops strobed_link = {
    .size = sizeof(struct strobed),
    .open = open_link,
    .close = close_link,
    .attach = attach,
    .reset = strobed_reset,
    .send = strobed_send,
    .send_plans = strobed_send_checked,
    .pause = pause_link,
    .park = strobed_park,
    .finish = strobed_finish,
    .reads = &reads,
};
