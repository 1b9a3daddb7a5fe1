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

/* Whether the span is one of the words, or contains one. `words` has spaces between them, and
 * letter case is ignored. */
bool span_is_any(struct span span, const char *words);
bool span_holds_any(struct span span, const char *words);
