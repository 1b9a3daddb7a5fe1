/* A picture of any format as one grey bitmap, and the glyphs that can be cut from it. */
#pragma once

#include <stdbool.h>

#include "screen/cell.h"

#define PICTURE_SIDE_LIMIT 4096 /* pixels */

/* All zero is opaque white. */
struct pixel {
    uint8_t dark;
    uint8_t clear;
};

#define PIXEL_BLACK ((struct pixel){UINT8_MAX, 0})

/* The weights are those of ITU-R BT.601, in 256ths. */
static inline struct pixel pixel_of(unsigned red, unsigned green, unsigned blue, unsigned alpha)
{
    return (struct pixel){(uint8_t)(UINT8_MAX - (77 * red + 150 * green + 29 * blue + 128) / 256),
                          (uint8_t)(UINT8_MAX - alpha)};
}

struct picture_size {
    uint32_t width;
    uint32_t height;
};

struct picture {
    struct picture_size size;
    struct pixel *pixels; /* row by row, from the top */
    /* A dot is on if the mean of `dark` over its area, times 100, reaches this. */
    unsigned level;
};

/* Makes a white picture in place of the one that was there. False if there is no memory for it. */
bool picture_make(struct picture *picture, struct picture_size size);
void picture_free(struct picture *picture);

static inline struct pixel *picture_row(const struct picture *picture, uint32_t y)
{
    return picture->pixels + (size_t)y * picture->size.width;
}

/*
 * Decides which pixels are on. Call it once they have all been read: afterwards none is
 * transparent, and `dark` says how far each is on.
 *
 * Pixels darker than middle grey are on, and light or transparent ones are off. That would leave
 * little of a pale icon, so a picture with transparent pixels may be split at its own mean grey
 * instead, or have all on that is not transparent. A `threshold` other than 0 is the darkness, in
 * per cent, to use in place of all that. `invert` then swaps on and off.
 */
void picture_settle(struct picture *picture, unsigned threshold, bool invert);

/* Whether every pixel is like the first. */
bool picture_is_plain(const struct picture *picture);

/* The size in dots that is `cells` wide and has the picture's shape. */
struct picture_size picture_size_for(const struct picture *picture, unsigned cells);

struct picture_size picture_cells(struct picture_size dots);

/* One cell of the picture as it is when scaled to `dots`. Dots past its edge are off. */
struct bitmap picture_tile(const struct picture *picture, struct picture_size dots, unsigned row,
                           unsigned col);
