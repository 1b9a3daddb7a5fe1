/* X bitmaps: C source in which the lowest bit of each byte is the leftmost dot. */
#include <ctype.h>

#include "glyph/formats/formats.h"

bool xbm_recognise(const char *text)
{
    return strstr(text, "#define") && strstr(text, "_width") && strstr(text, "_height") &&
           strstr(text, "_bits");
}

static unsigned size_at(const char *text)
{
    return (unsigned)min_u64(strtoul(text, NULL, 10), UINT32_MAX);
}

static const char *skip_filling(const char *at)
{
    for (;;) {
        at += strspn(at, " \t\r\n,");
        if (!str_starts_with(at, "/*"))
            return at;
        const char *end = strstr(at, "*/");
        at = end ? end + 2 : at + strlen(at);
    }
}

static bool take_row(const char **at, struct pixel *row, unsigned width)
{
    unsigned long byte = 0;
    for (unsigned x = 0; x < width; x++) {
        if (x % 8 == 0) {
            char *end;
            *at = skip_filling(*at);
            byte = strtoul(*at, &end, 0);
            if (end == *at)
                return false;
            *at = end;
        }
        if (byte >> x % 8 & 1)
            row[x] = PIXEL_BLACK;
    }
    return true;
}

static bool take_bits(struct catalog *catalog, struct line_counter *lines, const char **at,
                      unsigned line)
{
    const char *bits = strchrnul(*at, '{');
    const char *size = memmem(*at, (size_t)(bits - *at), "_height", strlen("_height"));
    const unsigned width = size_at(*at + strlen("_width"));
    const unsigned height = size ? size_at(size + strlen("_height")) : 0;
    *at = bits + (*bits == '{');
    if (!formats_begin_picture(catalog, line, (struct picture_size){width, height}))
        return false;
    if (!*bits)
        return catalog_fail(catalog, line, "the XBM has no bits");
    for (unsigned y = 0; y < height; y++)
        if (!take_row(at, picture_row(&catalog->picture, y), width))
            return catalog_fail(catalog, formats_line_of(lines, *at),
                                "the XBM ends after %u of its %u rows", y, height);
    *at = skip_filling(*at);
    return **at == '}' || catalog_fail(catalog, formats_line_of(lines, *at),
                                       "expected } after the XBM's %u rows", height);
}

void xbm_parse(struct catalog *catalog, const char *text)
{
    struct line_counter lines = {text, 0};
    for (const char *at = text, *width; (width = strstr(at, "_width"));) {
        const char *name = width;
        while (name > at && !isspace((unsigned char)name[-1]))
            name--;
        const struct glyph_entry entry = catalog_entry((struct span){name, (size_t)(width - name)},
                                                       formats_line_of(&lines, width));
        at = width;
        if (take_bits(catalog, &lines, &at, entry.line))
            formats_end_picture(catalog, entry);
        else
            catalog_add(catalog, entry, false);
    }
}
