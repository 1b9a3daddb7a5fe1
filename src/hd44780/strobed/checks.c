/* Sends a plan, together with the reads that prove that each of its bytes arrived.
 * docs/checks.md, "What is checked", explains the method. */
#include "hd44780/strobed/strobed.h"

enum action { DO_INSTRUCT, DO_WRITE, DO_CHECK_ADDRESS, DO_CHECK_CELL };

/* Each of the 192 cells may be written twice and read once. Each of those three may need two
 * address sets and two checks. */
#define MAX_ACTIONS (192 * 15 + 256)

/* The address from which shift() counts. It is not 0: a lost nibble would turn the pair of
 * instructions into "set address 1", which from 0 looks just like one good shift. */
#define SHIFT_COUNT_START 4

/* A stretch is a run of writes to consecutive addresses. */
struct stretch {
    hd_address last; /* the address written last; ADDRESS_UNKNOWN if no stretch is open */
    bool has_value[UINT8_MAX + 1];
    /* That cell did not have this value before, nor was it written earlier in the stretch. */
    bool last_is_unique;
};

/* One controller's plan with its checks, worked out on a copy of its image. */
struct checked {
    const struct panel *panel;
    const struct plan *plan;
    enum proof proof;
    struct image image; /* the controller as the actions so far leave it */
    /* As the plan's own steps would leave it; the checks move the address counter. */
    struct image meant;
    struct address_set to_read;
    struct stretch stretch;
    unsigned stretches;
    hd_address last_written; /* ADDRESS_UNKNOWN once the writes have been read back */
    bool in_doubt;           /* the last check would also have passed with its second strobe lost */
    bool shifting;
    struct {
        enum action action;
        uint8_t value;
    } actions[MAX_ACTIONS];
    size_t count;
};

static void append(struct checked *self, enum action action, uint8_t value)
{
    struct image *image = &self->image;
    if (action == DO_INSTRUCT)
        image_command(image, value);
    else if (action == DO_WRITE)
        image_write(image, value);
    else
        self->in_doubt = strobed_leaves_doubt(
            self->panel, action == DO_CHECK_CELL ? (uint8_t)image_value(image, image->address)
                                                 : image_status(image));
    if (action == DO_CHECK_CELL)
        image_read(image);
    self->actions[self->count].action = action;
    self->actions[self->count++].value = value;
}

/*
 * Adds an action. If the last check would have passed even with a strobe lost, the controller may
 * be holding half a byte, which would garble the next instruction. So a check that cannot pass by
 * chance goes before that instruction.
 */
static void add(struct checked *self, enum action action, uint8_t value)
{
    if (self->in_doubt && action == DO_INSTRUCT) {
        if (strobed_leaves_doubt(self->panel, image_status(&self->image)))
            append(self, DO_INSTRUCT, strobed_marker(self->image.address));
        append(self, DO_CHECK_ADDRESS, 0);
    }
    append(self, action, value);
}

static void end_stretch(struct checked *self)
{
    if (self->stretch.last)
        add(self, DO_CHECK_ADDRESS, 0);
    self->stretch = (struct stretch){0};
}

/*
 * Proves that the instruction before this arrived, although registers cannot be read. It sets a
 * marker address, steps the cursor, and reads the counter. Had that instruction lost a strobe, it
 * would have fused with the marker. Were the controller too slow, it could not have carried out
 * both the marker and the step.
 */
static void confirm(struct checked *self)
{
    add(self, DO_INSTRUCT, strobed_marker(self->image.address));
    add(self, DO_INSTRUCT, HD_SHIFT | HD_SHIFT_RIGHT);
    add(self, DO_CHECK_ADDRESS, 0);
}

static void seek(struct checked *self, hd_address address)
{
    if (strobed_needs_marker(self->panel, &self->image, address)) {
        add(self, DO_INSTRUCT, strobed_marker(address));
        if (strobed_polls(self->panel))
            add(self, DO_CHECK_ADDRESS, 0);
    }
    add(self, DO_INSTRUCT, address);
}

static bool points_at(const struct checked *self, hd_address address)
{
    return self->image.address == address && !self->image.beyond;
}

/*
 * Ends a stretch, and checks the address counter before the next begins. In bitbang mode that read
 * would take USB round trips, and the glass would show half a frame meanwhile. There, the stretch's
 * last cell is read back after the frame instead, if only a complete stretch could have put that
 * value there.
 */
static void break_stretch(struct checked *self)
{
    if (bus_read_cost(self->panel->bus) == READ_TURNAROUND && self->stretch.last_is_unique &&
        !self->plan->rewrites) {
        self->to_read.has[self->stretch.last] = true;
        self->stretch.last = ADDRESS_UNKNOWN;
    }
    end_stretch(self);
}

static void write_cell(struct checked *self, hd_address address, uint8_t value)
{
    struct stretch *stretch = &self->stretch;
    const uint16_t old = image_value(&self->image, address);
    if (!points_at(self, address) || self->in_doubt) {
        break_stretch(self);
        /* The check after the new stretch will also show if an earlier one passed by chance. */
        self->in_doubt = false;
        seek(self, address);
    }
    add(self, DO_WRITE, value);
    self->stretches += !stretch->last;
    stretch->last = self->last_written = address;
    stretch->last_is_unique = old != IMAGE_UNKNOWN && old != value && !stretch->has_value[value];
    stretch->has_value[value] = true;
    self->to_read.has[address] |= self->proof == PROOF_ALL;
}

static void end_writes(struct checked *self)
{
    if (!self->last_written)
        return;
    end_stretch(self);
    /* In bitbang mode a frame of several stretches goes without the sample, which would cost more
     * USB round trips than it is worth. */
    if (self->proof == PROOF_SAMPLE &&
        (self->stretches == 1 || bus_read_cost(self->panel->bus) != READ_TURNAROUND))
        self->to_read.has[self->last_written] = true;
    self->last_written = ADDRESS_UNKNOWN;
    bool reading = false;
    for (unsigned at = HD_CGRAM; at <= UINT8_MAX; at++) {
        const hd_address address = (uint8_t)at;
        if (!self->to_read.has[address])
            continue;
        /* A read is valid only after an address set or another read. */
        if (!reading || !points_at(self, address))
            seek(self, address);
        add(self, DO_CHECK_CELL, 0);
        reading = true;
    }
}

/* Sends one display shift. The shift cannot be read, so each is followed by a step of the cursor,
 * and the address counter then shows how many arrived. */
static void shift(struct checked *self, uint8_t instruction)
{
    if (!self->shifting && !points_at(self, ddram_address(SHIFT_COUNT_START)))
        seek(self, ddram_address(SHIFT_COUNT_START));
    self->shifting = true;
    add(self, DO_INSTRUCT, instruction);
    add(self, DO_INSTRUCT, HD_SHIFT | HD_SHIFT_RIGHT);
}

static void end_shifts(struct checked *self)
{
    if (self->shifting)
        add(self, DO_CHECK_ADDRESS, 0);
    self->shifting = false;
}

/* Return Home is sent from an address other than 0, so that reading 0 afterwards proves that it
 * arrived. */
static void return_home(struct checked *self)
{
    if (!image_status(&self->image))
        add(self, DO_INSTRUCT, strobed_marker(self->image.address));
    add(self, DO_INSTRUCT, HD_HOME);
    add(self, DO_CHECK_ADDRESS, 0);
}

static void set_register(struct checked *self, uint8_t instruction)
{
    end_writes(self);
    add(self, DO_INSTRUCT, instruction);
    /* On eight wires nothing shows that an instruction was lost, so it goes twice. */
    if (!strobed_by_nibbles(self->panel))
        add(self, DO_INSTRUCT, instruction);
    confirm(self);
}

/* Adds one step of the plan. An address set is only noted in `meant`, and is sent when a write or
 * the end of the plan needs it. */
static void take_step(struct checked *self, struct step step)
{
    const bool shifts = !step.is_data && hd_is_display_shift(step.byte);
    if (!shifts)
        end_shifts(self);
    if (step.is_data)
        write_cell(self, self->meant.address, step.byte);
    else if (shifts)
        shift(self, step.byte);
    else if (step.byte == HD_CLEAR)
        add(self, DO_INSTRUCT, HD_CLEAR);
    else if (step.byte == HD_HOME)
        return_home(self);
    else if (step.byte < HD_CGRAM)
        set_register(self, step.byte);
    (step.is_data ? image_write : image_command)(&self->meant, step.byte);
}

static void add_checks(struct checked *self, bool probe_follows)
{
    const struct plan *plan = self->plan;
    for (size_t i = 0; i < plan->count; i++)
        take_step(self, plan->steps[i]);
    end_shifts(self);
    end_writes(self);
    if (plan->places_cursor && !points_at(self, self->meant.address))
        seek(self, self->meant.address);
    /* Where reads are dear, the place of a hidden cursor is left for the next probe to check. */
    const bool can_wait = probe_follows && self->stretches && !strobed_polls(self->panel) &&
                          self->panel->notes.needs_probe && !plan->shows_cursor;
    if (self->count && self->actions[self->count - 1].action != DO_CHECK_ADDRESS && !can_wait)
        add(self, DO_CHECK_ADDRESS, 0);
}

static void add_unchecked(struct checked *self)
{
    for (const struct step *step = self->plan->steps; step < self->plan->steps + self->plan->count;
         step++)
        append(self, step->is_data ? DO_WRITE : DO_INSTRUCT, step->byte);
}

static void act(struct panel *panel, unsigned controller, enum action action, uint8_t value)
{
    switch (action) {
    case DO_INSTRUCT:
        strobed_instruct(panel, controller, value);
        break;
    case DO_WRITE:
        link_send(panel, controller, (struct step){true, value});
        break;
    case DO_CHECK_ADDRESS:
        strobed_check_address(panel, controller);
        break;
    case DO_CHECK_CELL:
        strobed_check_cell(panel, controller);
        break;
    }
}

void strobed_send_checked(struct panel *panel, const struct plan *plans, struct read_back read_back)
{
    const unsigned controllers = panel->setup.geometry.controllers;
    struct checked *all = allocate(controllers * sizeof *all);
    size_t longest = 0;
    for (unsigned i = 0; i < controllers; i++) {
        all[i].panel = panel;
        all[i].plan = &plans[i];
        all[i].proof = panel->setup.pace == PACE_CHECKED ? PROOF_ALL : read_back.proof;
        all[i].image = all[i].meant = panel->images[i];
        all[i].in_doubt = strobed_of(panel)->controllers[i].in_doubt;
        if (panel->setup.write_only)
            add_unchecked(&all[i]);
        else
            add_checks(&all[i], read_back.probe_follows);
        longest = all[i].count > longest ? all[i].count : longest;
    }
    /* The controllers take turns, so that one is written while the other is busy. */
    for (size_t at = 0; at < longest; at++)
        for (unsigned i = 0; i < controllers; i++)
            if (at < all[i].count)
                act(panel, i, all[i].actions[at].action, all[i].actions[at].value);
    free(all);
}
