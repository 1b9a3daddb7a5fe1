#include "render/raster.h"

#include "text/readback.h"

static const struct tint tints[] = {
    {"green", 0x9ccc2c, 0x5f7338, 0x16240a},
    {"blue", 0x2454e8, 0x121e52, 0xeaf2ff},
    {"amber", 0xffb020, 0x80693c, 0x2b1700},
    {"white", 0xe6edf0, 0x8a9290, 0x141a20},
};

const struct names raster_tint_names = NAMES_OF(tints);

void raster_init(struct raster *raster, unsigned cols, unsigned rows, bool backlight, size_t tint)
{
    *raster = (struct raster){
        .cols = cols, .rows = rows, .backlight = backlight, .tint = &tints[tint], .blinking = -1};
}

void raster_add_cursor(struct raster *raster, unsigned cell, bool underline, bool blink)
{
    if (underline)
        raster->cells[cell].rows[HD_GLYPH_ROWS - 1] = HD_GLYPH_MASK;
    if (blink)
        raster->blinking = (int)cell;
}

void raster_of_screen(struct raster *raster, const struct screen *screen, enum rom rom, size_t tint)
{
    const struct geometry *geometry = &screen->geometry;
    raster_init(raster, geometry->cols, geometry->rows, screen->backlight, tint);
    for (unsigned i = 0; i < geometry_cells(geometry) && screen->display; i++) {
        const struct position position = geometry_position(geometry, i);
        const struct location at = screen_locate(screen, position);
        const struct image *image = &screen->images[at.controller];
        const uint8_t code = readback_code(screen, position);
        struct bitmap slot;
        screen_read_slot(image, code % HD_SLOTS, &slot);
        raster->cells[i] = readback_glyph(rom, code, &slot);
        if (image->address == ddram_address(at.address))
            raster_add_cursor(raster, i, image->control & HD_CONTROL_UNDERLINE,
                              image->control & HD_CONTROL_BLINK);
    }
}

void render_row(struct buffer *out, uint8_t dots)
{
    for (unsigned dot = 0x10; dot; dot >>= 1)
        buffer_fill(out, (uint8_t)(dots & dot ? '#' : '.'), 1);
}

void render_dots(struct buffer *out, const struct raster *raster)
{
    for (unsigned y = 0; y < raster->rows * HD_GLYPH_ROWS; y++) {
        if (y && y % HD_GLYPH_ROWS == 0)
            buffer_fill(out, '\n', 1);
        for (unsigned col = 0; col < raster->cols; col++) {
            const unsigned cell = y / HD_GLYPH_ROWS * raster->cols + col;
            render_row(out, (int)cell == raster->blinking
                                ? HD_GLYPH_MASK
                                : raster->cells[cell].rows[y % HD_GLYPH_ROWS]);
            buffer_fill(out, (uint8_t)(col + 1 < raster->cols ? ' ' : '\n'), 1);
        }
    }
}
