#include "base/span.h"

#include <strings.h>

bool span_equal(struct span a, struct span b)
{
    return a.length == b.length && (!a.length || memcmp(a.text, b.text, a.length) == 0);
}

static bool matches(struct span span, const char *words, bool whole)
{
    while (*words) {
        const size_t length = strcspn(words, " ");
        for (size_t at = 0; at + length <= span.length && (!whole || length == span.length); at++)
            if (strncasecmp(span.text + at, words, length) == 0)
                return true;
        words += length + (words[length] != '\0');
    }
    return false;
}

bool span_is_any(struct span span, const char *words)
{
    return matches(span, words, true);
}

bool span_holds_any(struct span span, const char *words)
{
    return matches(span, words, false);
}
