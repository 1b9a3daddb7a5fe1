#include "base/parse.h"

#include <ctype.h>
#include <strings.h>

bool parse_unsigned(const char *text, unsigned most, unsigned *value)
{
    int base = 10;
    if (strncasecmp(text, "0x", 2) == 0) {
        base = 16;
        text += 2;
    }
    uint64_t sum = 0;
    for (const char *at = text; *at; at++) {
        const int digit = str_hex_digit(*at);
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
    } units[] = {{"ns", 1},
                 {"us", US},
                 {"\u00b5s", US},
                 {"\u03bcs", US},
                 {"ms", MS},
                 {"s", SECOND},
                 {"m", 60 * SECOND},
                 {"min", 60 * SECOND},
                 {"h", 3600 * SECOND},
                 {"d", 86400 * SECOND}};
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
