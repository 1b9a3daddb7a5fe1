/* The one grammar of digits, times and units, which options and widgets share. */
#pragma once

#include "base/unit.h"

#define DIGITS "0123456789"

struct number {
    double value; /* with its prefix multiplied in; "30/120" gives 25 per cent */
    struct unit unit;
    bool lopsided; /* a fraction, such as 8G/16, that seems to lack a unit on one side */
    bool clock;    /* a time that was written as 1:30 or 1h30m; its value is seconds */
    bool fraction; /* a percentage that was written as 30/120 */
};

/* How to read the comma of "12,500" when the number has no unit. */
enum number_comma { COMMA_GROUPS, COMMA_DECIMAL };

/* Reads a number with no sign. Returns the text after it, or NULL if there is none. One that a
 * double cannot hold is infinite. */
const char *quantity_take_digits(const char *text, enum number_comma comma, double *value);

/* As quantity_take_digits, but it also takes a sign, any unit but %, and a time such as 1:30 or
 * 1h30m. */
const char *quantity_take(const char *text, enum number_comma comma, struct number *number);

/* Whether the text is like 1234,567, whose comma cannot group thousands but looks as if it did. */
bool quantity_is_ambiguous(const char *text);

/* The length of one to three digits and then groups of three, each after the mark; or 0. */
size_t quantity_grouped_length(const char *text, char mark);

/* The length of a time such as 1h30m at the start of the text, or 0. */
size_t quantity_duration_length(const char *text);
