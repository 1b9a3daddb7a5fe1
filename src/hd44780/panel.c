#include "hd44780/panel.h"

#define POLL_DEADLINE_NS (100 * MS)

void panel_init(struct panel *panel, struct bus *bus, const struct geometry *geometry,
                const struct variant *variant, uint8_t font)
{
    *panel = (struct panel){.bus = bus, .geometry = *geometry, .variant = variant, .font = font};
    for (unsigned i = 0; i < MAX_CONTROLLERS; i++)
        image_init(&panel->controllers[i].image);
}

void panel_set_pace(struct panel *panel, enum pace pace, const struct timing *timing)
{
    panel->pace = pace;
    panel->timing = *timing;
}

void panel_set_write_only(struct panel *panel, bool write_only)
{
    panel->write_only = write_only;
}

void panel_assume(struct panel *panel, const struct image *images)
{
    for (unsigned i = 0; i < panel->geometry.controllers; i++)
        panel->controllers[i].image = images[i];
}

void panel_assume_ram(struct panel *panel, const struct image *images)
{
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        memcpy(panel->controllers[i].image.ddram, images[i].ddram, sizeof images[i].ddram);
        memcpy(panel->controllers[i].image.cgram, images[i].cgram, sizeof images[i].cgram);
    }
}

void panel_forget(struct panel *panel, unsigned parts)
{
    for (unsigned i = 0; i < panel->geometry.controllers; i++)
        image_forget(&panel->controllers[i].image, parts);
}

static bool has_failed(const struct panel *panel)
{
    return panel->error.kind != ERROR_NONE;
}

/* On four wires, `gap_ns` passes between the nibbles. */
static void transfer(struct panel *panel, struct strobe strobe, uint64_t gap_ns)
{
    if (strobe.reply)
        *strobe.reply = 0;
    if (has_failed(panel))
        return;
    strobe.part = panel_is_4bit(panel) ? BUS_HIGH_NIBBLE : BUS_WHOLE;
    bus_strobe(panel->bus, &strobe);
    if (panel_is_4bit(panel)) {
        strobe.part = BUS_LOW_NIBBLE;
        if (gap_ns)
            strobe.not_before_ns = panel->bus->now_ns + gap_ns;
        bus_strobe(panel->bus, &strobe);
    }
}

void panel_sample_status(struct panel *panel, unsigned controller, uint64_t when_ns,
                         uint8_t *status)
{
    const struct strobe strobe = {
        .controller = controller, .read = true, .reply = status, .not_before_ns = when_ns};
    transfer(panel, strobe, 0);
    /* If R/W is really tied to ground, that was an instruction. */
    struct controller *chip = &panel->controllers[controller];
    if (!panel->answered)
        chip->ready_ns = max_u64(chip->ready_ns, panel->bus->now_ns + panel->timing.short_ns);
}

/* Whether a read that had lost a strobe, or was out of step, could not have given this. */
static bool proves_step(const struct panel *panel, const struct image *image, uint8_t status)
{
    const uint8_t mask = image_status_mask(image);
    return mask != HD_BUSY && !((status ^ image_status(image)) & mask) &&
           !panel_leaves_doubt(panel, status) && status != panel_swap_nibbles(status);
}

void panel_poll(struct panel *panel, unsigned controller)
{
    struct controller *chip = &panel->controllers[controller];
    struct bus *bus = panel->bus;
    const uint64_t deadline_ns =
        bus->now_ns + max_u64(POLL_DEADLINE_NS, 16 * panel->timing.long_ns);
    const bool waited = panel->pace == PACE_CHECKED || !panel->answered;
    uint64_t when_ns = max_u64(waited ? chip->ready_ns : 0, chip->readable_ns);
    for (uint64_t pause_ns = 25 * US; !chip->idle && !has_failed(panel); pause_ns += pause_ns / 2) {
        uint8_t status;
        panel_sample_status(panel, controller, when_ns, &status);
        if (!bus_flush(bus, &panel->error))
            return;
        chip->idle = !(status & HD_BUSY);
        chip->poll_in_doubt = !proves_step(panel, &chip->image, status);
        panel->flag_works |= !chip->idle;
        if (chip->idle) {
            chip->ready_ns = max_u64(bus->now_ns, panel->flag_works ? 0 : chip->ready_ns);
        } else if (bus->now_ns > deadline_ns) {
            error_set(&panel->error, ERROR_SILENT, "the busy flag never clears");
        } else {
            panel->slow |= waited;
            when_ns = bus->now_ns + max_u64(pause_ns, panel->answered ? 0 : panel->timing.short_ns);
        }
    }
}

static uint64_t await(struct panel *panel, unsigned controller)
{
    if (panel_polls(panel))
        panel_poll(panel, controller);
    return panel->controllers[controller].ready_ns;
}

static void note_sent(struct panel *panel, const struct strobe *strobe, uint64_t duration_ns)
{
    struct controller *chip = &panel->controllers[strobe->controller];
    chip->readable_ns = panel->bus->now_ns + PANEL_STATUS_DELAY_NS;
    chip->ready_ns = panel->bus->now_ns + duration_ns;
    chip->last_byte = strobe->value;
    chip->last_was_function_set = !strobe->ram && hd_is_function_set(strobe->value);
}

/* After a lost strobe, a nibble of one byte and the first of the next run as one instruction. */
static bool could_fuse(uint8_t last, uint8_t next, bool (*is_feared)(uint8_t command))
{
    return is_feared((uint8_t)((last & 0xf0) | next >> 4)) ||
           is_feared((uint8_t)(last << 4 | next >> 4));
}

/*
 * If a poll lost a strobe, the first nibble runs as a wrong byte. Were the controller still busy
 * for the second, it would be back in step with the right count, and no check would show that.
 */
static void instruct(struct panel *panel, struct strobe strobe, uint64_t duration_ns)
{
    struct controller *chip = &panel->controllers[strobe.controller];
    strobe.not_before_ns = await(panel, strobe.controller);
    const uint64_t wrong_byte_ns = !strobe.ram && hd_is_long(strobe.value >> 4)
                                       ? panel->timing.long_ns
                                       : PANEL_SLOW_CLONE_FACTOR * panel->timing.short_ns;
    transfer(panel, strobe, chip->poll_in_doubt ? wrong_byte_ns : 0);
    if (panel->write_only && panel_is_4bit(panel) && !strobe.ram &&
        could_fuse(chip->last_byte, strobe.value, hd_is_long))
        chip->quiet_ns = panel->bus->now_ns + panel->timing.long_ns;
    note_sent(panel, &strobe, duration_ns);
    chip->idle = chip->poll_in_doubt = false;
}

void panel_raw_command(struct panel *panel, unsigned controller, uint8_t command)
{
    const struct variant *variant = panel->variant;
    /* It is a shift instruction with the two low bits set. */
    if (variant->power_on && (command & 0xf3) == (variant->power_on & 0xf3)) {
        instruct(panel, (struct strobe){.controller = controller, .value = command},
                 variant->power_on_ns);
        bus_wait(panel->bus, panel->controllers[controller].ready_ns);
        return;
    }
    instruct(panel, (struct strobe){.controller = controller, .value = command},
             hd_is_long(command) ? panel->timing.long_ns : panel->timing.short_ns);
    image_command(&panel->controllers[controller].image, command);
    if (hd_is_function_set(command))
        panel->wrong_width |= panel_is_4bit(panel) == ((command & HD_FUNCTION_8BIT) != 0);
}

static bool shifts_display(uint8_t command)
{
    return (command & 0xf8) == (HD_SHIFT | HD_SHIFT_DISPLAY) ||
           (command & 0xfd) == (HD_ENTRY | HD_ENTRY_SHIFT);
}

/*
 * The next write-only run mends all that a fused instruction can do except a display shift, whose
 * cure would cost every run a second long wait. So a harmless one goes between bytes that could
 * make one.
 */
static void keep_apart(struct panel *panel, unsigned controller, uint8_t next)
{
    const struct controller *chip = &panel->controllers[controller];
    const uint8_t spacers[] = {chip->image.entry ? chip->image.entry : HD_ENTRY_NORMAL,
                               ddram_address(0x49)};
    /* Only an address set begins with a nibble that matters, and it undoes the second spacer. */
    for (size_t i = 0; i < COUNT(spacers); i++)
        if (could_fuse(chip->last_byte, next, shifts_display))
            panel_raw_command(panel, controller, spacers[i]);
}

void panel_command(struct panel *panel, unsigned controller, uint8_t command)
{
    if (hd_is_function_set(command))
        command |= (uint8_t)(panel->font | (panel_is_4bit(panel) ? 0 : HD_FUNCTION_8BIT));
    if (panel->write_only && panel_is_4bit(panel))
        keep_apart(panel, controller, command);
    panel_raw_command(panel, controller, command);
}

void panel_write(struct panel *panel, unsigned controller, uint8_t value)
{
    instruct(panel, (struct strobe){.controller = controller, .ram = true, .value = value},
             panel->timing.short_ns);
    image_write(&panel->controllers[controller].image, value);
}

void panel_read(struct panel *panel, unsigned controller, uint8_t *value)
{
    instruct(panel,
             (struct strobe){.controller = controller, .ram = true, .read = true, .reply = value},
             panel->timing.short_ns);
    image_read(&panel->controllers[controller].image);
}

uint64_t panel_status_time(const struct panel *panel, unsigned controller)
{
    const struct controller *chip = &panel->controllers[controller];
    return max_u64(chip->ready_ns + PANEL_SETTLE_NS, chip->readable_ns);
}

void panel_status(struct panel *panel, unsigned controller, uint8_t *status)
{
    await(panel, controller);
    panel_sample_status(panel, controller, panel_status_time(panel, controller), status);
}

static void compare(struct panel *panel)
{
    if (!has_failed(panel))
        bus_flush(panel->bus, &panel->error);
    for (size_t i = 0; i < panel->check_count && !has_failed(panel); i++) {
        const struct check *check = &panel->checks[i];
        const bool wrapped = check->past_line_end && (check->got & ~HD_LINE_2) == 0;
        if (((check->got ^ check->wanted) & check->mask) && !wrapped)
            error_set(&panel->error, ERROR_MISMATCH, "read 0x%02x where 0x%02x was due", check->got,
                      check->wanted);
    }
    panel->answered |= panel->check_count && !has_failed(panel);
    panel->check_count = 0;
}

static uint8_t *expect(struct panel *panel, unsigned controller, struct check check)
{
    panel->controllers[controller].in_doubt = panel_leaves_doubt(panel, check.wanted);
    if (panel->check_count == COUNT(panel->checks))
        compare(panel);
    panel->checks[panel->check_count] = check;
    return &panel->checks[panel->check_count++].got;
}

void panel_check_address(struct panel *panel, unsigned controller)
{
    const struct image *image = &panel->controllers[controller].image;
    const struct check check = {.wanted = image->beyond ? image->beyond : image_status(image),
                                .mask = image_status_mask(image),
                                .past_line_end = image->beyond != 0};
    panel_status(panel, controller, expect(panel, controller, check));
}

void panel_check_cell(struct panel *panel, unsigned controller)
{
    const struct image *image = &panel->controllers[controller].image;
    const uint8_t mask = address_is_ddram(image->address) ? 0xff : HD_GLYPH_MASK;
    const uint8_t value = (uint8_t)image_value(image, image->address);
    panel_read(panel, controller,
               expect(panel, controller, (struct check){.wanted = value, .mask = mask}));
}

void panel_lone_strobe(struct panel *panel, struct strobe strobe, uint64_t wait_ns)
{
    for (unsigned i = 0; i < panel->geometry.controllers && !has_failed(panel); i++) {
        strobe.controller = i;
        strobe.not_before_ns = panel->controllers[i].ready_ns;
        bus_strobe(panel->bus, &strobe);
        note_sent(panel, &strobe, wait_ns);
        /* Its time is waited out, since the busy flag may not be readable yet. */
        panel->controllers[i].idle = true;
    }
}

void panel_flash(struct panel *panel, unsigned times, uint64_t half_period_ns)
{
    struct bus *bus = panel->bus;
    for (unsigned i = 0; i < 2 * times; i++) {
        if (i)
            bus_pause(bus, half_period_ns);
        bus_set_backlight(bus, !bus->backlight);
        bus_park(bus, true);
    }
}

void panel_settle(struct panel *panel)
{
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        const uint64_t ready_ns = await(panel, i) + (panel->write_only ? 0 : PANEL_SETTLE_NS);
        bus_wait(panel->bus, max_u64(ready_ns, panel->controllers[i].quiet_ns));
    }
}

bool panel_finish(struct panel *panel, struct error *error)
{
    compare(panel);
    if (!has_failed(panel))
        return true;
    *error = panel->error;
    panel->error.kind = ERROR_NONE;
    /* Replies that are still due must not land in memory that their callers have given up. */
    struct error ignored;
    bus_flush(panel->bus, &ignored);
    return false;
}
