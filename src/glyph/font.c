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

bool font_find_icon(const struct font *font, const char *name, struct icon *icon,
                    struct error *error)
{
    char plain[32];
    *icon = (struct icon){0};
    error->kind = ERROR_NONE;
    if (font && font->find_own && font->find_own(name, &icon->glyph, error))
        return true;
    if (error->kind != ERROR_NONE)
        return false;
    snprintf(plain, sizeof plain, "%s", name);
    for (char *at = plain; (at = strchr(at, '_'));)
        *at = '-';
    const int index = names_find(font_icon_names, plain);
    const char *near = names_nearest(font_icon_names, plain);
    if (index >= 0)
        *icon = icons[index];
    else if (near)
        error_set(error, ERROR_NO_INPUT, "no glyph is called '%.60s'; did you mean %s?", name,
                  near);
    else
        error_set(error, ERROR_NO_INPUT,
                  "no glyph is called '%.60s'; 'lcdctl glyph list' shows them", name);
    return index >= 0;
}

static int by_character(const void *a, const void *b)
{
    const uint32_t left = ((const struct letter *)a)->character;
    const uint32_t right = ((const struct letter *)b)->character;
    return (left > right) - (left < right);
}

bool font_add_letters(struct font *font, const struct catalog *catalog, struct error *error)
{
    if (!catalog->is_font)
        return fail(error, ERROR_DATA, "%s: this is not a BDF font", catalog->label);
    for (size_t i = 0; i < catalog_count(catalog); i++) {
        const struct glyph_entry *entry = catalog_at(catalog, i);
        if (!entry->flaw)
            buffer_add(&font->letters, &(struct letter){entry->character, entry->glyph},
                       sizeof(struct letter));
    }
    if (!font->letters.size)
        return fail(error, ERROR_DATA, "%s: none of its characters fits in 5 by 8 dots",
                    catalog->label);
    qsort(font->letters.data, font->letters.size / sizeof letters[0], sizeof letters[0],
          by_character);
    return true;
}

static const struct bitmap *find_own_letter(const struct font *font, uint32_t character)
{
    const struct letter *own =
        font && font->letters.size
            ? bsearch(&(struct letter){.character = character}, font->letters.data,
                      font->letters.size / sizeof *own, sizeof *own, by_character)
            : NULL;
    return own ? &own->glyph : NULL;
}

const struct bitmap *font_find(const struct font *font, uint32_t character, uint32_t alike)
{
    const struct bitmap *glyph = find_own_letter(font, character);
    glyph = glyph ? glyph : find_own_letter(font, alike);
    for (size_t i = 0; i < COUNT(letters) && alike && !glyph; i++)
        if (letters[i].character == alike)
            glyph = &letters[i].glyph;
    return glyph;
}

uint32_t font_identify(const struct bitmap *glyph)
{
    for (size_t i = 0; i < COUNT(letters); i++)
        if (letters[i].character && bitmap_equal(&letters[i].glyph, glyph))
            return letters[i].character;
    return 0;
}
