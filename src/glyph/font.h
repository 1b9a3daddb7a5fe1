/* The built-in pictures: the font, and the glyphs that have names. */
#pragma once

#include "base/names.h"
#include "screen/cell.h"

struct icon {
    const char *name;
    uint32_t character; /* or 0 */
    struct bitmap glyph;
};

extern const struct names font_icon_names;
const struct icon *font_icon_at(size_t index);

/* Ignores letter case, and takes _ for -. NULL if there is none. */
const struct icon *font_icon_find(const char *name);

/* NULL if neither the font nor an icon has the character. */
const struct bitmap *font_find(uint32_t character);

/* The character that looks like this, or 0. */
uint32_t font_identify(const struct bitmap *glyph);
