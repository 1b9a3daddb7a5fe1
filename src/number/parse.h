/* Numbers as people and programs print them. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "base/quantity.h"

/* Parses one number: "73", "73%", "73.5", "73,5", "1,500", "-4", "1e3", "900K", "12.1 ms", "1:30"
 * or "397Mi/23Gi". `bare` says how to read the comma of "12,500" if there is no unit. */
bool number_parse(const char *text, enum number_comma bare, struct number *number,
                  struct error *error);

/* Whether the value is small enough that the difference of any two such values is still finite. */
bool number_is_in_range(double value);

/* Copies the text with ASCII in place of digits and dashes that look like it, with °C for 'C, and
 * without thin spaces between groups of digits. */
void number_simplify(const char *text, struct buffer *plain);

/* Skips a currency's sign, such as $, € or US$, and any space after it. With no sign, it returns
 * `text`. */
const char *number_skip_currency(const char *text);

struct number_list {
    bool (*take)(void *data, struct number number, struct error *error);
    void *data;
    /* The caller sets this if the text is all of the input. "100,200,300" is then taken for three
     * numbers, and not for one with thousands. */
    bool alone;
    bool guessed; /* number_parse_list sets this if it took such a text for a list. */
};

/* Hands over each of the numbers in a text, which spaces or commas part. */
bool number_parse_list(const char *text, struct number_list *list, struct error *error);
