/* A number in digits that are two or four rows high. */
#pragma once

#include "screen/layout.h"
#include "text/map.h"

#define BIG_DIGITS_LIMIT MAX_COLS
#define BIG_UNIT_LIMIT 8

struct big_number {
    char digits[BIG_DIGITS_LIMIT + 1]; /* with signs, points, colons and spaces */
    uint32_t unit[BIG_UNIT_LIMIT + 1];
};

/* The ways to draw a number, from the widest. */
enum big_form { BIG_WIDE, BIG_SPACED, BIG_NARROW, BIG_PLAIN };

bool big_parse(const char *text, struct big_number *number, struct error *error);

/* Fills `height` rows, all to the same length. */
void big_compose(const struct big_number *number, enum big_form form, unsigned height,
                 const struct charset *charset, struct text_line *rows);
