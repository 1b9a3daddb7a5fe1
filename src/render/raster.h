/* The glass, dot by dot, and the ways to draw it as text. */
#pragma once

#include "base/buffer.h"
#include "base/colour.h"
#include "hd44780/module.h"
#include "screen/screen.h"

/* How a backlight looks. */
struct tint {
    rgb lit;   /* the glass with the backlight on */
    rgb unlit; /* and off */
    rgb dot;
};

/* Parses --color: the name of a usual kind of glass, or any colour. NULL gives green. */
bool raster_parse_tint(const char *text, struct tint *tint, struct error *error);

struct tint raster_tint_of(rgb colour);

struct raster {
    unsigned cols;
    unsigned rows;
    bool backlight;
    struct tint tint;
    struct bitmap cells[MAX_CELLS]; /* with the underline cursor */
    int blinking;                   /* the cell under the block cursor, or -1 */
};

/* Starts a raster with every dot off. */
void raster_init(struct raster *raster, unsigned cols, unsigned rows, bool backlight,
                 struct tint tint);
void raster_add_cursor(struct raster *raster, unsigned cell, bool underline, bool blink);
void raster_of_screen(struct raster *raster, const struct screen *screen, enum rom rom,
                      struct tint tint);

/* One row of a glyph, or the whole glass, as # and . */
void render_row(struct buffer *out, uint8_t dots);
void render_dots(struct buffer *out, const struct raster *raster);

void render_svg(struct buffer *out, const struct raster *raster, const char *title);

/* Draws the glass in half blocks if they fit in `columns`, and otherwise in braille. */
void render_terminal(struct buffer *out, const struct raster *raster, unsigned columns,
                     bool colour);
