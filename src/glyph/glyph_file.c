#include <stdarg.h>
#include <stdio.h>

#include "base/decoder.h"
#include "glyph/formats.h"

void glyph_complain(const struct glyph_source *source, unsigned line, const char *format, ...)
{
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    error_set(source->error, ERROR_DATA, "%s", cause);
    if (line)
        error_prefix(source->error, "%s:%u", source->label, line);
    else
        error_prefix(source->error, "%s", source->label);
}

bool glyph_add(const struct glyph_source *source, unsigned line, const struct bitmap *glyph)
{
    struct glyph_set *set = source->set;
    if (set->count == set->room)
        return glyph_fail(source, line, "more glyphs than fit: from slot %u there is room for %u",
                          HD_SLOTS - set->room, set->room);
    set->glyphs[set->count++] = *glyph;
    return true;
}

bool glyph_check_size(const struct glyph_source *source, unsigned line, unsigned width,
                      unsigned height)
{
    if (width > HD_GLYPH_COLS)
        return glyph_fail(source, line, "%u dots wide; a row has at most five", width);
    if (height > HD_GLYPH_ROWS)
        return glyph_fail(source, line, "%u rows; a glyph has at most eight", height);
    return (width && height) || glyph_fail(source, line, "the picture is empty");
}

unsigned glyph_line_of(const char *text, const char *at)
{
    unsigned line = 1;
    for (; text < at; text++)
        line += *text == '\n' || (*text == '\r' && text[1] != '\n');
    return line;
}

const char *glyph_skip_line(const char *text)
{
    text += strcspn(text, "\r\n");
    return text + strspn(text, "\r\n");
}

static bool parse_text(const struct glyph_source *source, char *text)
{
    if (str_starts_with(text + strspn(text, " \t\r\n"), "STARTFONT"))
        return bdf_parse(source, text);
    if (source->characters)
        return glyph_fail(source, 0, "--char picks from a BDF font, and this is not one");
    if (pbm_recognise(text))
        return pbm_parse(source, text, strlen(text));
    if (xbm_recognise(text))
        return xbm_parse(source, text);
    if (lcd4linux_recognise(text))
        return lcd4linux_parse(source, text);
    return art_recognise(text) ? art_parse(source, text) : list_parse(source, text);
}

bool glyph_file_parse(const struct glyph_source *source, struct buffer *content)
{
    const unsigned before = source->set->count;
    const char *raw = buffer_text(content);
    if (str_starts_with(raw, "P4") && pbm_recognise(raw) && !source->characters)
        return pbm_parse(source, raw, content->size);
    if (str_starts_with(raw, "\x89PNG") || str_starts_with(raw, "GIF8") ||
        str_starts_with(raw, "\xff\xd8"))
        return glyph_fail(source, 0, "this kind of image cannot be read; save it as PBM or XBM");
    decoder_convert(content);
    if (!parse_text(source, buffer_text(content)))
        return false;
    return source->set->count > before ||
           glyph_fail(source, 1,
                      "no glyph found: expected a picture, or seven or eight row values");
}
