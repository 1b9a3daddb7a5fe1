/* Netpbm bitmaps, plain (P1) and raw (P4). A file may hold several, one after another. */
#include <ctype.h>

#include "glyph/formats/formats.h"
#include "glyph/formats/intake.h"

struct reader {
    struct intake intake;
    unsigned line;
};

bool pbm_recognise(const char *data)
{
    data += strspn(data, " \t\r\n");
    return (str_starts_with(data, "P1") || str_starts_with(data, "P4")) &&
           (isspace((unsigned char)data[2]) || data[2] == '#');
}

static int take(struct reader *reader)
{
    const int byte = intake_take(&reader->intake);
    reader->line += byte == '\n' || (byte == '\r' && intake_peek(&reader->intake) != '\n');
    return byte;
}

/* Skips white space and comments. Returns the byte that follows. */
static int skip_space(struct reader *reader)
{
    for (bool in_comment = false;; take(reader)) {
        const int byte = intake_peek(&reader->intake);
        in_comment = byte == '#' || (in_comment && byte != '\r' && byte != '\n');
        if (byte == INTAKE_END || !(in_comment || isspace(byte)))
            return byte;
    }
}

static uint32_t take_size(struct reader *reader)
{
    uint64_t size = 0;
    skip_space(reader);
    while (isdigit(intake_peek(&reader->intake)))
        size = min_u64(size * 10 + (unsigned)(take(reader) - '0'), UINT32_MAX);
    return (uint32_t)size;
}

static bool take_row(struct reader *reader, bool raw, struct pixel *row, uint32_t width)
{
    int byte = 0;
    for (uint32_t x = 0; x < width; x++) {
        if (!raw)
            skip_space(reader);
        if (!raw || x % 8 == 0)
            byte = intake_take(&reader->intake);
        if (raw ? byte == INTAKE_END : byte != '0' && byte != '1')
            return false;
        if (raw ? byte & 0x80 >> x % 8 : byte == '1')
            row[x] = PIXEL_BLACK;
    }
    return true;
}

static bool take_image(struct catalog *catalog, struct reader *reader)
{
    const unsigned first_line = reader->line;
    char magic[4] = {(char)take(reader)};
    magic[1] = (char)take(reader);
    magic[2] = (char)intake_peek(&reader->intake);
    if (!pbm_recognise(magic))
        return catalog_fail(catalog, first_line, "more data than the PBM's size allows");
    const bool raw = magic[1] == '4';
    const uint32_t width = take_size(reader);
    const uint32_t height = take_size(reader);
    const unsigned line = reader->line;
    if (!formats_begin_picture(catalog, line, (struct picture_size){width, height}))
        return false;
    take(reader);
    for (uint32_t y = 0; y < height; y++)
        if (!take_row(reader, raw, picture_row(&catalog->picture, y), width))
            return catalog_fail(catalog, reader->line, "the PBM ends after %u of its %u rows", y,
                                height);
    formats_end_picture(catalog, catalog_entry((struct span){0}, line));
    return true;
}

bool pbm_parse(struct catalog *catalog)
{
    struct reader reader = {{catalog, 0}, 1};
    while (skip_space(&reader) != INTAKE_END)
        if (!take_image(catalog, &reader))
            return false;
    return true;
}
