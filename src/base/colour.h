/* The colour of a light. */
#pragma once

#include "base/names.h"

typedef uint32_t rgb; /* 0xRRGGBB */

#define RGB_BLACK 0x000000u
#define RGB_WHITE 0xffffffu

/* The primaries, in the order of their bytes from the highest. */
enum primary { PRIMARY_RED, PRIMARY_GREEN, PRIMARY_BLUE, PRIMARIES };

static inline uint8_t colour_level(rgb colour, enum primary primary)
{
    return (uint8_t)(colour >> 8 * (PRIMARY_BLUE - primary));
}

static inline rgb colour_of_level(uint8_t level, enum primary primary)
{
    return (rgb)level << 8 * (PRIMARY_BLUE - primary);
}

/* A backlight. Its colour is never black, and is kept while it is off. */
struct light {
    bool on;
    rgb colour;
};

static inline rgb colour_of_light(struct light light)
{
    return light.on ? light.colour : RGB_BLACK;
}

#define COLOUR_WORDS "red", "green", "blue", "yellow", "cyan", "magenta", "white"

/* Parses a colour's name, or RRGGBB. `others` is any further words that the caller takes, which the
 * error lists first. */
bool colour_parse(const char *what, const char *text, const char *others, rgb *colour,
                  struct error *error);

struct colour_name {
    char text[8];
};

/* The colour's name if it has one, and otherwise RRGGBB. */
struct colour_name colour_name(rgb colour);
