/* One number out of a line that a program printed: --pick. */
#pragma once

#include "base/error.h"

#define EXTRACT_LIMIT 160 /* bytes of a number with its unit; a longer one is taken for a word */

enum pick_kind { PICK_NONE, PICK_NTH, PICK_PERCENT, PICK_AFTER };

struct number_pick {
    enum pick_kind kind;
    const char *text; /* as given */
    int place;        /* from 1, or from -1 for the last */
};

/* `text` may be NULL, for PICK_NONE. It must outlive `pick`. */
bool extract_parse_pick(const char *text, struct number_pick *pick, struct error *error);

/* False if the line has no such number. Otherwise `found` is text for number_parse, which refuses
 * only one that is ambiguous or out of range. */
bool extract_number(const struct number_pick *pick, const char *line, char found[EXTRACT_LIMIT]);

/* Says that nothing in `where` matched. Returns false. */
bool extract_refuse(const struct number_pick *pick, const char *where, struct error *error);
