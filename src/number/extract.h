/* One number out of a line that a program printed: --pick. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "base/unit.h"
#include "number/key.h"
#include "number/numeral.h"

enum pick_kind { PICK_NONE, PICK_NTH, PICK_PERCENT, PICK_AFTER };

/* What becomes of a unit that follows the number in words. With --scale, the factor does the
 * converting, so the word is dropped. */
enum unit_words { WORDS_UNREAD, WORDS_DROPPED, WORDS_READ };

struct number_pick {
    enum pick_kind kind;
    const char *text;  /* as given */
    int place;         /* from 1, or from -1 for the last */
    const char *match; /* --match: only lines that contain this are read; or NULL */
    enum unit_words words;
    /* The unit of --unit, if it is known. A word for it after the number is dropped. */
    struct unit wanted;
    /* The text of --unit, which may replace an unknown word after the number. It is NULL if --scale
     * was given too. */
    const char *label;
};

/* Whether the pick may pass a line over. */
static inline bool extract_is_choosy(const struct number_pick *pick)
{
    return pick->kind != PICK_NONE || pick->match;
}

/* Takes --pick and --match. Either may be NULL, and both must outlive `pick`. */
bool extract_parse_pick(const char *text, const char *match, struct number_pick *pick,
                        struct error *error);

struct extraction {
    /* How well the line has the key. It is KEY_WHOLE if the pick is a place, or %. */
    enum key_fit fit;
    /* The number's text, for number_parse. It is empty if the line has no match, or has the key and
     * says that its value is missing. */
    char number[NUMERAL_LIMIT];
    /* A word after the number that is no known unit, and that the pick's label replaces; or empty.
     */
    char word[32];
};

void extract_number(const struct number_pick *pick, const char *line, struct extraction *found);

/* Copies a text that is not picked from, with a symbol for each unit that follows a number in
 * words. */
void extract_respell(const struct number_pick *pick, const char *text, struct buffer *copy);

/* Sets the error that nothing in `where` matched. Returns false. */
bool extract_refuse(const struct number_pick *pick, const char *where, struct error *error);
