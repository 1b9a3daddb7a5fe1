/* Netpbm bitmaps, plain (P1) and raw (P4). A file may hold several, one after another. */
#include <ctype.h>

#include "glyph/formats/formats.h"
#include "glyph/formats/intake.h"

struct reader {
    struct intake intake;
    unsigned line;
    bool takes_text; /* any text may follow the last picture */
    bool ended;      /* such text has been met */
};

#define SPACE " \t\r\n\v\f"

/* Skips a magic number, which is P and one of these digits, and the space and comments after it.
 * Returns NULL if there is none. A glyph may be labelled P1 too, so a size must follow. */
static const char *skip_magic(const char *data, const char *digits)
{
    data += strspn(data, SPACE);
    if (*data != 'P' || !data[1] || !strchr(digits, data[1]) || !strspn(data + 2, SPACE "#"))
        return NULL;
    for (data += 2; *(data += strspn(data, SPACE)) == '#';)
        data += strcspn(data, "\r\n");
    return data;
}

bool pbm_recognise(const char *data, bool is_cut)
{
    const char *size = skip_magic(data, "14");
    return size && (isdigit((unsigned char)*size) || (is_cut && !*size));
}

/* The header has a width, a height and the greatest value. Those could also be a glyph's first
 * rows, unless that value is too large for a row, or has the line to itself as netpbm writes it. */
bool pbm_recognise_relative(const char *data)
{
    const char *at = skip_magic(data, "2356");
    char ends[3] = "";
    unsigned long most = 0;
    for (size_t i = 0; at && i < sizeof ends; i++) {
        char *end;
        at += strspn(at, SPACE);
        most = strtoul(at, &end, 10);
        ends[i] = *end;
        /* Five digits, or a 0 in front, make a row in binary. */
        at = *at > '0' && *at <= '9' && (i == 2 || end - at < HD_GLYPH_COLS) ? end : NULL;
    }
    return at && (most > HD_GLYPH_MASK || (ends[0] == ' ' && ends[1] == '\n' && ends[2] == '\n'));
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

/* One white space ends a raw header, and comments may come before it. The format wants that space
 * after a comment's line end, but netpbm's programs do not. So it is looked for only if the file
 * has a byte to spare. */
static void skip_to_raster(struct reader *reader, size_t raster_size)
{
    const struct intake *intake = &reader->intake;
    for (int byte = take(reader); byte == '#';) {
        while (byte != INTAKE_END && byte != '\r' && byte != '\n')
            byte = take(reader);
        const int next = intake_peek(&reader->intake);
        if ((isspace(next) || next == '#') &&
            intake->catalog->content.size - intake->at != raster_size)
            byte = take(reader);
    }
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
    /* Any text may follow a plain raster and a space. Digits mean that the size is wrong. */
    if (!pbm_recognise(magic, true))
        return (reader->ended = reader->takes_text && !isdigit((unsigned char)*magic)) ||
               catalog_fail(catalog, first_line, "more data than the PBM's size allows");
    const bool raw = magic[1] == '4';
    const uint32_t width = take_size(reader);
    const uint32_t height = take_size(reader);
    const unsigned line = reader->line;
    if (!formats_begin_picture(catalog, line, (struct picture_size){width, height}))
        return false;
    if (raw)
        skip_to_raster(reader, (size_t)divide_up(width, 8) * height);
    for (uint32_t y = 0; y < height; y++)
        if (!take_row(reader, raw, picture_row(&catalog->picture, y), width))
            return catalog_fail(catalog, reader->line, "the PBM ends after %u of its %u rows", y,
                                height);
    reader->takes_text = !raw && isspace(intake_peek(&reader->intake));
    formats_end_picture(catalog, catalog_entry((struct span){0}, line));
    return true;
}

bool pbm_parse(struct catalog *catalog)
{
    struct reader reader = {.intake = {catalog, 0}, .line = 1};
    while (!reader.ended && skip_space(&reader) != INTAKE_END)
        if (!take_image(catalog, &reader))
            return false;
    return true;
}
