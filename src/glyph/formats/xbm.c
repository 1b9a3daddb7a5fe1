/* X bitmaps: C source in which the lowest bit of each byte is the leftmost dot. */
#include "glyph/formats/formats.h"

bool xbm_recognise(const char *text)
{
    return strstr(text, "#define") && strstr(text, "_width") && strstr(text, "_height") &&
           strstr(text, "_bits");
}

/* Finds the first macro between `at` and `end` whose name has this ending. Returns its name
 * without the ending, or a span with no text. */
static struct span find_macro(const char *at, const char *end, const char *ending)
{
    while ((at = memmem(at, (size_t)(end - at), "define", strlen("define")))) {
        at += strlen("define");
        at += strspn(at, " \t");
        const size_t length = strcspn(at, " \t\r\n{");
        if (length >= strlen(ending) && str_starts_with(at + length - strlen(ending), ending))
            return (struct span){at, length - strlen(ending)};
        at += length;
    }
    return (struct span){0};
}

static unsigned value_of(struct span name, const char *ending)
{
    const char *value = name.text ? name.text + name.length + strlen(ending) : "";
    return (unsigned)min_u64(strtoul(value, NULL, 10), UINT32_MAX);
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

/* Reads the picture of this name, whose macros come after `*at`. Its height may come first. */
static bool take_bits(struct catalog *catalog, struct line_counter *lines, const char **at,
                      struct span name, unsigned line)
{
    const char *bits = strchrnul(name.text, '{');
    const struct span later = find_macro(name.text, bits, "_height");
    const unsigned width = value_of(name, "_width");
    const unsigned height =
        value_of(later.text ? later : find_macro(*at, bits, "_height"), "_height");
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
    const char *end = text + strlen(text);
    for (struct span name; (name = find_macro(text, end, "_width")).text;) {
        const struct glyph_entry entry = catalog_entry(name, formats_line_of(&lines, name.text));
        if (take_bits(catalog, &lines, &text, name, entry.line))
            formats_end_picture(catalog, entry);
        else
            catalog_add(catalog, entry, false);
    }
}
