#include "cli/picture.h"

#include <stdio.h>

#include "text/readback.h"

bool picture_init(struct picture *picture, const struct context *context, struct error *error)
{
    static const struct tint tints[] = {
        {"green", 0x9ccc2c, 0x5f7338, 0x16240a},
        {"blue", 0x2454e8, 0x121e52, 0xeaf2ff},
        {"amber", 0xffb020, 0x80693c, 0x2b1700},
        {"white", 0xe6edf0, 0x8a9290, 0x141a20},
    };
    const char *name = context_option(context, OPT_COLOR);
    const int index = name ? names_choose("color", name, NAMES(tints), error) : 0;
    memset(picture, 0, sizeof *picture);
    picture->tint = &tints[index < 0 ? 0 : index];
    return index >= 0;
}

static void start(struct picture *picture, unsigned cols, unsigned rows, bool backlight)
{
    picture->cols = cols;
    picture->rows = rows;
    picture->backlight = backlight;
    picture->blinking = -1;
    memset(picture->cells, 0, sizeof picture->cells);
}

static void add_cursor(struct picture *picture, unsigned cell, bool underline, bool blink)
{
    if (underline)
        picture->cells[cell].rows[HD_GLYPH_ROWS - 1] = HD_GLYPH_MASK;
    if (blink)
        picture->blinking = (int)cell;
}

void picture_of_screen(struct picture *picture, const struct screen *screen, enum rom rom)
{
    const struct geometry *geometry = &screen->geometry;
    start(picture, geometry->cols, geometry->rows, screen->backlight);
    for (unsigned i = 0; i < geometry_cells(geometry) && screen->display; i++) {
        const struct position position = geometry_position(geometry, i);
        const struct location at = screen_locate(screen, position);
        const struct image *image = &screen->images[at.controller];
        const uint8_t code = readback_code(screen, position);
        struct bitmap slot;
        screen_read_slot(image, code % HD_SLOTS, &slot);
        picture->cells[i] = readback_glyph(rom, code, &slot);
        if (image->address == ddram_address(at.address))
            add_cursor(picture, i, image->control & HD_CONTROL_UNDERLINE,
                       image->control & HD_CONTROL_BLINK);
    }
}

void picture_of_glass(struct picture *picture, const struct mock_glass *glass)
{
    start(picture, glass->shape.cols, glass->shape.rows, glass->backlight);
    for (unsigned i = 0; i < picture->cols * picture->rows; i++) {
        const struct mock_cell *cell = &glass->cells[i];
        struct bitmap slot;
        memcpy(slot.rows, cell->pattern, sizeof slot.rows);
        if (cell->driven)
            picture->cells[i] =
                readback_glyph(glass->shape.european_rom ? ROM_A02 : ROM_A00, cell->code, &slot);
        add_cursor(picture, i, cell->underline, cell->blink);
    }
}

bool picture_equal(const struct picture *a, const struct picture *b)
{
    return a->cols == b->cols && a->rows == b->rows && a->backlight == b->backlight &&
           a->blinking == b->blinking && memcmp(a->cells, b->cells, sizeof a->cells) == 0;
}

void picture_print_row(uint8_t dots)
{
    for (unsigned dot = 0x10; dot; dot >>= 1)
        putchar(dots & dot ? '#' : '.');
}

void picture_print_dots(const struct picture *picture)
{
    for (unsigned y = 0; y < picture->rows * HD_GLYPH_ROWS; y++) {
        if (y && y % HD_GLYPH_ROWS == 0)
            putchar('\n');
        for (unsigned col = 0; col < picture->cols; col++) {
            const unsigned cell = y / HD_GLYPH_ROWS * picture->cols + col;
            picture_print_row((int)cell == picture->blinking
                                  ? HD_GLYPH_MASK
                                  : picture->cells[cell].rows[y % HD_GLYPH_ROWS]);
            putchar(col + 1 < picture->cols ? ' ' : '\n');
        }
    }
}
