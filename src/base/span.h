/* Part of a longer string. */
#pragma once

#include "base/str.h"

struct span {
    const char *text;
    size_t length;
};

static inline struct span span_of(const char *text)
{
    return (struct span){text, strlen(text)};
}

bool span_equal(struct span a, struct span b);

/* These take words with spaces between them, and ignore letter case. */
bool span_is_any(struct span span, const char *words);
bool span_holds_any(struct span span, const char *words);
