/* X bitmaps: C source in which the lowest bit of each byte is the leftmost dot. */
#include "glyph/formats.h"

bool xbm_recognise(const char *text)
{
    return strstr(text, "#define") && strstr(text, "_width") && strstr(text, "_height") &&
           strstr(text, "_bits");
}

static unsigned size_after(const char *text, const char *name)
{
    const char *at = strstr(text, name);
    return at ? (unsigned)min_u64(strtoul(at + strlen(name), NULL, 10), UINT16_MAX) : 0;
}

static const char *skip_filling(const char *at)
{
    for (;;) {
        at += strspn(at, " \t\r\n,");
        const char *end = str_starts_with(at, "/*") ? strstr(at, "*/") : NULL;
        if (!end)
            return at;
        at = end + 2;
    }
}

bool xbm_parse(const struct glyph_source *source, const char *text)
{
    for (const char *at = text; (at = strstr(at, "_width"));) {
        const unsigned line = glyph_line_of(text, at);
        const unsigned width = size_after(at, "_width");
        const unsigned height = size_after(at, "_height");
        if (!glyph_check_size(source, line, width, height))
            return false;
        at = strchr(at, '{');
        if (!at)
            return glyph_fail(source, line, "the XBM has no bits");
        at++;

        struct bitmap glyph = {{0}};
        for (unsigned y = 0; y < height; y++) {
            char *end;
            at = skip_filling(at);
            const unsigned long bits = strtoul(at, &end, 0);
            if (end == at)
                return glyph_fail(source, glyph_line_of(text, at),
                                  "the XBM ends after %u of its %u rows", y, height);
            for (unsigned x = 0; x < width; x++)
                glyph.rows[y] |= (uint8_t)((bits >> x & 1) << (HD_GLYPH_COLS - 1 - x));
            at = end;
        }
        at = skip_filling(at);
        if (*at != '}')
            return glyph_fail(source, glyph_line_of(text, at), "expected } after the XBM's %u rows",
                              height);
        if (!glyph_add(source, line, &glyph))
            return false;
    }
    return true;
}
