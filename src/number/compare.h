/* Setting one number against another, when either may have a unit. */
#pragma once

#include "number/parse.h"

/* A number that others are measured against, such as --max. */
struct limit {
    struct number number;
    /* If it has no unit: the unit that it borrowed from the first value that had one. */
    struct unit lent;
};

struct comparison {
    double limit;  /* in the value's unit */
    bool doubtful; /* one of the two has no unit, and seems not to be in the other's scale */
};

/* Converts the limit to the value's unit. Fails if their units are of different kinds. */
bool compare_with_limit(struct number value, struct limit *limit, struct comparison *comparison,
                        struct error *error);

/* Whether a number with no unit is plainly not in the scale of the one beside it. */
bool compare_is_astray(double bare, struct number neighbour);

/* Sets the error that these units cannot be compared. Returns false. */
bool compare_refuse(const struct unit *a, const struct unit *b, struct error *error);
