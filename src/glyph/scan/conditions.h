/* The C preprocessor's #if, #else and #endif. Of conditions, only 0 and 1 are worked out. */
#pragma once

#include "base/str.h"

/* `held`, `unknown` and `alternative` have a bit for each open #if, with the innermost lowest. */
struct conditions {
    uint32_t held;        /* one of its branches is known to have been taken */
    uint32_t unknown;     /* one of its branches may have been taken */
    uint32_t alternative; /* the present branch comes after one that may have been taken */
    uint32_t count;       /* how many alternative branches the text has had so far */
};

/* Follows a line that begins with #. Returns how much text to skip: the line, and any lines that it
 * rules out. */
size_t conditions_take(struct conditions *conditions, const char *line);

/* A number for the branch that the text is in, if it may be an alternative to another; else 0. */
static inline uint32_t conditions_branch(const struct conditions *conditions)
{
    return conditions->alternative ? conditions->count : 0;
}
