/* The Row lines of an lcd4linux icon. */
#include <ctype.h>
#include <strings.h>

#include "base/utf8.h"
#include "glyph/formats.h"

/* The quoted text of a line such as "Row3 '*...*'", or NULL. */
static const char *lcd4linux_row(const char *line, unsigned *number)
{
    line += strspn(line, " \t");
    if (strncasecmp(line, "row", 3) != 0 || !isdigit((unsigned char)line[3]))
        return NULL;
    const size_t digits = strspn(line + 3, "0123456789");
    *number = digits == 1 ? (unsigned)(line[3] - '0') : HD_GLYPH_ROWS + 1;
    line += 3 + digits;
    line += strspn(line, " \t");
    return *line == '\'' || *line == '"' ? line + 1 : NULL;
}

bool lcd4linux_recognise(const char *text)
{
    unsigned number;
    for (; *text; text = glyph_skip_line(text))
        if (lcd4linux_row(text, &number))
            return true;
    return false;
}

/* An icon's animation frames stand side by side, with | between them; each becomes a glyph. */
struct frames {
    struct bitmap glyphs[HD_SLOTS + 1];
    unsigned count;
    unsigned rows_seen;
    unsigned line;
};

static bool finish_frames(const struct glyph_source *source, struct frames *frames)
{
    for (unsigned i = 0; i < frames->count; i++)
        if (!glyph_add(source, frames->line, &frames->glyphs[i]))
            return false;
    *frames = (struct frames){0};
    return true;
}

static bool add_frames_row(const struct glyph_source *source, struct frames *frames, unsigned line,
                           unsigned row, const char *dots)
{
    unsigned frame = 0;
    unsigned x = 0;
    while (*dots && *dots != '\'' && *dots != '"' && frame < COUNT(frames->glyphs)) {
        const uint32_t character = utf8_next(&dots);
        if (character == '|') {
            frame++;
            x = 0;
            continue;
        }
        if (art_dot(character) == DOT_NONE)
            return glyph_fail(source, line, "this is not a row of dots such as '.*.*.'");
        if (x == HD_GLYPH_COLS)
            return glyph_fail(source, line, "this row is wider than five dots");
        if (art_dot(character) == DOT_ON)
            frames->glyphs[frame].rows[row] |= (uint8_t)(0x10 >> x);
        x++;
        frames->count = frame >= frames->count ? frame + 1 : frames->count;
    }
    return true;
}

bool lcd4linux_parse(const struct glyph_source *source, char *text)
{
    struct frames frames = {0};
    unsigned number = 0;
    for (const char *line; (line = str_next_line(&text));) {
        unsigned row;
        const char *dots = lcd4linux_row(line, &row);
        number++;
        if (!dots)
            continue;
        if (row < 1 || row > HD_GLYPH_ROWS)
            return glyph_fail(source, number, "a glyph has eight rows, Row1 to Row8");
        if ((frames.rows_seen >> row & 1) && !finish_frames(source, &frames))
            return false;
        frames.line = frames.rows_seen ? frames.line : number;
        frames.rows_seen |= 1u << row;
        if (!add_frames_row(source, &frames, number, row - 1, dots))
            return false;
    }
    return finish_frames(source, &frames);
}
