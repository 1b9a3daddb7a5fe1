/* One number out of a line that a program printed: --pick. */
#pragma once

#include "base/error.h"

/* The most bytes of a number and its unit; a longer one is taken for a word. */
#define EXTRACT_LIMIT 160

enum pick_kind { PICK_NONE, PICK_NTH, PICK_PERCENT, PICK_AFTER };

struct number_pick {
    enum pick_kind kind;
    const char *text; /* as given */
    int place;        /* from 1, or from -1 for the last */
};

/* `text` may be NULL, for PICK_NONE. It must outlive `pick`. */
bool extract_parse_pick(const char *text, struct number_pick *pick, struct error *error);

/* Picks the number from the line, and returns false if it has none. `found` gets its text, which
 * number_parse then refuses only if it is ambiguous or out of range. */
bool extract_number(const struct number_pick *pick, const char *line, char found[EXTRACT_LIMIT]);

/* Sets the error that nothing in `where` matched. Returns false. */
bool extract_refuse(const struct number_pick *pick, const char *where, struct error *error);
