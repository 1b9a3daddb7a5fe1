/* Finds the numbers among the words of a line, which number_simplify has made plain. */
#pragma once

#include "base/span.h"

/* The most bytes of a number and its unit; a longer one is taken for a word. */
#define NUMERAL_LIMIT 160

/* A number in a line. A fraction is one number, and has a second half. */
struct numeral {
    struct span digits; /* with its sign */
    struct span unit;
    struct span whole; /* the fraction's second half, with its slash */
    bool is_time;
    bool owed; /* the number is negative, as in -$12.50 */
};

/* Finds the next number from `*rest` on, and moves that past it. Returns false if there is none. */
bool numeral_next(const char *line, const char **rest, struct numeral *numeral);

const char *numeral_end(const struct numeral *numeral);

/* Copies the number's text. The line's other numbers decide what a lone point or comma means. */
void numeral_copy(const char *line, const struct numeral *numeral, char found[NUMERAL_LIMIT]);
