#include "screen/slots.h"

struct usage {
    unsigned held;  /* slots that cannot be given away */
    unsigned shown; /* slots that are on the glass until this change has been painted */
};

void slots_define(struct screen *screen, unsigned slot, const struct bitmap *glyph)
{
    for (unsigned i = 0; i < screen->geometry.controllers; i++)
        for (unsigned row = 0; row < HD_GLYPH_ROWS; row++)
            image_set(&screen->images[i], cgram_address(slot, row),
                      glyph ? glyph->rows[row] : IMAGE_UNKNOWN);
}

/* Returns the slots of cells that a shift has moved off the glass. Such a cell keeps its slot,
 * unless the user has just loaded a glyph into it. */
static unsigned hold_hidden(struct screen *screen)
{
    struct address_set visible[MAX_CONTROLLERS] = {0};
    unsigned held = 0;
    screen_visible_cells(screen, visible);
    for (unsigned i = 0; i < screen->geometry.controllers; i++) {
        for (unsigned at = 0; at < HD_DDRAM_SPAN; at++) {
            const uint16_t code = screen->images[i].ddram[at];
            struct cell_source *source = &screen->sources[i][at];
            if (visible[i].has[ddram_address(at)] || !hd_code_is_slot(code))
                continue;
            if (source->automatic && (screen->loaded_slots >> code % HD_SLOTS & 1)) {
                image_set(&screen->images[i], ddram_address(at), source->fallback);
                *source = (struct cell_source){0};
            } else {
                held |= 1u << code % HD_SLOTS;
            }
        }
    }
    return held;
}

static struct usage survey(struct screen *screen)
{
    struct usage usage = {screen->user_slots | hold_hidden(screen), 0};
    for (unsigned i = 0; i < geometry_cells(&screen->geometry); i++)
        if (screen->cells[i].kind == CELL_CODE && hd_code_is_slot(screen->cells[i].code))
            usage.held |= 1u << screen->cells[i].code % HD_SLOTS;
    for (unsigned i = 0; i < screen->geometry.controllers; i++)
        usage.shown |= image_shown_slots(&screen->images[i]);
    return usage;
}

unsigned slots_held(struct screen *screen)
{
    return survey(screen).held;
}

static bool holds_glyph(const struct screen *screen, unsigned slot, const struct bitmap *glyph)
{
    struct bitmap content;
    for (unsigned i = 0; i < screen->geometry.controllers; i++)
        if (!screen_read_slot(&screen->images[i], slot, &content) || !bitmap_equal(&content, glyph))
            return false;
    return true;
}

int slots_find(const struct screen *screen, unsigned among, const struct bitmap *glyph)
{
    for (int slot = HD_SLOTS - 1; slot >= 0; slot--)
        if ((among >> slot & 1) && holds_glyph(screen, (unsigned)slot, glyph))
            return slot;
    return -1;
}

/* Slots are given out from 7 downwards, since people number their own glyphs from 0. */
static int find_free(unsigned taken)
{
    int slot = HD_SLOTS - 1;
    while (slot >= 0 && (taken >> slot & 1))
        slot--;
    return slot;
}

static int place(struct screen *screen, struct usage *usage, const struct bitmap *glyph)
{
    int slot = slots_find(screen, UINT8_MAX, glyph);
    if (slot < 0)
        slot = find_free(usage->held | usage->shown);
    if (slot < 0)
        slot = find_free(usage->held);
    if (slot >= 0) {
        slots_define(screen, (unsigned)slot, glyph);
        usage->held |= 1u << slot;
    }
    return slot;
}

void slots_allocate(struct screen *screen, int slots[MAX_CELLS])
{
    const unsigned count = geometry_cells(&screen->geometry);
    struct usage usage = survey(screen);
    /* Glyphs that already have a slot keep it, whatever comes before them. */
    for (unsigned i = 0; i < count; i++) {
        const struct cell *cell = &screen->cells[i];
        slots[i] = cell->kind == CELL_GLYPH ? slots_find(screen, usage.held, &cell->glyph) : -1;
        if (cell->kind == CELL_GLYPH && slots[i] < 0)
            slots[i] = slots_find(screen, UINT8_MAX, &cell->glyph);
        usage.held |= slots[i] < 0 ? 0 : 1u << slots[i];
    }
    for (unsigned i = 0; i < count; i++)
        if (screen->cells[i].kind == CELL_GLYPH && slots[i] < 0)
            slots[i] = place(screen, &usage, &screen->cells[i].glyph);
    for (unsigned slot = 0; slot < HD_SLOTS; slot++)
        if (!(usage.held >> slot & 1))
            slots_define(screen, slot, NULL);
}

void slots_inherit(struct screen *screen, const struct screen *before)
{
    struct address_set visible[MAX_CONTROLLERS] = {0};
    const unsigned held = survey(screen).held;
    screen_visible_cells(screen, visible);
    for (unsigned i = 0; i < screen->geometry.controllers; i++) {
        for (unsigned at = HD_CGRAM; at <= UINT8_MAX; at++) {
            const hd_address address = (hd_address)at;
            /* The visible codes are copied too. The commit replaces them, but until then they tell
             * which slots are showing. */
            if (address_is_ddram(address) ? visible[i].has[address]
                                          : !(held >> address_offset(address) / HD_GLYPH_ROWS & 1))
                image_set(&screen->images[i], address, image_value(&before->images[i], address));
        }
    }
}
