/* PLACE(WORDS...) is true if `word` is one of them, and sets `at` to its place among them. */
#pragma once

#include "base/parse.h"

static inline int place_in(const char *word, const char *const *words, size_t count)
{
    return names_find((struct names){words, count, sizeof *words}, word);
}

#define PLACE(...)                                                                                 \
    (at = place_in(word, (const char *const[]){__VA_ARGS__},                                       \
                   COUNT(((const char *const[]){__VA_ARGS__})))) >= 0
