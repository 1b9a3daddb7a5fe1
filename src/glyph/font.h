/* The pictures of characters, and the glyphs that have names: the user's, then the built-in
 * ones. */
#pragma once

#include "base/names.h"
#include "glyph/catalog.h"

struct icon {
    const char *name;
    uint32_t character; /* or 0 */
    struct bitmap glyph;
};

/* The user's own letters and named glyphs. A call that takes a font also takes NULL, for the
 * built-in ones alone. */
struct font {
    struct buffer letters;
    /* Looks up one of the user's glyphs. It returns false with no error if there is none of that
     * name. */
    bool (*find_own)(const char *name, struct bitmap *glyph, struct error *error);
};

/* Takes those characters of a BDF font that fit. */
bool font_add_letters(struct font *font, const struct catalog *catalog, struct error *error);

extern const struct names font_icon_names;

/* Ignores letter case, and takes _ for -. With no such glyph, the error is ERROR_NO_INPUT. */
bool font_find_icon(const struct font *font, const char *name, struct icon *icon,
                    struct error *error);

/* The picture of the character, or else of the character `alike`; NULL if there is neither. */
const struct bitmap *font_find(const struct font *font, uint32_t character, uint32_t alike);

/* The built-in character whose picture this is, or 0. */
uint32_t font_identify(const struct bitmap *glyph);
