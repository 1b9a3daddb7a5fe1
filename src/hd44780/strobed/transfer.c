/* Bytes as strobes, each sent when the last has finished, and the reads that check them. */
#include "hd44780/strobed/strobed.h"

#define POLL_DEADLINE_NS (100 * MS)

static bool has_failed(struct panel *panel)
{
    return strobed_of(panel)->error.kind != ERROR_NONE;
}

/* Sends or reads one byte. On four wires, `gap_ns` passes between its nibbles. */
static void transfer(struct panel *panel, struct strobe strobe, uint64_t gap_ns)
{
    if (strobe.reply)
        *strobe.reply = 0;
    if (has_failed(panel))
        return;
    strobe.part = strobed_by_nibbles(panel) ? BUS_HIGH_NIBBLE : BUS_WHOLE;
    bus_strobe(panel->bus, &strobe);
    if (strobed_by_nibbles(panel)) {
        strobe.part = BUS_LOW_NIBBLE;
        if (gap_ns)
            strobe.not_before_ns = bus_now_ns(panel->bus) + gap_ns;
        bus_strobe(panel->bus, &strobe);
    }
}

void strobed_sample_status(struct panel *panel, unsigned controller, uint64_t when_ns,
                           uint8_t *status)
{
    const struct strobe strobe = {
        .controller = controller, .read = true, .reply = status, .not_before_ns = when_ns};
    transfer(panel, strobe, 0);
    /* Until a read has worked, R/W may really be tied to ground. That read was then an instruction,
     * so it is given an instruction's time. */
    struct controller *chip = &strobed_of(panel)->controllers[controller];
    if (!strobed_of(panel)->answered)
        chip->ready_ns =
            max_u64(chip->ready_ns, bus_now_ns(panel->bus) + panel->setup.timing.short_ns);
}

/* Whether this status proves that the controller is in step: a read that lost a strobe, or began
 * out of step, could not have given it. */
static bool proves_step(const struct panel *panel, const struct image *image, uint8_t status)
{
    const uint8_t mask = image_status_mask(image);
    return mask != HD_BUSY && !((status ^ image_status(image)) & mask) &&
           !strobed_leaves_doubt(panel, status) && status != strobed_swap_nibbles(status);
}

/* Reads the busy flag until it is clear, or until a deadline. */
static void poll_flag(struct panel *panel, unsigned controller)
{
    struct strobed *self = strobed_of(panel);
    struct controller *chip = &self->controllers[controller];
    struct bus *bus = panel->bus;
    const uint64_t deadline_ns =
        bus_now_ns(bus) + max_u64(POLL_DEADLINE_NS, 16 * panel->setup.timing.long_ns);
    const bool waited = panel->setup.pace == PACE_CHECKED || !self->answered;
    uint64_t when_ns = max_u64(waited ? chip->ready_ns : 0, chip->readable_ns);
    for (uint64_t pause_ns = 25 * US; !chip->idle && !has_failed(panel); pause_ns += pause_ns / 2) {
        uint8_t status;
        strobed_sample_status(panel, controller, when_ns, &status);
        if (!bus_flush(bus, &self->error))
            return;
        chip->idle = !(status & HD_BUSY);
        chip->poll_in_doubt = !proves_step(panel, &panel->images[controller], status);
        self->flag_works |= !chip->idle;
        if (chip->idle) {
            chip->ready_ns = max_u64(bus_now_ns(bus), self->flag_works ? 0 : chip->ready_ns);
        } else if (bus_now_ns(bus) > deadline_ns) {
            error_set(&self->error, ERROR_SILENT, "the busy flag never clears");
        } else {
            panel->notes.slow |= waited;
            when_ns = bus_now_ns(bus) +
                      max_u64(pause_ns, self->answered ? 0 : panel->setup.timing.short_ns);
        }
    }
}

static uint64_t await(struct panel *panel, unsigned controller)
{
    if (strobed_polls(panel))
        poll_flag(panel, controller);
    return strobed_of(panel)->controllers[controller].ready_ns;
}

static void note_sent(struct panel *panel, const struct strobe *strobe, uint64_t duration_ns)
{
    struct controller *chip = &strobed_of(panel)->controllers[strobe->controller];
    chip->readable_ns = bus_now_ns(panel->bus) + STATUS_DELAY_NS;
    chip->ready_ns = bus_now_ns(panel->bus) + duration_ns;
    chip->last_byte = strobe->value;
}

/* After a lost strobe, one nibble of the last byte and the first nibble of the next run as one
 * instruction. Returns whether that could be one that `is_feared`. */
static bool could_fuse(uint8_t last, uint8_t next, bool (*is_feared)(uint8_t command))
{
    return is_feared((uint8_t)((last & 0xf0) | next >> 4)) ||
           is_feared((uint8_t)(last << 4 | next >> 4));
}

/*
 * Sends or reads a byte once the controller is ready.
 *
 * If the last poll may have lost a strobe, the two nibbles are sent far apart. The first would
 * complete a wrong byte. If the second came while the controller was busy with that, it would be
 * ignored, the controller would be back in step with the right count, and no check would show the
 * fault. With the gap it stays out of step, which the checks do show.
 */
static void transfer_when_ready(struct panel *panel, struct strobe strobe, uint64_t duration_ns)
{
    struct controller *chip = &strobed_of(panel)->controllers[strobe.controller];
    strobe.not_before_ns = await(panel, strobe.controller);
    const uint64_t wrong_byte_ns = !strobe.ram && hd_is_long(strobe.value >> 4)
                                       ? panel->setup.timing.long_ns
                                       : SLOW_CLONE_FACTOR * panel->setup.timing.short_ns;
    transfer(panel, strobe, chip->poll_in_doubt ? wrong_byte_ns : 0);
    if (panel->setup.write_only && strobed_by_nibbles(panel) && !strobe.ram &&
        could_fuse(chip->last_byte, strobe.value, hd_is_long))
        chip->quiet_ns = bus_now_ns(panel->bus) + panel->setup.timing.long_ns;
    note_sent(panel, &strobe, duration_ns);
    chip->idle = chip->poll_in_doubt = false;
}

void strobed_send(struct panel *panel, unsigned controller, struct step step, uint64_t duration_ns)
{
    transfer_when_ready(
        panel, (struct strobe){.controller = controller, .ram = step.is_data, .value = step.byte},
        duration_ns);
    /* The busy flag does not cover the start of a WS0010's voltage converter, so that time is
     * always waited out. */
    if (!step.is_data && variant_sets_power(panel->setup.variant, step.byte))
        bus_wait(panel->bus, strobed_of(panel)->controllers[controller].ready_ns);
}

static bool shifts_display(uint8_t command)
{
    return hd_is_display_shift(command) || (command & 0xfd) == (HD_ENTRY | HD_ENTRY_SHIFT);
}

/*
 * On write-only wiring nothing shows a lost strobe, after which halves of two bytes run as one
 * instruction. The worst that it can be is a display shift, which moves every cell until the next
 * run. So a harmless instruction, a spacer, goes between two bytes whose halves would make a shift.
 */
void strobed_instruct(struct panel *panel, unsigned controller, uint8_t instruction)
{
    const struct controller *chip = &strobed_of(panel)->controllers[controller];
    const uint8_t entry = panel->images[controller].entry;
    const uint8_t spacers[] = {entry ? entry : HD_ENTRY_NORMAL, ddram_address(MARKER)};
    /* The second spacer moves the address counter. That does no harm, since it is needed only
     * before an address set. */
    for (size_t i = 0; i < COUNT(spacers) && panel->setup.write_only && strobed_by_nibbles(panel);
         i++)
        if (could_fuse(chip->last_byte, instruction, shifts_display))
            link_send(panel, controller, (struct step){false, spacers[i]});
    link_send(panel, controller, (struct step){false, instruction});
}

void strobed_read(struct panel *panel, unsigned controller, uint8_t *value)
{
    transfer_when_ready(
        panel, (struct strobe){.controller = controller, .ram = true, .read = true, .reply = value},
        panel->setup.timing.short_ns);
    image_read(&panel->images[controller]);
}

uint64_t strobed_status_time(struct panel *panel, unsigned controller)
{
    const struct controller *chip = &strobed_of(panel)->controllers[controller];
    return max_u64(chip->ready_ns + SETTLE_NS, chip->readable_ns);
}

void strobed_status(struct panel *panel, unsigned controller, bool poll, uint8_t *status)
{
    if (poll)
        poll_flag(panel, controller);
    await(panel, controller);
    strobed_sample_status(panel, controller, strobed_status_time(panel, controller), status);
}

static void compare(struct panel *panel)
{
    struct strobed *self = strobed_of(panel);
    if (!has_failed(panel))
        bus_flush(panel->bus, &self->error);
    for (size_t i = 0; i < self->check_count && !has_failed(panel); i++) {
        const struct check *check = &self->checks[i];
        const bool wrapped = check->past_line_end && (check->got & ~HD_LINE_2) == 0;
        if (((check->got ^ check->wanted) & check->mask) && !wrapped)
            error_set(&self->error, ERROR_MISMATCH, "read 0x%02x where 0x%02x was due", check->got,
                      check->wanted);
    }
    self->answered |= self->check_count && !has_failed(panel);
    self->check_count = 0;
}

static uint8_t *expect(struct panel *panel, unsigned controller, struct check check)
{
    struct strobed *self = strobed_of(panel);
    self->controllers[controller].in_doubt = strobed_leaves_doubt(panel, check.wanted);
    if (self->check_count == COUNT(self->checks))
        compare(panel);
    self->checks[self->check_count] = check;
    return &self->checks[self->check_count++].got;
}

void strobed_check_address(struct panel *panel, unsigned controller)
{
    const struct image *image = &panel->images[controller];
    const struct check check = {.wanted = image->beyond ? image->beyond : image_status(image),
                                .mask = image_status_mask(image),
                                .past_line_end = image->beyond != 0};
    strobed_status(panel, controller, false, expect(panel, controller, check));
}

void strobed_check_cell(struct panel *panel, unsigned controller)
{
    const struct image *image = &panel->images[controller];
    const uint8_t mask = address_is_ddram(image->address) ? 0xff : HD_GLYPH_MASK;
    const uint8_t value = (uint8_t)image_value(image, image->address);
    strobed_read(panel, controller,
                 expect(panel, controller, (struct check){.wanted = value, .mask = mask}));
}

void strobed_lone_strobe(struct panel *panel, struct strobe strobe, uint64_t wait_ns)
{
    for (unsigned i = 0; i < panel->setup.geometry.controllers && !has_failed(panel); i++) {
        strobe.controller = i;
        strobe.not_before_ns = strobed_of(panel)->controllers[i].ready_ns;
        bus_strobe(panel->bus, &strobe);
        note_sent(panel, &strobe, wait_ns);
        /* The next byte waits by the clock and does not poll, since during a reset the busy flag
         * may not be readable yet. */
        strobed_of(panel)->controllers[i].idle = true;
    }
}

void strobed_park(struct panel *panel, enum bus_mark mark)
{
    for (unsigned i = 0; i < panel->setup.geometry.controllers; i++) {
        const uint64_t ready_ns = await(panel, i) + (panel->setup.write_only ? 0 : SETTLE_NS);
        bus_wait(panel->bus, max_u64(ready_ns, strobed_of(panel)->controllers[i].quiet_ns));
    }
    if (mark != MARK_NONE)
        bus_park(panel->bus, mark);
}

bool strobed_finish(struct panel *panel, struct error *error)
{
    compare(panel);
    if (!has_failed(panel))
        return true;
    *error = strobed_of(panel)->error;
    strobed_of(panel)->error.kind = ERROR_NONE;
    /* The bus is flushed even so. Otherwise a later flush would deliver replies to variables that
     * no longer exist. */
    struct error ignored;
    bus_flush(panel->bus, &ignored);
    return false;
}
