#include "render/raster.h"

#include "text/transcribe.h"

#define LIGHT_DOT 0xeaf2ff
#define DARK_DOT 0x141a20
#define UNLIT_GREY 0x8a9290

bool raster_parse_tint(const char *text, struct tint *tint, struct error *error)
{
    static const struct {
        const char *name;
        struct tint tint;
    } usual[] = {
        {"green", {0x9ccc2c, 0x5f7338, 0x16240a}},
        {"blue", {0x2454e8, 0x121e52, LIGHT_DOT}},
        {"amber", {0xffb020, 0x80693c, 0x2b1700}},
        {"white", {0xe6edf0, UNLIT_GREY, DARK_DOT}},
    };
    const int index = text ? names_find(NAMES(usual), text) : 0;
    rgb colour = RGB_BLACK;
    if (index < 0 && !colour_parse("colour", text, "amber, ", &colour, error))
        return false;
    *tint = index < 0 ? raster_tint_of(colour) : usual[index].tint;
    return true;
}

struct tint raster_tint_of(rgb colour)
{
    /* The brightness runs from 0 to 2550, and weighs the primaries as the eye does. */
    const unsigned brightness = 3u * colour_level(colour, PRIMARY_RED) +
                                6u * colour_level(colour, PRIMARY_GREEN) +
                                colour_level(colour, PRIMARY_BLUE);
    return (struct tint){colour, UNLIT_GREY, colour && brightness < 700 ? LIGHT_DOT : DARK_DOT};
}

void raster_init(struct raster *raster, unsigned cols, unsigned rows, bool backlight,
                 struct tint tint)
{
    *raster = (struct raster){
        .cols = cols, .rows = rows, .backlight = backlight, .tint = tint, .blinking = -1};
}

void raster_add_cursor(struct raster *raster, unsigned cell, bool underline, bool blink)
{
    if (underline)
        raster->cells[cell].rows[HD_GLYPH_ROWS - 1] = HD_GLYPH_MASK;
    if (blink)
        raster->blinking = (int)cell;
}

void raster_of_screen(struct raster *raster, const struct screen *screen, enum rom rom,
                      struct tint tint)
{
    const struct geometry *geometry = &screen->geometry;
    raster_init(raster, geometry->cols, geometry->rows, screen->backlight, tint);
    for (unsigned i = 0; i < geometry_cells(geometry) && screen->display; i++) {
        const struct position position = geometry_position(geometry, i);
        const struct location at = screen_locate(screen, position);
        const struct image *image = &screen->images[at.controller];
        const uint8_t code = transcribe_code(screen, position);
        struct bitmap slot;
        screen_read_slot(image, code % HD_SLOTS, &slot);
        raster->cells[i] = transcribe_glyph(rom, code, &slot);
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
