#include "base/parse.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

int hex_digit(int character)
{
    if (character >= '0' && character <= '9')
        return character - '0';
    character |= 0x20;
    return character >= 'a' && character <= 'f' ? character - 'a' + 10 : -1;
}

bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool parse_unsigned(const char *text, unsigned most, unsigned *value)
{
    int base = 10;
    if (strncasecmp(text, "0x", 2) == 0) {
        base = 16;
        text += 2;
    }
    uint64_t sum = 0;
    for (const char *at = text; *at; at++) {
        const int digit = hex_digit(*at);
        if (digit < 0 || digit >= base)
            return false;
        sum = sum * (unsigned)base + (unsigned)digit;
        if (sum > most)
            return false;
    }
    *value = (unsigned)sum;
    return *text != '\0';
}

bool parse_range(const char *what, const char *text, unsigned least, unsigned most, unsigned *value,
                 struct error *error)
{
    if (parse_unsigned(text, most, value) && *value >= least)
        return true;
    return fail(error, ERROR_USAGE, "%s must be a number from %u to %u, not '%.60s'", what, least,
                most, text);
}

const char *parse_decimal(const char *text, double *value)
{
    double digits = 0;
    double divisor = 1;
    bool fraction = false;
    bool any = false;
    for (;; text++) {
        if (isdigit((unsigned char)*text)) {
            any = true;
            /* Digits past a double's precision change nothing, and must not overflow it. */
            if (digits < 1e100 && divisor < 1e100) {
                digits = digits * 10 + (*text - '0');
                divisor *= fraction ? 10 : 1;
            }
        } else if ((*text == '.' || *text == ',') && !fraction) {
            fraction = true;
        } else {
            break;
        }
    }
    *value = digits / divisor;
    return any ? text : NULL;
}

bool parse_duration(const char *text, uint64_t bare_unit_ns, uint64_t *duration_ns)
{
    static const struct {
        const char *name;
        uint64_t ns;
    } units[] = {{"ns", 1},  {"us", US},    {"\u00b5s", US},    {"\u03bcs", US},
                 {"ms", MS}, {"s", SECOND}, {"m", 60 * SECOND}, {"min", 60 * SECOND}};
    double number;
    text = parse_decimal(text + strspn(text, " \t"), &number);
    if (!text)
        return false;
    text += strspn(text, " \t");
    const int unit = names_find(NAMES(units), text);
    const uint64_t unit_ns = unit >= 0 ? units[unit].ns : *text ? 0 : bare_unit_ns;
    const double total_ns = number * (double)unit_ns;
    if (!unit_ns || total_ns > 1e17)
        return false;
    *duration_ns = (uint64_t)(total_ns + 0.5);
    return true;
}

const char *names_at(struct names names, size_t index)
{
    return *(const char *const *)((const char *)names.table + index * names.stride);
}

int names_find(struct names names, const char *text)
{
    for (size_t i = 0; i < names.count; i++)
        if (strcasecmp(names_at(names, i), text) == 0)
            return (int)i;
    return -1;
}

/* Two letters the wrong way round count as one slip. */
static size_t edit_distance(const char *name, const char *text)
{
    enum { LONGEST = 32 };
    const size_t rows = strnlen(name, LONGEST);
    const size_t cols = strnlen(text, LONGEST);
    size_t cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= cols; j++) {
            cost[i][j] = i + j;
            if (!i || !j)
                continue;
            const size_t changed =
                cost[i - 1][j - 1] + (name[i - 1] != tolower((unsigned char)text[j - 1]));
            cost[i][j] = min_size(changed, min_size(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && name[i - 1] == text[j - 2] && name[i - 2] == text[j - 1])
                cost[i][j] = min_size(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][cols];
}

const char *names_nearest(struct names names, const char *text)
{
    const char *best = names_at(names, 0);
    for (size_t i = 1; i < names.count; i++)
        if (edit_distance(names_at(names, i), text) < edit_distance(best, text))
            best = names_at(names, i);
    return best;
}

int parse_choice(const char *what, const char *text, struct names names, struct error *error)
{
    const int index = names_find(names, text);
    if (index >= 0)
        return index;
    error_set(error, ERROR_USAGE, "unknown %s '%.60s'; use", what, text);
    for (size_t i = 0; i < names.count; i++) {
        const char *joint = i == 0 ? "" : i + 1 < names.count ? "," : " or";
        append(error->message, sizeof error->message, "%s %s", joint, names_at(names, i));
    }
    return -1;
}

char *trim(char *text)
{
    while (isspace((unsigned char)*text))
        text++;
    size_t length = strlen(text);
    while (length && isspace((unsigned char)text[length - 1]))
        text[--length] = '\0';
    return text;
}

char *next_line(char **rest)
{
    char *line = *rest;
    if (!*line)
        return NULL;
    char *end = line + strcspn(line, "\r\n");
    *rest = end + (end[0] == '\r' && end[1] == '\n' ? 2 : *end != '\0');
    *end = '\0';
    return line;
}
