/* docs/recovery.md, "What is checked", explains stretch, marker, sample and doubt. */
#include "hd44780/paint.h"

#include "hd44780/sync.h"

enum action { DO_COMMAND, DO_WRITE, DO_CHECK_ADDRESS, DO_CHECK_CELL };

/* Each of the 144 cells may be written twice and read once, each with two addresses and checks. */
#define MAX_STEPS (144 * 15 + 128)

/* Not 0: a lost nibble there makes "set address 1", which is what the first step gives too. */
#define SHIFT_COUNT_START 4

/* Writes to one address after another. */
struct stretch {
    hd_address last; /* ADDRESS_UNKNOWN if none is open */
    bool has_value[UINT8_MAX + 1];
    bool last_is_unique; /* neither that cell nor any before it in the stretch had this value */
};

/* One controller's instructions, worked out on a copy of its image. */
struct plan {
    const struct panel *panel;
    const struct image *target;
    enum proof proof;
    struct image image;
    struct address_set stale;
    struct address_set to_read;
    struct stretch stretch;
    unsigned stretches;
    hd_address last_written;
    bool in_doubt;  /* as in struct controller */
    bool rewriting; /* some cells are written twice */
    struct {
        enum action action;
        uint8_t value;
    } steps[MAX_STEPS];
    size_t count;
};

static void add_step(struct plan *plan, enum action action, uint8_t value)
{
    struct image *image = &plan->image;
    if (action == DO_COMMAND)
        image_command(image, value);
    else if (action == DO_WRITE)
        image_write(image, value);
    else if (plan->panel->write_only)
        return;
    else
        plan->in_doubt = panel_leaves_doubt(
            plan->panel, action == DO_CHECK_CELL ? (uint8_t)image_value(image, image->address)
                                                 : image_status(image));
    if (action == DO_CHECK_CELL)
        image_read(image);
    plan->steps[plan->count].action = action;
    plan->steps[plan->count++].value = value;
}

/* Half a byte may be pending after a doubtful check, so a sure one precedes the next command. */
static void add(struct plan *plan, enum action action, uint8_t value)
{
    if (plan->in_doubt && action == DO_COMMAND) {
        if (panel_leaves_doubt(plan->panel, image_status(&plan->image)))
            add_step(plan, DO_COMMAND, sync_marker(plan->image.address));
        add_step(plan, DO_CHECK_ADDRESS, 0);
    }
    add_step(plan, action, value);
}

static void end_stretch(struct plan *plan)
{
    if (plan->stretch.last)
        add(plan, DO_CHECK_ADDRESS, 0);
    plan->stretch = (struct stretch){0};
}

/*
 * Registers cannot be read. But an instruction that lost a strobe fuses with the marker, and a
 * controller that is too slow cannot carry out the marker and the step after it.
 */
static void confirm(struct plan *plan)
{
    if (plan->panel->write_only)
        return;
    add(plan, DO_COMMAND, sync_marker(plan->image.address));
    add(plan, DO_COMMAND, HD_SHIFT | HD_SHIFT_RIGHT);
    add(plan, DO_CHECK_ADDRESS, 0);
}

static void seek(struct plan *plan, hd_address address)
{
    if (sync_needs_marker(plan->panel, &plan->image, address)) {
        add(plan, DO_COMMAND, sync_marker(address));
        if (panel_polls(plan->panel))
            add(plan, DO_CHECK_ADDRESS, 0);
    }
    add(plan, DO_COMMAND, address);
}

static bool points_at(const struct plan *plan, hd_address address)
{
    return plan->image.address == address && !plan->image.beyond;
}

static void set_register(struct plan *plan, uint8_t present, uint8_t wanted)
{
    if (wanted == REGISTER_UNKNOWN || wanted == present)
        return;
    end_stretch(plan);
    add(plan, DO_COMMAND, wanted);
    /* On eight wires nothing shows that an instruction was lost, so it goes twice. */
    if (!panel_is_4bit(plan->panel) && !plan->panel->write_only)
        add(plan, DO_COMMAND, wanted);
    confirm(plan);
}

static void set_shift(struct plan *plan)
{
    if (plan->target->shift == SHIFT_UNKNOWN)
        return;
    const unsigned period = image_shift_period(&plan->image);
    const unsigned wanted = image_shift(plan->target) % period;
    if (plan->image.shift != SHIFT_UNKNOWN && plan->image.shift % period == wanted)
        return;
    if (plan->image.shift == SHIFT_UNKNOWN || !wanted) {
        /* From an address other than 0, so that the check proves that it happened. */
        if (!plan->panel->write_only && !image_status(&plan->image))
            add(plan, DO_COMMAND, sync_marker(plan->image.address));
        add(plan, DO_COMMAND, HD_HOME);
        add(plan, DO_CHECK_ADDRESS, 0);
    }
    const unsigned left = (wanted + period - plan->image.shift % period) % period;
    const bool go_right = left > period / 2;
    if (!left)
        return;
    /* The address counter counts the shifts, by a step of the cursor after each. */
    if (!plan->panel->write_only && !points_at(plan, ddram_address(SHIFT_COUNT_START)))
        seek(plan, ddram_address(SHIFT_COUNT_START));
    for (unsigned i = go_right ? period - left : left; i; i--) {
        add(plan, DO_COMMAND, HD_SHIFT | HD_SHIFT_DISPLAY | (go_right ? HD_SHIFT_RIGHT : 0));
        if (!plan->panel->write_only)
            add(plan, DO_COMMAND, HD_SHIFT | HD_SHIFT_RIGHT);
    }
    add(plan, DO_CHECK_ADDRESS, 0);
}

/* A turnaround would tear the frame, and reading a unique last cell later proves just as much. */
static void break_stretch(struct plan *plan)
{
    if (panel_read_cost(plan->panel) == READ_TURNAROUND && plan->stretch.last_is_unique &&
        !plan->rewriting) {
        plan->to_read.has[plan->stretch.last] = true;
        plan->stretch.last = ADDRESS_UNKNOWN;
    }
    end_stretch(plan);
}

static void write_cell(struct plan *plan, hd_address address, uint8_t value)
{
    struct stretch *stretch = &plan->stretch;
    const uint16_t old = image_value(&plan->image, address);
    set_register(plan, plan->image.entry, HD_ENTRY_NORMAL);
    if (!points_at(plan, address) || plan->in_doubt) {
        break_stretch(plan);
        /* The proof of the new stretch settles any doubt. */
        plan->in_doubt = false;
        seek(plan, address);
    }
    add(plan, DO_WRITE, value);
    plan->stretches += !stretch->last;
    stretch->last = plan->last_written = address;
    stretch->last_is_unique = old != IMAGE_UNKNOWN && old != value && !stretch->has_value[value];
    stretch->has_value[value] = true;
    plan->stale.has[address] = false;
    plan->to_read.has[address] |= plan->proof == PROOF_ALL;
}

static bool is_due(const struct plan *plan, hd_address address)
{
    const uint16_t wanted = image_value(plan->target, address);
    return wanted != IMAGE_UNKNOWN && image_has(&plan->image, address) &&
           (plan->stale.has[address] || wanted != image_value(&plan->image, address));
}

static unsigned slot_bit(uint16_t code)
{
    return hd_code_is_slot(code) ? 1u << code % HD_SLOTS : 0;
}

static void write_slots(struct plan *plan, unsigned slots)
{
    for (uint8_t i = 0; i < HD_CGRAM_SIZE; i++)
        if ((slots >> i / HD_GLYPH_ROWS & 1) && is_due(plan, HD_CGRAM | i))
            write_cell(plan, HD_CGRAM | i, (uint8_t)plan->target->cgram[i]);
}

/* Cells that are to show one of `waiting` go blank instead, if they show one of them now. */
static void write_text(struct plan *plan, unsigned waiting)
{
    for (uint8_t i = 0; i < HD_DDRAM_SPAN; i++) {
        const hd_address address = ddram_address(i);
        if (!(slot_bit(plan->target->ddram[i]) & waiting) && is_due(plan, address))
            write_cell(plan, address, (uint8_t)plan->target->ddram[i]);
        else if ((slot_bit(plan->image.ddram[i]) & waiting) && image_has(&plan->image, address))
            write_cell(plan, address, ' ');
    }
}

/* Slots that are to change while some cell may still show them. */
static unsigned slots_to_recycle(const struct plan *plan)
{
    unsigned shown = 0;
    unsigned changing = 0;
    for (unsigned i = 0; i < HD_DDRAM_SPAN; i++) {
        const bool unknown = plan->image.ddram[i] == IMAGE_UNKNOWN;
        shown |= unknown && is_due(plan, ddram_address(i)) ? 0xff : slot_bit(plan->image.ddram[i]);
    }
    for (unsigned i = 0; i < HD_CGRAM_SIZE; i++)
        if (plan->target->cgram[i] != IMAGE_UNKNOWN &&
            plan->target->cgram[i] != plan->image.cgram[i])
            changing |= 1u << i / HD_GLYPH_ROWS;
    return shown & changing;
}

/* A slot that the user redefines changes in place, once other glyphs have left it. */
static void write_ram(struct plan *plan, unsigned animated)
{
    const unsigned recycled = slots_to_recycle(plan);
    plan->rewriting = recycled;
    write_slots(plan, ~recycled);
    write_text(plan, recycled & ~animated);
    if (recycled) {
        write_slots(plan, recycled);
        write_text(plan, 0);
    }
    end_stretch(plan);
}

static void read_back(struct plan *plan)
{
    /* With several stretches, the sample would cost more turnarounds than it is worth. */
    if (plan->proof == PROOF_SAMPLE && plan->stretches &&
        (plan->stretches == 1 || panel_read_cost(plan->panel) != READ_TURNAROUND))
        plan->to_read.has[plan->last_written] = true;
    bool reading = false;
    for (unsigned at = HD_CGRAM; at <= UINT8_MAX && !plan->panel->write_only; at++) {
        const hd_address address = (uint8_t)at;
        if (!plan->to_read.has[address])
            continue;
        /* A read is valid only after an address set or another read. */
        if (!reading || !points_at(plan, address))
            seek(plan, address);
        add(plan, DO_CHECK_CELL, 0);
        reading = true;
    }
}

static void make_plan(struct plan *plan, const struct paint *paint)
{
    const struct image *target = plan->target;
    set_register(plan, plan->image.function, target->function);
    set_shift(plan);
    write_ram(plan, paint->animated_slots);
    read_back(plan);
    set_register(plan, plan->image.entry, target->entry);
    set_register(plan, plan->image.control, target->control);
    if (target->address && !points_at(plan, target->address))
        seek(plan, target->address);
    /* Where reads are dear, the place of a hidden cursor is left for the next probe to check. */
    const bool can_wait = paint->probe_follows && plan->stretches && !panel_polls(plan->panel) &&
                          panel_read_cost(plan->panel) != READ_CHEAP &&
                          !(target->control & (HD_CONTROL_UNDERLINE | HD_CONTROL_BLINK));
    if (plan->count && plan->steps[plan->count - 1].action != DO_CHECK_ADDRESS && !can_wait)
        add(plan, DO_CHECK_ADDRESS, 0);
}

static void take_step(struct panel *panel, unsigned controller, enum action action, uint8_t value)
{
    switch (action) {
    case DO_COMMAND:
        panel_command(panel, controller, value);
        break;
    case DO_WRITE:
        panel_write(panel, controller, value);
        break;
    case DO_CHECK_ADDRESS:
        panel_check_address(panel, controller);
        break;
    case DO_CHECK_CELL:
        panel_check_cell(panel, controller);
        break;
    }
}

void paint_panel(struct panel *panel, const struct paint *paint)
{
    const unsigned controllers = panel->geometry.controllers;
    struct plan *plans = allocate(controllers * sizeof *plans);
    size_t longest = 0;
    for (unsigned i = 0; i < controllers; i++) {
        plans[i].panel = panel;
        plans[i].target = &paint->targets[i];
        plans[i].image = panel->controllers[i].image;
        plans[i].in_doubt = panel->controllers[i].in_doubt;
        plans[i].proof = paint->proof;
        plans[i].stale = paint->stale[i];
        make_plan(&plans[i], paint);
        longest = plans[i].count > longest ? plans[i].count : longest;
    }
    /* In turns, so that one controller is written while the other is busy. */
    for (size_t step = 0; step < longest; step++)
        for (unsigned i = 0; i < controllers; i++)
            if (step < plans[i].count)
                take_step(panel, i, plans[i].steps[step].action, plans[i].steps[step].value);
    free(plans);
}
