/* From a character to cells: the ROM, else a glyph, else the nearest that there is, else '?'. */
#pragma once

#include "glyph/font.h"
#include "hd44780/module.h"

/* Where characters come from. */
struct charset {
    enum rom rom;
    struct font *font; /* the user's; or NULL */
};

struct mapping {
    struct cell cells[6]; /* a voiced kana or a ligature takes several */
    uint8_t count;        /* 0 for a character that does not show */
    bool substituted;
};

struct mapping map_character(const struct charset *charset, uint32_t character);

/* Maps a character with no loss. Returns false unless the ROM or a font has the character itself,
 * or one that looks the same. */
bool map_exactly(const struct charset *charset, uint32_t character, struct cell *cell);

struct cell map_icon(const struct charset *charset, const struct icon *icon);

/* The cell with every dot on. */
struct cell map_solid(const struct charset *charset);

/* The letter under the accents, or the character itself. */
uint32_t map_base_letter(uint32_t character);

/* Gives ASCII for a digit of any script, a space of any width or a full-width form. Any other
 * character stays as it is. */
uint32_t map_plain_form(uint32_t character);
