#include "glyph/font.h"

#include <stdio.h>

static const struct letter {
    uint32_t character;
    struct bitmap glyph;
} letters[] = {
#define LETTER(character, ...) {character, {{__VA_ARGS__}}},
#define ICON(name, character, ...) {character, {{__VA_ARGS__}}},
#include "glyph/font.inc"
#undef LETTER
#undef ICON
};

static const struct icon icons[] = {
#define LETTER(...)
#define ICON(name, character, ...) {name, character, {{__VA_ARGS__}}},
#include "glyph/font.inc"
};

const struct names font_icon_names = NAMES_OF(icons);

const struct icon *font_icon_at(size_t index)
{
    return &icons[index];
}

const struct icon *font_icon_find(const char *name)
{
    char plain[32];
    snprintf(plain, sizeof plain, "%s", name);
    for (char *at = plain; (at = strchr(at, '_'));)
        *at = '-';
    const int index = names_find(font_icon_names, plain);
    return index < 0 ? NULL : &icons[index];
}

const struct bitmap *font_find(uint32_t character)
{
    for (size_t i = 0; i < COUNT(letters) && character; i++)
        if (letters[i].character == character)
            return &letters[i].glyph;
    return NULL;
}

uint32_t font_identify(const struct bitmap *glyph)
{
    for (size_t i = 0; i < COUNT(letters); i++)
        if (letters[i].character && bitmap_equal(&letters[i].glyph, glyph))
            return letters[i].character;
    return 0;
}
