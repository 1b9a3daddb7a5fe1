/* A number on its way to a widget: --scale, --decimals and --unit, and its form as text. */
#pragma once

#include "base/buffer.h"
#include "number/parse.h"

#define STYLE_DECIMALS_LIMIT 9

struct number_style {
    double scale; /* 0 if none was given */
    bool rounds;
    unsigned decimals;
    const char *unit; /* NULL to keep the number's own */
};

/* Parses --scale: "0.001" or "1/1000". */
bool style_parse_scale(const char *text, double *scale, struct error *error);

/* The style's unit, if that is one that can be compared; otherwise none. */
struct unit style_unit(const struct number_style *style);

/* Converts the number to this unit. Returns false, and changes nothing, if that is of another
 * kind. */
bool style_convert(struct number *number, const struct unit *unit);

/*
 * Scales the number as it was written, gives it the style's unit, and rounds it. With no scale, a
 * number that has a unit is converted. Fails if it cannot be, or if the result is out of range.
 */
bool style_apply(const struct number_style *style, struct number *number, struct error *error);

/* Appends the number and its unit. Unless the style rounds, it has up to `decimals` decimals, and
 * no zeros at the end. */
void style_format(const struct number_style *style, struct number number, unsigned decimals,
                  struct buffer *text);

/* How many decimals give the number that many significant digits. */
unsigned style_decimals_for(struct number number, unsigned digits);

/* The decimals for a number that was scaled or converted: three, or more if it needs them for three
 * significant digits. */
unsigned style_usual_decimals(struct number number);
