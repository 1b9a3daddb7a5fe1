#include "hd44780/panel.h"

#define POLL_DEADLINE_NS (100 * MS)

void panel_init(struct panel *panel, struct bus *bus, const struct geometry *geometry,
                const struct timing *timing)
{
    *panel = (struct panel){.bus = bus,
                            .geometry = *geometry,
                            .timing = *timing,
                            .blind = !wiring_has(&bus->wiring, LINE_RW)};
    for (unsigned i = 0; i < MAX_CONTROLLERS; i++)
        image_forget(&panel->controllers[i].image);
}

static bool has_failed(const struct panel *panel)
{
    return panel->error.kind != ERROR_NONE;
}

static void transfer(struct panel *panel, struct strobe strobe)
{
    if (strobe.reply)
        *strobe.reply = 0;
    if (has_failed(panel))
        return;
    strobe.part = panel_is_4bit(panel) ? BUS_HIGH_NIBBLE : BUS_WHOLE;
    bus_strobe(panel->bus, &strobe);
    if (panel_is_4bit(panel)) {
        strobe.part = BUS_LOW_NIBBLE;
        bus_strobe(panel->bus, &strobe);
    }
}

void panel_sample_status(struct panel *panel, unsigned controller, uint64_t when_ns,
                         uint8_t *status)
{
    transfer(panel,
             (struct strobe){.controller = controller, .reply = status, .not_before_ns = when_ns});
    /* If R/W is really tied to ground, that was an instruction. */
    struct controller *chip = &panel->controllers[controller];
    if (!panel->answered)
        chip->ready_ns = max_u64(chip->ready_ns, panel->bus->now_ns + panel->timing.short_ns);
}

void panel_poll(struct panel *panel, unsigned controller)
{
    struct controller *chip = &panel->controllers[controller];
    struct bus *bus = panel->bus;
    const uint64_t deadline_ns =
        bus->now_ns + max_u64(POLL_DEADLINE_NS, 16 * panel->timing.long_ns);
    const bool waited = panel->pace == PACE_CHECKED || !panel->answered;
    uint64_t when_ns = waited ? chip->ready_ns : 0;
    for (uint64_t pause_ns = 25 * US; !chip->idle && !has_failed(panel); pause_ns += pause_ns / 2) {
        uint8_t status;
        panel_sample_status(panel, controller, when_ns, &status);
        if (!bus_flush(bus, &panel->error))
            return;
        chip->idle = !(status & HD_BUSY);
        if (chip->idle) {
            chip->ready_ns = bus->now_ns;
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
    if (panel->pace != PACE_TIMED && !panel->blind)
        panel_poll(panel, controller);
    return panel->controllers[controller].ready_ns;
}

static void instruct(struct panel *panel, struct strobe strobe, uint64_t duration_ns)
{
    struct controller *chip = &panel->controllers[strobe.controller];
    strobe.not_before_ns = await(panel, strobe.controller);
    transfer(panel, strobe);
    chip->ready_ns = panel->bus->now_ns + duration_ns;
    chip->idle = false;
    chip->last_byte = strobe.value;
    chip->last_was_command = !strobe.ram;
}

void panel_raw_command(struct panel *panel, unsigned controller, uint8_t command)
{
    instruct(panel, (struct strobe){.controller = controller, .value = command},
             hd_is_long(command) ? panel->timing.long_ns : panel->timing.short_ns);
    image_command(&panel->controllers[controller].image, command);
    if ((command & 0xe0) == HD_FUNCTION)
        panel->derailed |= panel_is_4bit(panel) == ((command & HD_FUNCTION_8BIT) != 0);
}

static bool shifts_display(unsigned command)
{
    return (command & 0xf8) == (HD_SHIFT | HD_SHIFT_DISPLAY) ||
           (command & 0xfd) == (HD_ENTRY | HD_ENTRY_SHIFT);
}

/*
 * After a lost or stray strobe, a nibble of one byte and the first of the next run as one
 * instruction. A blind run mends all that this can do, except a display shift, whose cure would
 * cost every run a second long wait. So bytes that could make one are kept apart.
 */
static void keep_apart(struct panel *panel, unsigned controller, uint8_t next, bool is_command)
{
    const struct controller *chip = &panel->controllers[controller];
    const unsigned last = chip->last_byte;
    if (panel->blind && panel_is_4bit(panel) && (is_command || chip->last_was_command) &&
        chip->image.function &&
        (shifts_display((last & 0xf0) | next >> 4) ||
         shifts_display((last & 0x0f) << 4 | next >> 4)))
        panel_raw_command(panel, controller, chip->image.function | 0x02); /* a don't-care bit */
}

void panel_command(struct panel *panel, unsigned controller, uint8_t command)
{
    if ((command & 0xe0) == HD_FUNCTION && !panel_is_4bit(panel))
        command |= HD_FUNCTION_8BIT;
    keep_apart(panel, controller, command, true);
    panel_raw_command(panel, controller, command);
}

void panel_write(struct panel *panel, unsigned controller, uint8_t value)
{
    keep_apart(panel, controller, value, false);
    instruct(panel, (struct strobe){.controller = controller, .ram = true, .value = value},
             panel->timing.short_ns);
    image_write(&panel->controllers[controller].image, value);
}

void panel_read(struct panel *panel, unsigned controller, uint8_t *value)
{
    instruct(panel, (struct strobe){.controller = controller, .ram = true, .reply = value},
             panel->timing.short_ns);
    image_read(&panel->controllers[controller].image);
}

void panel_status(struct panel *panel, unsigned controller, uint8_t *status)
{
    panel_sample_status(panel, controller, await(panel, controller) + PANEL_SETTLE_NS, status);
}

static void compare(struct panel *panel)
{
    if (!has_failed(panel))
        bus_flush(panel->bus, &panel->error);
    for (size_t i = 0; i < panel->check_count && !has_failed(panel); i++) {
        const struct check *check = &panel->checks[i];
        if (((check->got ^ check->wanted) & check->mask) && check->got != check->also)
            error_set(&panel->error, ERROR_MISMATCH, "read 0x%02x where 0x%02x was due", check->got,
                      check->wanted);
    }
    panel->answered |= panel->check_count && !has_failed(panel);
    panel->check_count = 0;
}

static uint8_t *expect(struct panel *panel, struct check check)
{
    if (panel->check_count == COUNT(panel->checks))
        compare(panel);
    panel->checks[panel->check_count] = check;
    return &panel->checks[panel->check_count++].got;
}

void panel_check_address(struct panel *panel, unsigned controller)
{
    const struct image *image = &panel->controllers[controller].image;
    const struct check check = {.wanted = image_status(image),
                                .also = image->beyond ? image->beyond : image_status(image),
                                .mask = image->address ? 0xff : HD_BUSY};
    panel_status(panel, controller, expect(panel, check));
    if (panel_may_hide_slip(panel, check.wanted))
        panel_status(panel, controller, expect(panel, check));
}

void panel_check_cell(struct panel *panel, unsigned controller)
{
    const struct image *image = &panel->controllers[controller].image;
    const uint8_t mask = image->address & HD_DDRAM ? 0xff : HD_GLYPH_MASK;
    const uint8_t value = (uint8_t)image_value(image, image->address);
    panel_read(panel, controller,
               expect(panel, (struct check){.wanted = value, .also = value, .mask = mask}));
}

void panel_lone_strobe(struct panel *panel, uint8_t value, uint64_t wait_ns)
{
    for (unsigned i = 0; i < panel->geometry.controllers && !has_failed(panel); i++) {
        struct controller *chip = &panel->controllers[i];
        bus_strobe(
            panel->bus,
            &(struct strobe){.controller = i, .value = value, .not_before_ns = chip->ready_ns});
        chip->ready_ns = panel->bus->now_ns + wait_ns;
        chip->idle = true; /* its time is waited out, since the busy flag cannot be read yet */
        chip->last_byte = value;
        chip->last_was_command = true;
    }
}

void panel_flash(struct panel *panel, unsigned times, uint64_t half_period_ns)
{
    struct bus *bus = panel->bus;
    for (unsigned i = 0; i < 2 * times; i++) {
        if (i)
            bus_wait(bus, bus->now_ns + half_period_ns);
        bus->backlight = !bus->backlight;
        bus_park(bus, true);
    }
}

void panel_settle(struct panel *panel)
{
    for (unsigned i = 0; i < panel->geometry.controllers; i++)
        bus_wait(panel->bus, await(panel, i) + (panel->blind ? 0 : PANEL_SETTLE_NS));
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
