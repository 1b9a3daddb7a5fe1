/* Words, numbers and durations as people type them. Nothing here depends on the locale. */
#ifndef LCDCTL_BASE_PARSE_H
#define LCDCTL_BASE_PARSE_H

#include "base/error.h"

/* Decimal, or hexadecimal after 0x. */
bool parse_unsigned(const char *text, unsigned most, unsigned *value);

/* As parse_unsigned, with a usage error that calls the number `what`. */
bool parse_range(const char *what, const char *text, unsigned least, unsigned most, unsigned *value,
                 struct error *error);

/* Digits with a point or a comma, and no sign. Returns the text after them, or NULL. */
const char *parse_decimal(const char *text, double *value);

/* "50us", "2 ms", "1.5s", "2m". A bare number counts in `bare_unit_ns`; 0 demands a unit. */
bool parse_duration(const char *text, uint64_t bare_unit_ns, uint64_t *duration_ns);

/* A list of names that may be a column of a table: the first member of each entry. */
struct names {
    const void *table;
    size_t count;
    size_t stride;
};

#define NAMES(table) ((struct names){table, COUNT(table), sizeof((table)[0])})

const char *names_at(struct names names, size_t index);

/* Ignores letter case. Returns -1 if the name is not there. */
int names_find(struct names names, const char *text);

const char *names_nearest(struct names names, const char *text);

/* As names_find, with a usage error that lists the choices. */
int parse_choice(const char *what, const char *text, struct names names, struct error *error);

/* Strips white space in place. */
char *trim(char *text);

/* Cuts the next line, ended by LF, CRLF or CR, off `*rest`. Returns NULL at the end. */
char *next_line(char **rest);

/* The value of a hexadecimal digit, or -1. */
int hex_digit(int character);

bool starts_with(const char *text, const char *prefix);

#endif
