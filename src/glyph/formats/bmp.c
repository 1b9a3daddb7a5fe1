/* Windows and OS/2 bitmaps with no compression. Their numbers are little-endian. */
#include "glyph/formats/formats.h"
#include "glyph/formats/intake.h"

/* Where the fields lie, counted from the start of the file. */
enum {
    AT_PIXELS_OFFSET = 10,
    AT_HEADER_SIZE = 14,
    AT_WIDTH = 18,
    AT_COMPRESSION = 30,
    AT_COLOURS_USED = 46,
    AT_MASKS = 54,
};

/* The headers' sizes. That of OS/2 1.x has narrower fields, and no field after the depth. */
enum { HEADER_OS2 = 12, HEADER_SHORTEST = 16, HEADER_LONGEST = 124 };

enum { PLAIN = 0, BIT_FIELDS = 3, ALPHA_BIT_FIELDS = 6 };
enum { RED, GREEN, BLUE, ALPHA, CHANNELS };

struct bmp {
    struct intake intake;
    uint8_t head[AT_HEADER_SIZE + HEADER_LONGEST];
    size_t taken; /* bytes of the file so far */
    bool narrow;
    bool top_down;
    struct picture_size size;
    unsigned depth; /* bits for each pixel */
    uint32_t masks[CHANNELS];
    bool may_lack_alpha; /* a pixel's fourth byte is alpha, unless it is 0 in every pixel */
    struct palette palette;
};

static uint32_t number_at(const uint8_t *bytes, size_t size)
{
    uint32_t number = 0;
    while (size--)
        number = number << 8 | bytes[size];
    return number;
}

/* A text may begin with BM too, but has no NUL so soon after. */
bool bmp_recognise(const struct buffer *start)
{
    return str_starts_with((const char *)start->data, "BM") &&
           memchr(start->data, 0, min_size(start->size, AT_WIDTH));
}

static bool take(struct bmp *bmp, uint8_t *bytes, size_t size)
{
    bmp->taken += size;
    return intake_read(&bmp->intake, bytes, size) ||
           catalog_fail(bmp->intake.catalog, 0, "the BMP is cut short");
}

static bool take_head_up_to(struct bmp *bmp, size_t end)
{
    return bmp->taken >= end || take(bmp, bmp->head + bmp->taken, end - bmp->taken);
}

static bool damaged(const struct bmp *bmp, const char *cause)
{
    return catalog_fail(bmp->intake.catalog, 0, "the BMP is damaged: %s", cause);
}

static bool take_header(struct bmp *bmp)
{
    if (!take_head_up_to(bmp, AT_WIDTH))
        return false;
    const uint32_t length = number_at(bmp->head + AT_HEADER_SIZE, 4);
    bmp->narrow = length == HEADER_OS2;
    if (!bmp->narrow && (length < HEADER_SHORTEST || length > HEADER_LONGEST))
        return damaged(bmp, "its header is of no known kind");
    if (!take_head_up_to(bmp, AT_HEADER_SIZE + length))
        return false;
    const size_t field = bmp->narrow ? 2 : 4;
    const uint32_t height = number_at(bmp->head + AT_WIDTH + field, field);
    bmp->top_down = height > INT32_MAX;
    bmp->size = (struct picture_size){number_at(bmp->head + AT_WIDTH, field),
                                      bmp->top_down ? -height : height};
    bmp->depth = number_at(bmp->head + AT_WIDTH + 2 * field + 2, 2);
    return true;
}

/* Reads the colours' bit masks. If the header is too short to hold them, they come straight after
 * it. */
static bool take_masks(struct bmp *bmp)
{
    static const uint32_t plain_16[CHANNELS] = {0x7c00, 0x3e0, 0x1f, 0};
    static const uint32_t plain_32[CHANNELS] = {0xff0000, 0xff00, 0xff, 0xff000000};
    const uint32_t compression = number_at(bmp->head + AT_COMPRESSION, 4);
    const bool has_fields =
        (compression == BIT_FIELDS || compression == ALPHA_BIT_FIELDS) && bmp->depth >= 16;
    if (compression != PLAIN && !has_fields)
        return catalog_fail(bmp->intake.catalog, 0,
                            "this BMP is compressed, and cannot be read; " FORMATS_CONVERT("bmp"));
    if (bmp->depth != 24 && (bmp->depth > 32 || __builtin_popcount(bmp->depth) != 1))
        return damaged(bmp, "its pixels have no known number of bits");
    if (!has_fields) {
        memcpy(bmp->masks, bmp->depth == 16 ? plain_16 : plain_32, sizeof bmp->masks);
        bmp->may_lack_alpha = bmp->depth == 32;
        bmp->masks[ALPHA] = bmp->may_lack_alpha ? bmp->masks[ALPHA] : 0;
        return true;
    }
    if (!take_head_up_to(bmp, AT_MASKS + 4u * (compression == BIT_FIELDS ? ALPHA : CHANNELS)))
        return false;
    /* A header may have a mask for alpha though the pixels are too short to hold it. */
    for (size_t i = 0; i < CHANNELS; i++)
        bmp->masks[i] = number_at(bmp->head + AT_MASKS + 4 * i, bmp->depth / 8);
    return bmp->masks[RED] || bmp->masks[GREEN] || bmp->masks[BLUE] ||
           damaged(bmp, "its bit fields are empty");
}

/* Reads the palette, and skips whatever else lies before the pixels. */
static bool take_palette(struct bmp *bmp)
{
    const uint32_t offset = number_at(bmp->head + AT_PIXELS_OFFSET, 4);
    const uint32_t used = number_at(bmp->head + AT_COLOURS_USED, 4);
    const uint32_t most = bmp->depth <= 8 ? 1u << bmp->depth : 0;
    const size_t entry_size = bmp->narrow ? 3 : 4;
    struct palette *palette = &bmp->palette;
    if (offset < bmp->taken)
        return damaged(bmp, "its pixels begin inside its header");
    while (palette->count < (used && used < most ? used : most) &&
           bmp->taken + entry_size <= offset) {
        uint8_t entry[4];
        if (!take(bmp, entry, entry_size))
            return false;
        palette->colours[palette->count++] = pixel_of(entry[2], entry[1], entry[0], UINT8_MAX);
    }
    return take(bmp, NULL, offset - bmp->taken);
}

/* One channel of a pixel, scaled to run from 0 to 255. */
static unsigned channel(uint32_t value, uint32_t mask, unsigned if_absent)
{
    if (!mask)
        return if_absent;
    const int shift = __builtin_ctz(mask);
    const uint64_t level = (value & mask) >> shift;
    const uint32_t most = mask >> shift;
    return (unsigned)(most == UINT8_MAX ? level : (level * UINT8_MAX + most / 2) / most);
}

static bool decode_row(const struct bmp *bmp, const uint8_t *bytes, struct pixel *row)
{
    const unsigned depth = bmp->depth;
    for (uint32_t x = 0; x < bmp->size.width; x++) {
        const uint8_t *at = bytes + x * depth / 8;
        if (depth > 8) {
            const uint32_t value = number_at(at, depth / 8);
            row[x] = pixel_of(
                channel(value, bmp->masks[RED], 0), channel(value, bmp->masks[GREEN], 0),
                channel(value, bmp->masks[BLUE], 0), channel(value, bmp->masks[ALPHA], UINT8_MAX));
            continue;
        }
        const unsigned index = (unsigned)*at >> (8 - depth - x * depth % 8) & ((1u << depth) - 1);
        if (index >= bmp->palette.count)
            return damaged(bmp, "a pixel's colour is not in its palette");
        row[x] = bmp->palette.colours[index];
    }
    return true;
}

static void make_opaque_if_all_clear(const struct picture *picture)
{
    struct pixel *const end = picture_row(picture, picture->size.height);
    for (const struct pixel *pixel = picture->pixels; pixel < end; pixel++)
        if (pixel->clear != UINT8_MAX)
            return;
    for (struct pixel *pixel = picture->pixels; pixel < end; pixel++)
        pixel->clear = 0;
}

bool bmp_parse(struct catalog *catalog)
{
    struct bmp bmp = {.intake = {catalog, 0}};
    uint8_t bytes[4 * PICTURE_SIDE_LIMIT];
    if (!take_header(&bmp) || !take_masks(&bmp) || !formats_begin_picture(catalog, 0, bmp.size) ||
        !take_palette(&bmp))
        return false;
    /* Each row is padded to a multiple of four bytes. */
    const size_t row_size = 4 * (size_t)divide_up((uint64_t)bmp.size.width * bmp.depth, 32);
    for (uint32_t i = 0; i < bmp.size.height; i++) {
        const uint32_t y = bmp.top_down ? i : bmp.size.height - 1 - i;
        if (!take(&bmp, bytes, row_size) ||
            !decode_row(&bmp, bytes, picture_row(&catalog->picture, y)))
            return false;
    }
    if (bmp.may_lack_alpha)
        make_opaque_if_all_clear(&catalog->picture);
    formats_end_picture(catalog, catalog_entry((struct span){0}, 0));
    return true;
}
