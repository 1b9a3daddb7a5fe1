/* Chooses the lines of an input that a widget is to get, and picks the number from each. */
#pragma once

#include "number/extract.h"

#define PICKER_EXCERPT_SIZE 48

struct picked {
    const char *value;
    const char *word;    /* as in struct extraction */
    const char *excerpt; /* the start of the line, for messages */
};

/*
 * Only the lines that answer the pick best so far count. Their values are held until they are asked
 * for, and are dropped if a better line comes first. Set the first two fields, and zero the rest.
 */
struct picker {
    const struct number_pick *pick;
    bool keeps_first; /* only the first of the best lines is held */
    enum key_fit fit;
    uint64_t count; /* how many lines have fitted as well as the best */
    struct buffer held;
    size_t given; /* how many bytes of `held` have been handed over */
};

void picker_add(struct picker *picker, const char *line);

/* Hands over the oldest value that is held, and is false if there is none. It stays valid until the
 * next call. */
bool picker_next(struct picker *picker, struct picked *picked);

void picker_free(struct picker *picker);
