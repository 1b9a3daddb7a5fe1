/* Numbers as people print them. */
#pragma once

#include "base/error.h"

struct number {
    double value;
    bool is_share; /* "73%" or "30/120", which `value` gives in per cent */
};

/* "73", "73%", "73.5", "73,5", "-4", "1e3" or "30/120". */
bool number_parse(const char *text, struct number *number, struct error *error);

/* Hands each of the numbers in a text to `take`. With two commas or more, one word is a list. */
bool number_parse_list(const char *text, void (*take)(void *data, struct number number), void *data,
                       struct error *error);
