#include "hd44780/paint.h"

/* Works one controller's plan out on a copy of its image. */
struct painter {
    struct plan *plan;
    const struct image *target;
    struct image image;
    struct address_set stale;
};

static void add(struct painter *self, struct step step)
{
    (step.is_data ? image_write : image_command)(&self->image, step.byte);
    self->plan->steps[self->plan->count++] = step;
}

static void instruct(struct painter *self, uint8_t instruction)
{
    add(self, (struct step){false, instruction});
}

static void seek(struct painter *self, hd_address address)
{
    if (self->image.address != address || self->image.beyond)
        instruct(self, address);
}

static void set_register(struct painter *self, uint8_t present, uint8_t wanted)
{
    if (wanted != REGISTER_UNKNOWN && wanted != present)
        instruct(self, wanted);
}

static void set_shift(struct painter *self)
{
    if (self->target->shift == SHIFT_UNKNOWN)
        return;
    const unsigned period = image_shift_period(&self->image);
    const unsigned wanted = image_shift(self->target) % period;
    if (self->image.shift == SHIFT_UNKNOWN || (!wanted && self->image.shift % period))
        instruct(self, HD_HOME);
    const unsigned left = (wanted + period - self->image.shift % period) % period;
    const bool go_right = left > period / 2;
    for (unsigned i = go_right ? period - left : left; i; i--)
        instruct(self, HD_SHIFT | HD_SHIFT_DISPLAY | (go_right ? HD_SHIFT_RIGHT : 0));
}

static void write_cell(struct painter *self, hd_address address, uint8_t value)
{
    set_register(self, self->image.entry, HD_ENTRY_NORMAL);
    seek(self, address);
    add(self, (struct step){true, value});
    self->stale.has[address] = false;
}

static bool is_due(const struct painter *self, hd_address address)
{
    const uint16_t wanted = image_value(self->target, address);
    return wanted != IMAGE_UNKNOWN && image_has(&self->image, address) &&
           (self->stale.has[address] || wanted != image_value(&self->image, address));
}

static unsigned slot_bit(uint16_t code)
{
    return hd_code_is_slot(code) ? 1u << code % HD_SLOTS : 0;
}

static void write_slots(struct painter *self, unsigned slots)
{
    for (uint8_t i = 0; i < HD_CGRAM_SIZE; i++)
        if ((slots >> i / HD_GLYPH_ROWS & 1) && is_due(self, HD_CGRAM | i))
            write_cell(self, HD_CGRAM | i, (uint8_t)self->target->cgram[i]);
}

/*
 * Writes the cells that differ. `waiting` are the slots whose new glyph is not loaded yet. A cell
 * that is to show one of them is left for later, and is blanked if it shows one now, so that no
 * wrong glyph is ever seen.
 */
static void write_text(struct painter *self, unsigned waiting)
{
    for (uint8_t i = 0; i < HD_DDRAM_SPAN; i++) {
        const hd_address address = ddram_address(i);
        if (!(slot_bit(self->target->ddram[i]) & waiting) && is_due(self, address))
            write_cell(self, address, (uint8_t)self->target->ddram[i]);
        else if ((slot_bit(self->image.ddram[i]) & waiting) && image_has(&self->image, address))
            write_cell(self, address, ' ');
    }
}

/* Slots that are to change while some cell may still show them. */
static unsigned slots_to_recycle(const struct painter *self)
{
    unsigned shown = 0;
    unsigned changing = 0;
    for (unsigned i = 0; i < HD_DDRAM_SPAN; i++) {
        const bool unknown = self->image.ddram[i] == IMAGE_UNKNOWN;
        shown |= unknown && is_due(self, ddram_address(i)) ? 0xff : slot_bit(self->image.ddram[i]);
    }
    for (unsigned i = 0; i < HD_CGRAM_SIZE; i++)
        if (self->target->cgram[i] != IMAGE_UNKNOWN &&
            self->target->cgram[i] != self->image.cgram[i])
            changing |= 1u << i / HD_GLYPH_ROWS;
    return shown & changing;
}

/* Writes slots and text in an order that never shows a wrong glyph. A slot that is `animated` is
 * the user's own, so it is redefined while the cells that are meant to show it do. */
static void write_ram(struct painter *self, unsigned animated)
{
    const unsigned recycled = slots_to_recycle(self);
    self->plan->rewrites = recycled;
    write_slots(self, ~recycled);
    write_text(self, recycled & ~animated);
    if (recycled) {
        write_slots(self, recycled);
        write_text(self, 0);
    }
}

static void make_plan(struct painter *self, const struct paint *paint)
{
    const struct image *target = self->target;
    if (paint->clears)
        instruct(self, HD_CLEAR);
    set_register(self, self->image.function, target->function);
    set_shift(self);
    write_ram(self, paint->animated_slots);
    set_register(self, self->image.entry, target->entry);
    set_register(self, self->image.control, target->control);
    if (target->address)
        seek(self, target->address);
    self->plan->places_cursor = target->address;
    self->plan->shows_cursor = target->control & (HD_CONTROL_UNDERLINE | HD_CONTROL_BLINK);
}

void paint_panel(struct panel *panel, const struct paint *paint)
{
    struct plan plans[MAX_CONTROLLERS] = {0};
    for (unsigned i = 0; i < panel_setup(panel)->geometry.controllers; i++)
        make_plan(&(struct painter){&plans[i], &paint->targets[i], *panel_image(panel, i),
                                    paint->stale[i]},
                  paint);
    panel_send(panel, plans, paint->read_back);
}
