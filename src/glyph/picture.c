#include "glyph/picture.h"

#include "base/util.h"

#define HALF 128
#define FULL_LEVEL (100 * UINT8_MAX)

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

/* The pixels of a picture that are not transparent. */
struct census {
    size_t count;
    size_t of_darkness[UINT8_MAX + 1];
    uint64_t darkness_sum;
    bool has_grey; /* one of them is neither black nor white */
};

static void take_census(const struct picture *picture, struct census *census)
{
    const struct pixel *const end = picture->pixels + pixel_count(picture);
    for (const struct pixel *pixel = picture->pixels; pixel < end; pixel++) {
        if (pixel->clear >= HALF)
            continue;
        census->count++;
        census->of_darkness[darkness_on_white(*pixel)]++;
        census->darkness_sum += darkness_on_white(*pixel);
        census->has_grey |= pixel->dark && pixel->dark != UINT8_MAX;
    }
}

static size_t count_darker(const struct census *census, unsigned darkness)
{
    size_t count = 0;
    while (++darkness <= UINT8_MAX)
        count += census->of_darkness[darkness];
    return count;
}

enum rule { RULE_DARKNESS, RULE_OWN_MEAN, RULE_SILHOUETTE };

/* Chooses how to tell on from off, and sets the picture's level to go with that. */
static enum rule choose_rule(struct picture *picture, unsigned threshold)
{
    struct census census = {0};
    take_census(picture, &census);
    const size_t dark = count_darker(&census, HALF - 1);
    picture->level = UINT8_MAX * (threshold ? threshold : 50);
    /* No threshold would show anything of a white icon, so that is still drawn by its shape. */
    if (census.count == pixel_count(picture) || (threshold && census.darkness_sum))
        return RULE_DARKNESS;
    if (!dark)
        return RULE_SILHOUETTE;
    if (!census.has_grey || 4 * dark >= census.count)
        return RULE_DARKNESS;
    const unsigned mean = (unsigned)(census.darkness_sum / census.count);
    if (10 * count_darker(&census, mean) < census.count)
        return RULE_SILHOUETTE;
    picture->level = 100 * mean + 50;
    return RULE_OWN_MEAN;
}

void picture_settle(struct picture *picture, unsigned threshold, bool invert)
{
    struct pixel *const end = picture->pixels + pixel_count(picture);
    const enum rule rule = choose_rule(picture, threshold);
    for (struct pixel *pixel = picture->pixels; pixel < end; pixel++) {
        /* An icon's faint shadow may be darker than its mean, and must stay off. */
        const unsigned on = rule == RULE_SILHOUETTE ? (unsigned)(UINT8_MAX - pixel->clear)
                            : rule == RULE_OWN_MEAN && pixel->clear >= HALF
                                ? 0
                                : darkness_on_white(*pixel);
        *pixel = (struct pixel){(uint8_t)(invert ? UINT8_MAX - on : on), 0};
    }
    picture->level = invert ? FULL_LEVEL - picture->level : picture->level;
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
    return 100 * sum >= (uint64_t)picture->level * pixel_count(picture);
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
