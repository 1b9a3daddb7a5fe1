#include "base/parse.h"

#include <ctype.h>
#include <strings.h>

#include "base/buffer.h"
#include "base/quantity.h"
#include "base/utf8.h"

bool parse_unsigned(const char *text, unsigned most, unsigned *value)
{
    const bool hex = strncasecmp(text, "0x", 2) == 0;
    const char *digits = hex ? text + 2 : text;
    const unsigned long long number = strtoull(digits, NULL, hex ? 16 : 10);
    if (!*digits || digits[strspn(digits, hex ? DIGITS "abcdefABCDEF" : DIGITS)] || number > most)
        return false;
    *value = (unsigned)number;
    return true;
}

bool parse_range(const char *what, const char *text, unsigned least, unsigned most, unsigned *value,
                 struct error *error)
{
    if (parse_unsigned(text, most, value) && *value >= least)
        return true;
    return fail(error, ERROR_USAGE, "%s must be a number from %u to %u, not '%.60s'", what, least,
                most, text);
}

/* The text is put in lower case first. Its unit can only be a time, so M means minutes and not
 * mega. */
bool parse_duration(const char *text, uint64_t bare_unit_ns, uint64_t *duration_ns)
{
    struct buffer plain = {0};
    struct number number;
    while (*text) {
        const uint32_t character = utf8_next(&text);
        buffer_add_text(&plain, utf8_of(character == 0xa0 || character == '\t' ? ' '
                                        : character < 0x80 ? (uint32_t)tolower((int)character)
                                                           : character)
                                    .text);
    }
    const char *start = str_trim(buffer_text(&plain));
    const char *end = quantity_take(start, COMMA_GROUPS, &number);
    const bool whole = end && !*end && *start != '-' && !quantity_is_ambiguous(start);
    buffer_free(&plain);
    const double unit_ns = unit_is_none(&number.unit) ? (double)bare_unit_ns
                           : *number.unit.name
                               ? unit_rate(&number.unit, &UNIT_SECOND) * (double)SECOND
                               : 0;
    if (!whole || unit_ns == 0 || number.value * unit_ns > 1e17)
        return false;
    *duration_ns = (uint64_t)(number.value * unit_ns + 0.5);
    return true;
}

struct arity parse_usage(const char *usage)
{
    struct arity arity = {0};
    bool optional = false;
    for (const char *at = usage; at && *at && *at != '|'; at = str_skip_space(strchrnul(at, ' '))) {
        optional |= *at == '[';
        arity.least += *at != '-' && !optional;
        arity.most += *at != '-';
        optional &= strchrnul(at, ' ')[-1] != ']';
    }
    return (struct arity){arity.least, usage && strstr(usage, "...") ? SIZE_MAX : arity.most};
}
