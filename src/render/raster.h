/* The glass, dot by dot, and the ways to draw it as text. */
#pragma once

#include "base/buffer.h"
#include "hd44780/module.h"
#include "screen/screen.h"

/* A colour of backlight. The colours are 0xRRGGBB. */
struct tint {
    const char *name;
    uint32_t lit;   /* the glass with the backlight on */
    uint32_t unlit; /* and off */
    uint32_t dot;
};

extern const struct names raster_tint_names;

struct raster {
    unsigned cols;
    unsigned rows;
    bool backlight;
    const struct tint *tint;
    struct bitmap cells[MAX_CELLS]; /* with the underline cursor */
    int blinking;                   /* the cell under the block cursor, or -1 */
};

/* With every dot off. `tint` is an index into raster_tint_names. */
void raster_init(struct raster *raster, unsigned cols, unsigned rows, bool backlight, size_t tint);
void raster_add_cursor(struct raster *raster, unsigned cell, bool underline, bool blink);
void raster_of_screen(struct raster *raster, const struct screen *screen, enum rom rom,
                      size_t tint);

/* One row of a glyph, or the whole glass, as # and . */
void render_row(struct buffer *out, uint8_t dots);
void render_dots(struct buffer *out, const struct raster *raster);

void render_svg(struct buffer *out, const struct raster *raster, const char *title);

/* In half blocks where they fit in `columns`, and otherwise in braille. */
void render_terminal(struct buffer *out, const struct raster *raster, unsigned columns,
                     bool colour);
