#include "screen/screen.h"

#include "screen/slots.h"

struct location screen_locate(const struct screen *screen, struct position position)
{
    const struct image *image =
        &screen->images[geometry_controller(&screen->geometry, position.row)];
    return geometry_locate(&screen->geometry, position, image_shift(image));
}

static struct location locate_cell(const struct screen *screen, unsigned cell)
{
    return screen_locate(screen, geometry_position(&screen->geometry, cell));
}

struct position screen_cursor_position(const struct screen *screen)
{
    const struct cursor cursor = screen->cursor;
    if (cursor.col < screen->geometry.cols)
        return (struct position){cursor.row, cursor.col};
    if (cursor.row + 1 < screen->geometry.rows)
        return (struct position){(uint8_t)(cursor.row + 1), 0};
    return (struct position){cursor.row, (uint8_t)(cursor.col - 1)};
}

static void set_registers(struct screen *screen)
{
    const struct location cursor = screen_locate(screen, screen_cursor_position(screen));
    for (unsigned i = 0; i < screen->geometry.controllers; i++) {
        struct image *image = &screen->images[i];
        const bool here = i == cursor.controller;
        image_command(image, geometry_function(&screen->geometry));
        image_command(image, HD_ENTRY_NORMAL);
        image_command(image, (uint8_t)(HD_CONTROL | (screen->display ? HD_CONTROL_DISPLAY : 0) |
                                       (here ? screen->style : CURSOR_OFF)));
        image_command(image, ddram_address(here ? cursor.address : 1));
    }
}

void screen_init(struct screen *screen, const struct geometry *geometry)
{
    *screen = (struct screen){.geometry = *geometry, .display = true, .backlight = true};
    for (unsigned i = 0; i < MAX_CONTROLLERS; i++) {
        image_init(&screen->images[i], geometry);
        image_set_shift(&screen->images[i], 0);
    }
    set_registers(screen);
}

bool screen_read_slot(const struct image *image, unsigned slot, struct bitmap *glyph)
{
    bool known = true;
    for (unsigned row = 0; row < HD_GLYPH_ROWS; row++) {
        const uint16_t value = image_value(image, cgram_address(slot, row));
        known = known && value != IMAGE_UNKNOWN;
        glyph->rows[row] = value & HD_GLYPH_MASK;
    }
    return known;
}

void screen_begin(struct screen *screen)
{
    screen->hidden = false;
    screen->loaded_slots = 0;
    screen->clipped = 0;
    for (unsigned i = 0; i < geometry_cells(&screen->geometry); i++) {
        const struct location at = locate_cell(screen, i);
        const struct image *image = &screen->images[at.controller];
        const struct cell_source *source = &screen->sources[at.controller][at.address];
        const uint16_t code = image->ddram[at.address];
        struct cell *cell = &screen->cells[i];
        *cell = (struct cell){.character = source->character,
                              .kind = code == IMAGE_UNKNOWN ? CELL_UNKNOWN : CELL_CODE,
                              .code = (uint8_t)code,
                              .adopted = source->adopted,
                              .glyph = source->wanted_glyph,
                              .wanted = source->wanted};
        if (source->automatic && hd_code_is_slot(code) &&
            screen_read_slot(image, code % HD_SLOTS, &cell->glyph)) {
            cell->kind = CELL_GLYPH;
            cell->code = source->fallback;
        }
    }
}

static void count_degraded(struct commit *commit, const struct cell *cell)
{
    if (!commit->degraded++)
        commit->first_degraded = cell->wanted ? cell->wanted : cell->character;
}

static void resolve_slot_numbers(struct screen *screen, struct commit *commit)
{
    for (unsigned i = 0; i < geometry_cells(&screen->geometry); i++) {
        struct cell *cell = &screen->cells[i];
        const uint8_t slot = (uint8_t)(cell->code - '0');
        if (cell->kind != CELL_SLOT)
            continue;
        if (screen_read_slot(&screen->images[0], slot, &cell->glyph))
            cell->code = slot;
        else
            count_degraded(commit, cell);
        cell->kind = CELL_CODE;
        cell->character = 0;
    }
}

void screen_commit(struct screen *screen, struct fitter fitter, struct commit *commit)
{
    *commit = (struct commit){.clipped = screen->clipped};
    int slots[MAX_CELLS];
    resolve_slot_numbers(screen, commit);
    if (fitter.fit)
        fitter.fit(screen, fitter.data);
    slots_allocate(screen, slots);

    unsigned fresh_slots = screen->loaded_slots;
    for (unsigned i = 0; i < geometry_cells(&screen->geometry); i++) {
        const struct cell *cell = &screen->cells[i];
        const struct location at = locate_cell(screen, i);
        const bool degraded = cell->kind == CELL_GLYPH && slots[i] < 0;
        if (cell->kind == CELL_UNKNOWN)
            continue;
        struct cell_source *source = &screen->sources[at.controller][at.address];
        if (degraded || (cell->wanted && (cell->touched || !source->wanted)))
            count_degraded(commit, cell);
        image_set(&screen->images[at.controller], ddram_address(at.address),
                  slots[i] < 0 ? cell->code : (uint16_t)slots[i]);
        *source = (struct cell_source){degraded ? 0 : cell->character, slots[i] >= 0, cell->code,
                                       cell->wanted, .adopted = cell->adopted};
        if (cell->wanted == CELL_WANTS_GLYPH)
            source->wanted_glyph = cell->glyph;
        commit->stale[at.controller].has[ddram_address(at.address)] = cell->touched;
        if (cell->touched)
            commit->wrote[i] = cell_is_blank(cell) || cell->adopted ? WROTE_BLANK : WROTE_TEXT;
        if (cell->touched && slots[i] >= 0)
            fresh_slots |= 1u << slots[i];
    }
    for (unsigned i = 0; i < screen->geometry.controllers; i++)
        image_select_slots(&commit->stale[i], fresh_slots);
    set_registers(screen);
}

void screen_blank(struct screen *screen, unsigned row, unsigned col, unsigned width)
{
    static const struct cell blank = {.kind = CELL_CODE, .code = ' ', .touched = true};
    struct cell *cells = screen_cell(screen, row, col);
    for (unsigned i = 0; i < width; i++)
        cells[i] = blank;
}

void screen_clear(struct screen *screen)
{
    for (unsigned i = 0; i < screen->geometry.controllers; i++) {
        image_set_shift(&screen->images[i], 0);
        for (unsigned address = 0; address < HD_DDRAM_SPAN; address++) {
            image_set(&screen->images[i], ddram_address(address), ' ');
            screen->sources[i][address] = (struct cell_source){0};
        }
    }
    for (unsigned row = 0; row < screen->geometry.rows; row++)
        screen_blank(screen, row, 0, screen->geometry.cols);
    screen->cursor = (struct cursor){0};
    memset(screen->regions, 0, sizeof screen->regions);
}

void screen_follow_address(struct screen *screen, unsigned controller, hd_address address)
{
    const struct location location = {(uint8_t)controller, address % HD_DDRAM_SPAN};
    const struct location present = screen_locate(screen, screen_cursor_position(screen));
    struct position position;
    if (address_is_ddram(address) &&
        (present.controller != location.controller || present.address != location.address) &&
        geometry_find(&screen->geometry, location, image_shift(&screen->images[controller]),
                      &position))
        screen->cursor = (struct cursor){position.row, position.col, false};
}

void screen_shift(struct screen *screen, int steps_left)
{
    const struct location cursor = screen_locate(screen, screen_cursor_position(screen));
    const bool newline = screen->cursor.newline;
    for (unsigned i = 0; i < screen->geometry.controllers; i++) {
        struct image *image = &screen->images[i];
        const int period = (int)image_shift_period(image);
        image_set_shift(
            image, (unsigned)(((int)image_shift(image) + steps_left % period + period) % period));
    }
    if (!newline)
        screen_follow_address(screen, cursor.controller, ddram_address(cursor.address));
    screen_begin(screen);
}

void screen_load_slot(struct screen *screen, unsigned slot, const struct bitmap *glyph)
{
    slots_define(screen, slot, glyph);
    screen->user_slots |= (uint8_t)(1u << slot);
    screen->loaded_slots |= (uint8_t)(1u << slot);
}

void screen_absorb_ram(struct screen *screen, const struct image *images, enum ram_origin origin)
{
    for (unsigned i = 0; i < screen->geometry.controllers; i++) {
        struct image *image = &screen->images[i];
        unsigned redefined = 0;
        for (unsigned at = 0; at < HD_CGRAM_SIZE; at++) {
            if (images[i].cgram[at] == IMAGE_UNKNOWN)
                continue;
            if ((images[i].cgram[at] ^ image->cgram[at]) & (IMAGE_UNKNOWN | HD_GLYPH_MASK))
                redefined |= 1u << at / HD_GLYPH_ROWS;
            image_set(image, cgram_address(0, at), images[i].cgram[at]);
        }
        for (unsigned at = 0; at < HD_DDRAM_SPAN; at++) {
            const uint16_t code =
                images[i].ddram[at] == IMAGE_UNKNOWN ? image->ddram[at] : images[i].ddram[at];
            if (code != image->ddram[at] ||
                (hd_code_is_slot(code) && (redefined >> code % HD_SLOTS & 1)))
                screen->sources[i][at] = (struct cell_source){
                    .adopted = code == image->ddram[at] ? screen->sources[i][at].adopted
                                                        : origin == RAM_FOUND};
            image_set(image, ddram_address(at), code);
        }
    }
}

void screen_select_glass(const struct screen *screen, struct address_set *sets)
{
    for (unsigned i = 0; i < geometry_cells(&screen->geometry); i++) {
        const struct location at = locate_cell(screen, i);
        sets[at.controller].has[ddram_address(at.address)] = true;
    }
}

void screen_visible_cells(const struct screen *screen, struct address_set *sets)
{
    screen_select_glass(screen, sets);
    for (unsigned i = 0; i < screen->geometry.controllers; i++)
        image_select_known_slots(&sets[i], &screen->images[i]);
}

void screen_blank_unknown(struct screen *screen)
{
    for (unsigned i = 0; i < screen->geometry.controllers; i++)
        for (unsigned at = 0; at < HD_DDRAM_SPAN; at++)
            if (screen->images[i].ddram[at] == IMAGE_UNKNOWN)
                image_set(&screen->images[i], ddram_address(at), ' ');
}

void screen_blank_found(struct screen *screen)
{
    screen_blank_unknown(screen);
    for (unsigned i = 0; i < screen->geometry.controllers; i++) {
        for (unsigned at = 0; at < HD_DDRAM_SPAN; at++) {
            if (screen->sources[i][at].adopted) {
                image_set(&screen->images[i], ddram_address(at), ' ');
                screen->sources[i][at] = (struct cell_source){0};
            }
        }
    }
}

void screen_forget_slots(struct screen *screen, unsigned slots)
{
    for (unsigned i = 0; i < screen->geometry.controllers; i++)
        for (unsigned at = 0; at < HD_CGRAM_SIZE; at++)
            if (slots >> at / HD_GLYPH_ROWS & 1)
                image_set(&screen->images[i], cgram_address(0, at), IMAGE_UNKNOWN);
}

void screen_forget_text(struct screen *screen)
{
    const struct screen old = *screen;
    screen_init(screen, &old.geometry);
    screen->display = old.display;
    screen->backlight = old.backlight;
    screen->user_slots = old.user_slots;
    for (unsigned i = 0; i < old.geometry.controllers; i++)
        for (unsigned at = 0; at < HD_CGRAM_SIZE; at++)
            image_set(&screen->images[i], cgram_address(0, at), old.images[i].cgram[at]);
    screen_forget_slots(screen, ~(unsigned)old.user_slots);
    set_registers(screen);
}

void screen_change_ram(struct screen *screen, uint8_t ram_cells)
{
    const struct screen old = *screen;
    const unsigned span =
        old.geometry.cols * (old.geometry.rows > 2 && old.geometry.controllers == 1 ? 2u : 1u);
    screen->geometry.ram_cells = ram_cells;
    for (unsigned i = 0; i < old.geometry.controllers; i++) {
        struct image *image = &screen->images[i];
        const unsigned period = image_shift_period(image);
        const unsigned shift = image_shift(image) % period;
        image_change_ram(image, ram_cells);
        /* If the glass shows the end of a line and then its start, the shift is changed so that it
         * still does on the new length of line. */
        const unsigned moved = shift + span > period ? image_shift_period(image) - period : 0;
        image_set_shift(image, (shift + moved) % image_shift_period(image));
    }
    for (unsigned i = 0; i < geometry_cells(&old.geometry); i++) {
        const struct location at = locate_cell(&old, i);
        image_set(&screen->images[at.controller], ddram_address(at.address), ' ');
        screen->sources[at.controller][at.address] = (struct cell_source){0};
    }
    for (unsigned i = 0; i < geometry_cells(&old.geometry); i++) {
        const struct location from = locate_cell(&old, i);
        const struct location to = locate_cell(screen, i);
        image_set(&screen->images[to.controller], ddram_address(to.address),
                  old.images[from.controller].ddram[from.address]);
        screen->sources[to.controller][to.address] = old.sources[from.controller][from.address];
    }
    set_registers(screen);
}

bool screen_is_blank(const struct screen *screen)
{
    for (unsigned i = 0; i < geometry_cells(&screen->geometry); i++) {
        const struct location at = locate_cell(screen, i);
        const uint16_t code = screen->images[at.controller].ddram[at.address];
        if (code != ' ' && code != IMAGE_UNKNOWN &&
            !screen->sources[at.controller][at.address].adopted)
            return false;
    }
    return true;
}

bool screen_is_plain(const struct screen *screen)
{
    for (unsigned i = 0; i < screen->geometry.controllers; i++) {
        const struct image *image = &screen->images[i];
        if (image_shift(image) % image_shift_period(image) || image->entry != HD_ENTRY_NORMAL ||
            !(image->control & HD_CONTROL_DISPLAY) ||
            image->function != geometry_function(&screen->geometry))
            return false;
    }
    return true;
}
