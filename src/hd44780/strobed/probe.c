/* Telling whether the controllers are in step, and as they were left. */
#include "hd44780/strobed/strobed.h"

hd_address strobed_marker(hd_address address)
{
    return ddram_address(address % 8 == MARKER % 8 ? OTHER_MARKER : MARKER);
}

bool strobed_needs_marker(const struct panel *panel, const struct image *image, hd_address address)
{
    const uint8_t status = image_status(image);
    /* An address set is proved by a read only if it changes these bits of the counter. Within DDRAM
     * they are the low six, since its two lines share those. Between DDRAM and CGRAM they are only
     * the low three. */
    const unsigned telling = address & image->address & HD_DDRAM ? 0x3f : 0x07;
    const bool mimicked =
        strobed_by_nibbles(panel) && strobed_swap_nibbles(status) == address_offset(address);
    return !panel->setup.write_only && image->address &&
           (!((status ^ address) & telling) || mimicked);
}

bool strobed_prove(struct panel *panel, struct error *error)
{
    for (unsigned i = 0; i < panel->setup.geometry.controllers; i++) {
        strobed_instruct(panel, i, strobed_marker(panel->images[i].address));
        strobed_check_address(panel, i);
    }
    return strobed_finish(panel, error);
}

static void read_counters(struct panel *panel, uint8_t status[MAX_CONTROLLERS])
{
    for (unsigned i = 0; i < panel->setup.geometry.controllers; i++) {
        struct controller *chip = &strobed_of(panel)->controllers[i];
        strobed_sample_status(panel, i, strobed_status_time(panel, i), &status[i]);
        chip->in_doubt = strobed_leaves_doubt(panel, image_status(&panel->images[i]));
    }
}

static bool counters_match(const struct panel *panel, const uint8_t status[MAX_CONTROLLERS])
{
    for (unsigned i = 0; i < panel->setup.geometry.controllers; i++) {
        const struct image *image = &panel->images[i];
        if (image->address == ADDRESS_UNKNOWN ||
            ((status[i] ^ image_status(image)) & image_status_mask(image)))
            return false;
    }
    return true;
}

enum move {
    /* One step on, by a read of RAM, which needs no write and so no turn of the data lines. */
    MOVE_BY_READ,
    MOVE_TO_MARKER, /* to the marker address, from anywhere */
};

/*
 * Moves the counters to where only controllers that are in step would take them, and reads them.
 * Each strobe gets a wait of its own, since a controller that is out of step takes the first as the
 * end of a byte.
 */
static void move_counters(struct panel *panel, enum move move, uint8_t status[MAX_CONTROLLERS])
{
    const uint8_t marker = ddram_address(MARKER);
    const uint64_t wait_ns =
        panel->setup.timing.short_ns * (panel->setup.pace == PACE_TIMED ? 1 : SLOW_CLONE_FACTOR);
    const bool reading = move == MOVE_BY_READ;
    for (unsigned half = 0; half < 2 && strobed_by_nibbles(panel); half++)
        strobed_lone_strobe(panel,
                            (struct strobe){.ram = reading,
                                            .read = reading,
                                            .value = (uint8_t)(marker << 4 * half)},
                            wait_ns);
    for (unsigned i = 0; i < panel->setup.geometry.controllers; i++) {
        struct controller *chip = &strobed_of(panel)->controllers[i];
        if (!strobed_by_nibbles(panel)) {
            /* On eight wires, a power cut may show only in the line mode. In two-line mode the
             * address after 0x27 is 0x40, and after power-up it is 0x28. */
            strobed_instruct(panel, i, ddram_address(HD_CELLS / 2 - 1));
            strobed_instruct(panel, i, HD_SHIFT | HD_SHIFT_RIGHT);
            chip->ready_ns = bus_now_ns(panel->bus) + wait_ns;
        } else if (reading) {
            image_read(&panel->images[i]);
        } else {
            image_command(&panel->images[i], marker);
        }
    }
    read_counters(panel, status);
}

/* Whether a controller that had lost its power, or a nibble, could give the right status too. */
static bool is_ambiguous(const struct panel *panel)
{
    for (unsigned i = 0; i < panel->setup.geometry.controllers; i++) {
        const struct image *image = &panel->images[i];
        const uint8_t status = image_status(image);
        if (image->address &&
            (!address_is_ddram(image->address) || strobed_leaves_doubt(panel, status) ||
             status == (strobed_by_nibbles(panel) ? strobed_swap_nibbles(status) : 0)))
            return true;
    }
    return false;
}

bool strobed_probe(struct panel *panel, enum health *health, uint8_t *found, struct error *error)
{
    uint8_t later[MAX_CONTROLLERS] = {0};
    const struct panel before = *panel;
    const bool ambiguous = is_ambiguous(panel);
    const struct image *first = &before.images[0];
    /* Power-up leaves a controller on eight wires, in one-line mode, and at address 0. So a power
     * cut shows unless the panel uses eight wires and has an address 0x28 anyway. */
    const bool power_cut_shows =
        strobed_by_nibbles(panel) || !image_has(first, ddram_address(HD_CELLS / 2));

    read_counters(panel, found);
    if (ambiguous)
        move_counters(panel, MOVE_BY_READ, later);
    if (!strobed_finish(panel, error))
        return false;
    const bool unmoved = counters_match(&before, found);
    const bool busy = (found[0] | found[panel->setup.geometry.controllers - 1]) & HD_BUSY;
    bool in_step = unmoved && (!ambiguous || counters_match(panel, later));
    if (!in_step && !busy) {
        move_counters(panel, MOVE_TO_MARKER, later);
        if (!strobed_finish(panel, error))
            return false;
        in_step = counters_match(panel, later);
    }
    *health = !in_step ? HEALTH_LOST : unmoved ? HEALTH_SOUND : HEALTH_MOVED;
    if (in_step && !power_cut_shows && !found[0] && !found[panel->setup.geometry.controllers - 1])
        *health = unmoved ? HEALTH_UNSURE : HEALTH_LOST;
    strobed_of(panel)->answered |= in_step;
    /* The power may have come back only just now. */
    if (*health == HEALTH_LOST)
        bus_pause(panel->bus, panel->setup.variant->power_up_ns);
    return true;
}
