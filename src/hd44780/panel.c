#include "hd44780/link.h"

static const struct link_ops *link_of(const struct panel *panel)
{
    return panel->setup.variant->link;
}

struct panel *panel_open(struct port *port, const struct panel_setup *setup, enum bus_trust trust,
                         struct error *error)
{
    struct panel *panel = allocate(setup->variant->link->size);
    panel->setup = *setup;
    panel->light = (struct light){true, RGB_WHITE};
    for (unsigned i = 0; i < MAX_CONTROLLERS; i++)
        image_init(&panel->images[i], &setup->geometry);
    if (link_of(panel)->open(panel, port, trust, error))
        return panel;
    panel_free(panel);
    return NULL;
}

void panel_free(struct panel *panel)
{
    if (panel)
        link_of(panel)->close(panel);
    free(panel);
}

bool panel_attach(struct panel *panel, enum bus_trust trust, struct bus_found *found,
                  struct error *error)
{
    return link_of(panel)->attach(panel, trust, found, error);
}

const struct panel_setup *panel_setup(const struct panel *panel)
{
    return &panel->setup;
}

void panel_set_pace(struct panel *panel, enum pace pace, const struct timing *timing)
{
    panel->setup.pace = pace;
    panel->setup.timing = *timing;
}

void panel_set_write_only(struct panel *panel, bool write_only)
{
    panel->setup.write_only = write_only;
}

bool panel_can_read(const struct panel *panel)
{
    return link_of(panel)->reads && !panel->setup.write_only;
}

const struct image *panel_image(const struct panel *panel, unsigned controller)
{
    return &panel->images[controller];
}

void panel_assume(struct panel *panel, const struct image *images)
{
    for (unsigned i = 0; i < panel->setup.geometry.controllers; i++)
        panel->images[i] = images[i];
}

void panel_assume_ram(struct panel *panel, const struct image *images)
{
    for (unsigned i = 0; i < panel->setup.geometry.controllers; i++) {
        memcpy(panel->images[i].ddram, images[i].ddram, sizeof images[i].ddram);
        memcpy(panel->images[i].cgram, images[i].cgram, sizeof images[i].cgram);
    }
}

void panel_forget(struct panel *panel, unsigned parts)
{
    for (unsigned i = 0; i < panel->setup.geometry.controllers; i++)
        image_forget(&panel->images[i], parts);
}

void panel_reset(struct panel *panel, enum reset reset)
{
    link_of(panel)->reset(panel, reset);
}

void panel_instruct(struct panel *panel, unsigned controller, uint8_t instruction)
{
    link_send(panel, controller, (struct step){false, instruction});
}

void panel_write(struct panel *panel, unsigned controller, uint8_t value)
{
    link_send(panel, controller, (struct step){true, value});
}

void panel_send(struct panel *panel, struct plan *plans, struct read_back read_back)
{
    const struct link_ops *link = link_of(panel);
    for (unsigned i = 0; i < panel->setup.geometry.controllers; i++) {
        for (struct step *step = plans[i].steps; step < plans[i].steps + plans[i].count; step++) {
            if (!step->is_data && hd_is_function_set(step->byte))
                step->byte |= panel->width_bit | panel->setup.font;
            if (!link->send_plans)
                link_send(panel, i, *step);
        }
    }
    if (link->send_plans)
        link->send_plans(panel, plans, read_back);
}

void panel_set_light(struct panel *panel, struct light light)
{
    panel->light = light;
    if (panel->bus)
        bus_set_light(panel->bus, wiring_lamps_for(&panel->setup.wiring, colour_of_light(light)));
}

void panel_show_light(struct panel *panel)
{
    if (link_of(panel)->show_light)
        link_of(panel)->show_light(panel);
}

void panel_flash(struct panel *panel, unsigned times, uint64_t half_period_ns)
{
    for (unsigned i = 0; i < 2 * times; i++) {
        if (i)
            link_of(panel)->pause(panel, half_period_ns);
        panel_set_light(panel, (struct light){!panel->light.on, panel->light.colour});
        panel_show_light(panel);
        panel_park(panel, MARK_SET);
    }
}

void panel_park(struct panel *panel, enum bus_mark mark)
{
    link_of(panel)->park(panel, mark);
}

bool panel_finish(struct panel *panel, struct error *error)
{
    return link_of(panel)->finish(panel, error);
}

struct panel_notes panel_notes(const struct panel *panel)
{
    return panel->notes;
}

struct bus *panel_bus(const struct panel *panel)
{
    return panel->bus;
}

bool panel_probe(struct panel *panel, enum health *health, uint8_t counters[MAX_CONTROLLERS],
                 struct error *error)
{
    return link_of(panel)->reads->probe(panel, health, counters, error);
}

bool panel_prove(struct panel *panel, struct error *error)
{
    return link_of(panel)->reads->prove(panel, error);
}

bool panel_fetch(struct panel *panel, const struct address_set *wanted, struct image *images,
                 struct error *error)
{
    return link_of(panel)->reads->fetch(panel, wanted, images, error);
}

void panel_read(struct panel *panel, unsigned controller, uint8_t *value)
{
    link_of(panel)->reads->read(panel, controller, value);
}

void panel_sample_status(struct panel *panel, unsigned controller, uint64_t when_ns,
                         uint8_t *status)
{
    link_of(panel)->reads->sample_status(panel, controller, when_ns, status);
}

void panel_status(struct panel *panel, unsigned controller, bool poll, uint8_t *status)
{
    link_of(panel)->reads->status(panel, controller, poll, status);
}

void panel_check_address(struct panel *panel, unsigned controller)
{
    link_of(panel)->reads->check_address(panel, controller);
}
