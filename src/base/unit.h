/* The units that may follow a number, and which of them can be compared. */
#pragma once

#include "base/span.h"

#define UNIT_NAME_SIZE 8

struct unit {
    char name[UNIT_NAME_SIZE];      /* without its prefix; empty for 900 and for 900K */
    char typed[2 * UNIT_NAME_SIZE]; /* for messages */
    double prefix;                  /* what the prefix multiplies by; 1 without one */
};

#define UNIT_NONE ((struct unit){.prefix = 1})
#define UNIT_SECOND ((struct unit){"s", "s", 1})
#define UNIT_PERCENT ((struct unit){"%", "%", 1})

static inline bool unit_is_none(const struct unit *unit)
{
    return !*unit->name && unit->prefix == 1;
}

static inline bool unit_is_percent(const struct unit *unit)
{
    return *unit->name == '%';
}

bool unit_parse(struct span text, struct unit *unit);

/* How many of `to` make one of `from`, ignoring their prefixes; 0 if they are of different
 * kinds. */
double unit_rate(const struct unit *from, const struct unit *to);

/*
 * Converts the value as unit_rate says, and also between scales of temperature, and between bits
 * and bytes. The value has its prefix multiplied in, before and after. Returns false, and changes
 * nothing, if the units cannot be converted.
 */
bool unit_convert(double *value, const struct unit *from, const struct unit *to);

/* The unit's size in the basic unit of its kind, ignoring its prefix: 3600 for h. */
double unit_size(const struct unit *unit);

/* The name of that basic unit: s for h, and for ms. */
const char *unit_plainest(const struct unit *unit);
