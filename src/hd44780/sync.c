#include "hd44780/sync.h"

/* The waits of the sheets' "initializing by instruction". */
#define RESET_FIRST_WAIT_NS (4100 * US)
#define RESET_SECOND_WAIT_NS (100 * US)
#define SLOW_CLONE_FACTOR 5

/* Their nibbles differ, and are address sets even when each is taken as a whole byte. */
#define HIGH_WITNESS 0x49
#define LOW_WITNESS 0x1c

void sync_reset(struct panel *panel, enum patience patience)
{
    const uint64_t factor = patience == PATIENCE_SLOW_CLONE ? SLOW_CLONE_FACTOR : 1;
    const uint64_t short_ns = factor * panel->timing.short_ns;
    const uint64_t long_ns = factor * panel->timing.long_ns;
    const uint8_t function = geometry_function(&panel->geometry);
    panel->derailed = false;

    /* Whatever went wrong may have started a long instruction. */
    if (patience == PATIENCE_SLOW_CLONE)
        bus_wait(panel->bus, panel->bus->now_ns + long_ns);
    /* If the controller holds half a byte, the first strobe may complete Return Home. */
    panel_lone_strobe(panel, function | HD_FUNCTION_8BIT, max_u64(long_ns, RESET_FIRST_WAIT_NS));
    panel_lone_strobe(panel, function | HD_FUNCTION_8BIT, max_u64(short_ns, RESET_SECOND_WAIT_NS));
    panel_lone_strobe(panel, function | HD_FUNCTION_8BIT, short_ns);
    if (panel_is_4bit(panel))
        panel_lone_strobe(panel, function, short_ns);
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        struct controller *chip = &panel->controllers[i];
        chip->image.entry = chip->image.control = chip->image.address = 0;
        chip->image.function = function;
        if (panel_is_4bit(panel)) {
            panel_command(panel, i, function);
            chip->ready_ns = panel->bus->now_ns + short_ns;
        }
    }
}

uint8_t sync_witness_address(const struct image *image)
{
    return ddram_address(image_status(image) & HD_LINE_2 ? LOW_WITNESS : HIGH_WITNESS);
}

bool sync_needs_detour(const struct panel *panel, const struct image *image, uint8_t address)
{
    const uint8_t status = image_status(image);
    /* One nibble out of step, the old status reads with its halves exchanged. */
    const uint8_t slipped = panel_is_4bit(panel) ? (uint8_t)(status << 4 | status >> 4) : status;
    return !panel->blind && image->address &&
           (status == address_offset(address) || slipped == address_offset(address));
}

bool sync_prove(struct panel *panel, struct error *error)
{
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        panel_command(panel, i, sync_witness_address(&panel->controllers[i].image));
        panel_check_address(panel, i);
    }
    return panel_finish(panel, error);
}

/* With a wait after each nibble, since the controller may take either as the end of a byte. */
static void send_witness_gently(struct panel *panel, uint8_t witness)
{
    panel_lone_strobe(panel, witness, panel->timing.short_ns);
    panel_lone_strobe(panel, (uint8_t)(witness << 4), panel->timing.short_ns);
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        image_command(&panel->controllers[i].image, witness);
        panel->controllers[i].idle = false;
    }
}

/* On an 8-bit bus a power cut shows only in the line mode: is 0x27 followed by 0x40? */
static void step_over_line_end(struct panel *panel)
{
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        panel_command(panel, i, ddram_address(HD_CELLS / 2 - 1));
        panel_command(panel, i, HD_SHIFT | HD_SHIFT_RIGHT);
    }
}

/* Whether a controller that had lost its power, or a nibble, would give this status too. */
static bool is_ambiguous(const struct panel *panel, uint8_t status)
{
    if (!panel_is_4bit(panel))
        return status == 0;
    return status >> 4 == (status & 0x0f) || panel_may_hide_slip(panel, status);
}

static bool all_as_imaged(const struct panel *panel, const uint8_t status[MAX_CONTROLLERS])
{
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        const struct image *image = &panel->controllers[i].image;
        if (!image->address || status[i] != image_status(image))
            return false;
    }
    return true;
}

static void queue_status(struct panel *panel, uint8_t status[MAX_CONTROLLERS])
{
    for (unsigned i = 0; i < panel->geometry.controllers; i++)
        panel_sample_status(panel, i, panel->controllers[i].ready_ns + PANEL_SETTLE_NS, &status[i]);
}

/* Queues an instruction whose effect tells. False if there is none that does. */
static bool queue_challenge(struct panel *panel, uint8_t answer[MAX_CONTROLLERS])
{
    const uint8_t function = panel->controllers[0].image.function;
    if (panel_is_4bit(panel))
        send_witness_gently(panel, ddram_address(HIGH_WITNESS));
    else if (function & HD_FUNCTION_2LINES)
        step_over_line_end(panel);
    else
        return false;
    if (panel->pace != PACE_TIMED)
        for (unsigned i = 0; i < panel->geometry.controllers; i++)
            panel->controllers[i].ready_ns += SLOW_CLONE_FACTOR * panel->timing.short_ns;
    queue_status(panel, answer);
    return true;
}

bool sync_probe(struct panel *panel, enum health *health, uint8_t status[MAX_CONTROLLERS],
                struct error *error)
{
    uint8_t expected[MAX_CONTROLLERS] = {0};
    uint8_t answer[MAX_CONTROLLERS] = {0};
    bool ambiguous = false;
    bool known = true;
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        const struct image *image = &panel->controllers[i].image;
        expected[i] = image_status(image);
        known = known && image->address;
        ambiguous = ambiguous || is_ambiguous(panel, expected[i]);
    }

    /* Where the status alone cannot tell, the challenge shares its round trip. */
    queue_status(panel, status);
    bool challenged = ambiguous && queue_challenge(panel, answer);
    if (!panel_finish(panel, error))
        return false;
    bool unmoved = known;
    bool busy = false;
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        unmoved = unmoved && status[i] == expected[i];
        busy = busy || (status[i] & HD_BUSY);
    }
    if (!ambiguous && !unmoved && !busy) {
        challenged = queue_challenge(panel, answer);
        if (!panel_finish(panel, error))
            return false;
    }

    const bool in_step = challenged ? !busy && all_as_imaged(panel, answer) : unmoved && !ambiguous;
    *health = !in_step ? HEALTH_LOST : unmoved ? HEALTH_SOUND : HEALTH_MOVED;
    panel->answered |= in_step;
    return true;
}
