#include "glyph/picture.h"

#include "base/util.h"

#define HALF 128

static size_t pixel_count(const struct picture *picture)
{
    return (size_t)picture->size.width * picture->size.height;
}

bool picture_make(struct picture *picture, struct picture_size size)
{
    picture_free(picture);
    picture->size = size;
    picture->pixels = calloc(pixel_count(picture), sizeof(struct pixel));
    return picture->pixels;
}

void picture_free(struct picture *picture)
{
    free(picture->pixels);
    *picture = (struct picture){0};
}

static unsigned darkness_on_white(struct pixel pixel)
{
    return pixel.dark * (unsigned)(UINT8_MAX - pixel.clear) / UINT8_MAX;
}

void picture_settle(struct picture *picture, bool invert)
{
    struct pixel *const end = picture->pixels + pixel_count(picture);
    bool has_dark = false;
    bool has_clear = false;
    for (const struct pixel *pixel = picture->pixels; pixel < end && !has_dark; pixel++) {
        has_dark = darkness_on_white(*pixel) >= HALF;
        has_clear |= pixel->clear >= HALF;
    }
    const bool light_is_on = has_clear && !has_dark;
    for (struct pixel *pixel = picture->pixels; pixel < end; pixel++) {
        const unsigned on =
            light_is_on ? (unsigned)(UINT8_MAX - pixel->clear) : darkness_on_white(*pixel);
        *pixel = (struct pixel){(uint8_t)(invert ? UINT8_MAX - on : on), 0};
    }
}

bool picture_is_plain(const struct picture *picture)
{
    return memcmp(picture->pixels, picture->pixels + 1,
                  (pixel_count(picture) - 1) * sizeof(struct pixel)) == 0;
}

struct picture_size picture_size_for(const struct picture *picture, unsigned cells)
{
    const struct picture_size own = picture->size;
    const uint32_t width = cells * HD_GLYPH_COLS;
    const uint64_t height = ((uint64_t)own.height * width + own.width / 2) / own.width;
    return (struct picture_size){width, (uint32_t)max_u64(height, 1)};
}

struct picture_size picture_cells(struct picture_size dots)
{
    return (struct picture_size){(uint32_t)divide_up(dots.width, HD_GLYPH_COLS),
                                 (uint32_t)divide_up(dots.height, HD_GLYPH_ROWS)};
}

/*
 * The part of one side of the picture that a dot covers. A side of P pixels is scaled to D dots,
 * and lengths are counted so that a pixel is D long and a dot is P long. Every overlap of a pixel
 * with a dot is then a whole number.
 */
struct reach {
    uint32_t start; /* where the dot begins */
    uint32_t end;
    uint32_t pixel_length;
};

static struct reach reach_of(uint32_t dot, uint32_t dots, uint32_t pixels)
{
    return (struct reach){dot * pixels, (dot + 1) * pixels, dots};
}

static uint64_t overlap(struct reach reach, uint32_t pixel)
{
    const uint64_t start = (uint64_t)pixel * reach.pixel_length;
    return min_u64(start + reach.pixel_length, reach.end) - max_u64(start, reach.start);
}

static bool is_on(const struct picture *picture, struct reach across, struct reach down)
{
    uint64_t sum = 0;
    for (uint32_t y = down.start / down.pixel_length; y * down.pixel_length < down.end; y++) {
        const struct pixel *row = picture_row(picture, y);
        const uint64_t height = overlap(down, y);
        for (uint32_t x = across.start / across.pixel_length; x * across.pixel_length < across.end;
             x++)
            sum += row[x].dark * overlap(across, x) * height;
    }
    return 2 * sum >= (uint64_t)UINT8_MAX * pixel_count(picture);
}

struct bitmap picture_tile(const struct picture *picture, struct picture_size dots, unsigned row,
                           unsigned col)
{
    const uint32_t top = row * HD_GLYPH_ROWS;
    const uint32_t left = col * HD_GLYPH_COLS;
    struct bitmap tile = {{0}};
    for (unsigned y = 0; y < HD_GLYPH_ROWS && top + y < dots.height; y++)
        for (unsigned x = 0; x < HD_GLYPH_COLS && left + x < dots.width; x++)
            if (is_on(picture, reach_of(left + x, dots.width, picture->size.width),
                      reach_of(top + y, dots.height, picture->size.height)))
                tile.rows[y] |= (uint8_t)(0x10 >> x);
    return tile;
}
