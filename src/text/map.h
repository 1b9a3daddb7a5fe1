/* From a character to a cell: the ROM, else a glyph, else the nearest ROM text, else '?'. */
#pragma once

#include "glyph/font.h"
#include "hd44780/module.h"

struct mapping {
    struct cell cells[2]; /* a voiced kana takes two, since the ROM has the marks apart */
    uint8_t count;        /* 0 for a character that does not show */
    bool substituted;
};

struct mapping map_character(enum rom rom, uint32_t character);
struct cell map_icon(enum rom rom, const struct icon *icon);

/* The cell with every dot on. */
struct cell map_solid(enum rom rom);
