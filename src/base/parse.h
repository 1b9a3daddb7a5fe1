/* Numbers and durations as people type them. Nothing here depends on the locale. */
#pragma once

#include "base/names.h"

/* Decimal, or hexadecimal after 0x. */
bool parse_unsigned(const char *text, unsigned most, unsigned *value);

/* As parse_unsigned, with a usage error that calls the number `what`. */
bool parse_range(const char *what, const char *text, unsigned least, unsigned most, unsigned *value,
                 struct error *error);

/* A time in the grammar of quantity.h: "50us", "1.5s", "2m", "1h30m", "1:30". A bare number counts
 * in `bare_unit_ns`; 0 demands a unit. */
bool parse_duration(const char *text, uint64_t bare_unit_ns, uint64_t *duration_ns);

struct arity {
    size_t least;
    size_t most;
};

/* How many arguments a usage such as "SLOT [NAME...]" allows. Of forms that " | " parts, the first
 * counts. NULL allows none. */
struct arity parse_usage(const char *usage);
