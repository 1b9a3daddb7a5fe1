#include "hd44780/sync.h"

/* The waits of the sheets' "initializing by instruction". */
#define RESET_FIRST_WAIT_NS (4100 * US)
#define RESET_SECOND_WAIT_NS (100 * US)

/* Each nibble of the instructions that set these is an address set by itself, and the two differ.
 */
#define MARKER 0x49
#define OTHER_MARKER 0x1c

static void send_steps(struct panel *panel, const struct timing *timing, bool careful)
{
    const struct variant *variant = panel_is_4bit(panel) ? panel->variant : &variant_hd44780;
    /* If the first step is lost, the second is the one that needs the first wait. */
    const uint64_t second_ns = careful ? RESET_FIRST_WAIT_NS : RESET_SECOND_WAIT_NS;
    const uint64_t waits_ns[] = {[WAIT_SHORT] = timing->short_ns,
                                 [WAIT_LONG] = timing->long_ns,
                                 [WAIT_FIRST] = max_u64(timing->long_ns, RESET_FIRST_WAIT_NS),
                                 [WAIT_SECOND] = max_u64(timing->short_ns, second_ns)};
    const uint8_t low_half = (geometry_function(&panel->geometry) & 0x0f) | panel->font;
    /* With the first step that is "display off", in case the font is about to change. */
    if (careful && panel->variant->has_fonts)
        panel_lone_strobe(panel, (struct strobe){.value = panel_is_4bit(panel) ? 0 : HD_CONTROL},
                          timing->short_ns);
    /* The last step chooses four wires. */
    for (size_t i = 0; i < variant->reset_steps - !panel_is_4bit(panel); i++)
        panel_lone_strobe(
            panel, (struct strobe){.value = (uint8_t)(variant->reset[i].nibble << 4 | low_half)},
            waits_ns[variant->reset[i].wait]);
}

/* The commands that follow the steps. Returns how many. */
static size_t list_commands(const struct panel *panel, uint8_t control, bool careful,
                            uint8_t *commands)
{
    const uint8_t function = geometry_function(&panel->geometry);
    size_t count = 0;
    if (panel_is_4bit(panel))
        commands[count++] = function;
    const bool darkens = panel->variant->has_fonts && (careful || panel->font);
    if (darkens)
        commands[count++] = HD_CONTROL;
    /*
     * A lost strobe can leave it in step but dark, or with a wrong Function Set, which no check
     * would show. So each goes twice, too far apart to be fused.
     */
    const uint8_t power_on = panel->variant->power_on;
    for (unsigned i = 0; i < 2 && power_on && !panel->write_only; i++) {
        commands[count++] = ddram_address(OTHER_MARKER);
        commands[count++] = power_on;
    }
    const bool twice = panel_is_4bit(panel) && !panel->write_only;
    if (twice)
        commands[count++] = ddram_address(OTHER_MARKER);
    if (twice || darkens)
        commands[count++] = function;
    if (darkens && !careful && control)
        commands[count++] = control;
    if (power_on && panel->write_only)
        commands[count++] = power_on;
    return count;
}

void sync_reset(struct panel *panel, enum patience patience)
{
    const uint64_t factor = patience == PATIENCE_SLOW_CLONE ? PANEL_SLOW_CLONE_FACTOR : 1;
    const struct timing timing = {factor * panel->timing.short_ns, factor * panel->timing.long_ns};
    const bool careful = patience != PATIENCE_ROUTINE;
    panel->wrong_width = false;

    /* Whatever went wrong may have started a long instruction. */
    if (patience == PATIENCE_SLOW_CLONE) {
        bus_pause(panel->bus, max_u64(timing.long_ns, factor * panel->variant->power_on_ns));
        panel->answered = false;
    }
    send_steps(panel, &timing, careful);
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        struct controller *chip = &panel->controllers[i];
        uint8_t commands[10];
        const size_t count = list_commands(panel, chip->image.control, careful, commands);
        image_forget(&chip->image, IMAGE_SETTINGS | IMAGE_ADDRESS |
                                       (panel->variant->reset_homes ? IMAGE_SHIFT : 0));
        chip->image.function = geometry_function(&panel->geometry);
        chip->in_doubt = false;
        for (size_t at = 0; at < count; at++) {
            panel_command(panel, i, commands[at]);
            chip->ready_ns = panel->bus->now_ns + timing.short_ns;
            if (commands[at] == panel->variant->power_on)
                bus_pause(panel->bus, (factor - 1) * panel->variant->power_on_ns);
        }
        image_forget(&chip->image, IMAGE_ADDRESS);
    }
}

hd_address sync_marker(hd_address address)
{
    return ddram_address(address % 8 == MARKER % 8 ? OTHER_MARKER : MARKER);
}

bool sync_needs_marker(const struct panel *panel, const struct image *image, hd_address address)
{
    const uint8_t status = image_status(image);
    /* Counts in the two lines can end alike, and in the two RAMs if they are a multiple of 8 apart.
     */
    const unsigned telling = address & image->address & HD_DDRAM ? 0x3f : 0x07;
    const bool mimicked =
        panel_is_4bit(panel) && panel_swap_nibbles(status) == address_offset(address);
    return !panel->write_only && image->address && (!((status ^ address) & telling) || mimicked);
}

bool sync_prove(struct panel *panel, struct error *error)
{
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        panel_command(panel, i, sync_marker(panel->controllers[i].image.address));
        panel_check_address(panel, i);
    }
    return panel_finish(panel, error);
}

static void read_counters(struct panel *panel, uint8_t status[MAX_CONTROLLERS])
{
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        struct controller *chip = &panel->controllers[i];
        panel_sample_status(panel, i, panel_status_time(panel, i), &status[i]);
        chip->in_doubt = panel_leaves_doubt(panel, image_status(&chip->image));
    }
}

static bool counters_match(const struct panel *panel, const uint8_t status[MAX_CONTROLLERS])
{
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        const struct image *image = &panel->controllers[i].image;
        if (image->address == ADDRESS_UNKNOWN ||
            ((status[i] ^ image_status(image)) & image_status_mask(image)))
            return false;
    }
    return true;
}

enum move {
    MOVE_BY_READ,   /* one step, which needs no turnaround and no write */
    MOVE_TO_MARKER, /* from anywhere */
};

/*
 * Moves the counters to where only controllers that are in step would take them, and reads them.
 * Each strobe gets a wait, since a controller may take either as the end of a byte.
 */
static void move_counters(struct panel *panel, enum move move, uint8_t status[MAX_CONTROLLERS])
{
    const uint8_t marker = ddram_address(MARKER);
    const uint64_t wait_ns =
        panel->timing.short_ns * (panel->pace == PACE_TIMED ? 1 : PANEL_SLOW_CLONE_FACTOR);
    const bool reading = move == MOVE_BY_READ;
    for (unsigned half = 0; half < 2 && panel_is_4bit(panel); half++)
        panel_lone_strobe(panel,
                          (struct strobe){.ram = reading,
                                          .read = reading,
                                          .value = (uint8_t)(marker << 4 * half)},
                          wait_ns);
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        struct controller *chip = &panel->controllers[i];
        if (!panel_is_4bit(panel)) {
            /* On eight wires a power cut shows only in the line mode: is 0x27 followed by 0x40? */
            panel_command(panel, i, ddram_address(HD_CELLS / 2 - 1));
            panel_command(panel, i, HD_SHIFT | HD_SHIFT_RIGHT);
            chip->ready_ns = panel->bus->now_ns + wait_ns;
        } else if (reading) {
            image_read(&chip->image);
        } else {
            image_command(&chip->image, marker);
        }
    }
    read_counters(panel, status);
}

/* Whether a controller that had lost its power, or a nibble, could give the right status too. */
static bool is_ambiguous(const struct panel *panel)
{
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        const struct image *image = &panel->controllers[i].image;
        const uint8_t status = image_status(image);
        if (image->address &&
            (!address_is_ddram(image->address) || panel_leaves_doubt(panel, status) ||
             status == (panel_is_4bit(panel) ? panel_swap_nibbles(status) : 0)))
            return true;
    }
    return false;
}

bool sync_probe(struct panel *panel, enum health *health, uint8_t found[MAX_CONTROLLERS],
                struct error *error)
{
    uint8_t later[MAX_CONTROLLERS] = {0};
    const struct panel before = *panel;
    const bool ambiguous = is_ambiguous(panel);
    const bool movable =
        panel_is_4bit(panel) || (panel->controllers[0].image.function & HD_FUNCTION_2LINES);

    read_counters(panel, found);
    if (ambiguous && movable)
        move_counters(panel, MOVE_BY_READ, later);
    if (!panel_finish(panel, error))
        return false;
    const bool unmoved = counters_match(&before, found);
    const bool busy = (found[0] | found[panel->geometry.controllers - 1]) & HD_BUSY;
    bool in_step = unmoved && (!ambiguous || (movable && counters_match(panel, later)));
    if (!in_step && !busy && movable) {
        move_counters(panel, MOVE_TO_MARKER, later);
        if (!panel_finish(panel, error))
            return false;
        in_step = counters_match(panel, later);
    }
    *health = !in_step ? HEALTH_LOST : unmoved ? HEALTH_SOUND : HEALTH_MOVED;
    panel->answered |= in_step;
    return true;
}
