/* Characters from a BDF font, set on the font's own baseline. */
#include <strings.h>

#include "base/utf8.h"
#include "glyph/formats.h"

struct box {
    long width;
    long height;
    long x;
    long y;
};

struct font {
    const struct glyph_source *source;
    char *rest;
    unsigned line;
    struct box bounds;
    uint32_t wanted[HD_SLOTS + 1];
    struct bitmap glyphs[HD_SLOTS + 1];
    unsigned found_line[HD_SLOTS + 1];
    size_t count;
};

static long take_number(const char **text)
{
    char *end;
    const long number = strtol(*text, &end, 10);
    *text = end;
    return number < -0x200000 || number > 0x200000 ? 0x200000 : number;
}

static struct box take_box(const char *text)
{
    struct box box;
    box.width = take_number(&text);
    box.height = take_number(&text);
    box.x = take_number(&text);
    box.y = take_number(&text);
    return box;
}

static const char *take_line(struct font *font)
{
    char *line = str_next_line(&font->rest);
    font->line++;
    return line ? str_trim(line) : NULL;
}

/* "Ab", or numbers with commas between them: "U+20AC,0x41,66". */
static bool choose_characters(struct font *font)
{
    const char *text = font->source->characters;
    if (!text || !*text)
        return glyph_fail(font->source, 1, "this is a BDF font; say which character with --char");
    const bool numbers = strncasecmp(text, "U+", 2) == 0 || strncasecmp(text, "0x", 2) == 0 ||
                         (text[1] && !text[strspn(text, "0123456789,")]);
    while (*text && font->count < COUNT(font->wanted)) {
        if (!numbers) {
            font->wanted[font->count++] = utf8_next(&text);
            continue;
        }
        const bool hex = strncasecmp(text, "U+", 2) == 0 || strncasecmp(text, "0x", 2) == 0;
        const char *digits = text + (hex ? 2 : 0);
        char *end;
        const unsigned long number = strtoul(digits, &end, hex ? 16 : 10);
        if (end == digits || number > 0x10ffff || (*end && *end != ','))
            return glyph_fail(font->source, 0,
                              "bad --char; give characters, or U+20AC and the like");
        font->wanted[font->count++] = (uint32_t)number;
        text = end + (*end == ',');
    }
    return true;
}

static bool take_bitmap(struct font *font, const struct box *box, struct bitmap *glyph)
{
    const struct box *bounds = &font->bounds;
    const bool fits = bounds->height > 0 && bounds->height <= HD_GLYPH_ROWS;
    const long baseline = fits ? bounds->height + bounds->y : HD_GLYPH_ROWS - 1;
    const long left = box->x - (box->x < 0 ? box->x : 0);
    *glyph = (struct bitmap){{0}};
    for (long i = 0; i < box->height; i++) {
        const char *line = take_line(font);
        const long y = baseline - box->y - box->height + i;
        if (!line || (box->width && !*line) || line[strspn(line, "0123456789abcdefABCDEF")])
            return glyph_fail(font->source, font->line, "expected a row of hexadecimal digits");
        for (long x = 0; x < box->width && line[x / 4]; x++) {
            if (!(str_hex_digit(line[x / 4]) >> (3 - x % 4) & 1))
                continue;
            if (left + x >= HD_GLYPH_COLS)
                return glyph_fail(font->source, font->line, "this row is wider than five dots");
            if (y < 0 || y >= HD_GLYPH_ROWS)
                return glyph_fail(font->source, font->line,
                                  "the character needs more than eight rows");
            glyph->rows[y] |= (uint8_t)(0x10 >> (left + x));
        }
    }
    return true;
}

static bool take_if_wanted(struct font *font, long encoding, const struct box *box)
{
    const unsigned line = font->line;
    const struct bitmap *taken = NULL;
    for (size_t i = 0; i < font->count; i++) {
        if ((long)font->wanted[i] != encoding)
            continue;
        if (taken)
            font->glyphs[i] = *taken;
        else if (!take_bitmap(font, box, &font->glyphs[i]))
            return false;
        taken = &font->glyphs[i];
        font->found_line[i] = line;
    }
    return true;
}

bool bdf_parse(const struct glyph_source *source, char *text)
{
    struct font font = {.source = source};
    font.rest = text;
    if (!choose_characters(&font))
        return false;
    long encoding = -1;
    struct box box = {0};
    for (const char *line; (line = take_line(&font));) {
        const char *operands = line + strcspn(line, " \t");
        if (str_starts_with(line, "FONTBOUNDINGBOX"))
            box = font.bounds = take_box(operands);
        else if (str_starts_with(line, "ENCODING"))
            encoding = take_number(&operands);
        else if (str_starts_with(line, "BBX"))
            box = take_box(operands);
        else if (str_starts_with(line, "BITMAP") && !take_if_wanted(&font, encoding, &box))
            return false;
    }
    for (size_t i = 0; i < font.count; i++) {
        if (!font.found_line[i])
            return glyph_fail(source, 0, "the font has no character U+%04X", font.wanted[i]);
        if (!glyph_add(source, font.found_line[i], &font.glyphs[i]))
            return false;
    }
    return true;
}
