/* Choosing by name from a table. */
#pragma once

#include "base/error.h"

/* A list of names that may be a column of a table: the first member of each entry. */
struct names {
    const void *table;
    size_t count;
    size_t stride;
};

/* The names of a table, as an initialiser and as a value. */
#define NAMES_OF(table)                                                                            \
    {                                                                                              \
        table, COUNT(table), sizeof((table)[0])                                                    \
    }
#define NAMES(table) ((struct names)NAMES_OF(table))

const char *names_at(struct names names, size_t index);

/* Ignores letter case. Returns -1 if the name is not there. */
int names_find(struct names names, const char *text);

/* The name that `text` is probably a mistyping of, or the start of; NULL if none is that near. */
const char *names_nearest(struct names names, const char *text);

/* As names_find, with a usage error that lists the choices. */
int names_choose(const char *what, const char *text, struct names names, struct error *error);

/* Checks a name that the user has made up. `what` is for the error, such as "page". */
bool names_check(const char *what, const char *name, int limit, struct error *error);

/* What joins an item to the one before in a list such as "a, b or c", without the space. */
static inline const char *names_joint(size_t index, size_t count)
{
    return index == 0 ? "" : index + 1 < count ? "," : " or";
}
