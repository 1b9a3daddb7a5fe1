#include "base/quantity.h"

#include <ctype.h>
#include <errno.h>

#include "base/buffer.h"

size_t quantity_grouped_length(const char *text, char mark)
{
    const size_t first = strspn(text, DIGITS);
    size_t length = first;
    while (text[length] == mark && strspn(text + length + 1, DIGITS) == 3)
        length += 4;
    return first && first <= 3 && *text != '0' && length > first ? length : 0;
}

/*
 * The length of the number's whole part, with any marks that group its thousands. Points are taken
 * to group only where they cannot be a decimal point. `marks` is set to the characters that may
 * then begin a fraction.
 */
static size_t whole_length(const char *text, enum number_comma comma, const char **marks)
{
    const size_t dotted = quantity_grouped_length(text, '.');
    const size_t grouped = quantity_grouped_length(text, ',');
    *marks = ",";
    if (dotted >= 8 || (dotted && text[dotted] == ',' && isdigit((unsigned char)text[dotted + 1])))
        return dotted;
    *marks = ".";
    if (grouped && (grouped >= 8 || comma == COMMA_GROUPS || text[grouped] == '.'))
        return grouped;
    *marks = ".,";
    return strspn(text, DIGITS);
}

/* The length of an exponent such as e-05, with which awk and Python print extreme values; or 0. */
static size_t exponent_length(const char *text)
{
    if (tolower((unsigned char)*text) != 'e')
        return 0;
    const size_t start = text[1] == '-' || text[1] == '+' ? 2 : 1;
    const size_t digits = strspn(text + start, DIGITS);
    return digits ? start + digits : 0;
}

const char *quantity_take_digits(const char *text, enum number_comma comma, double *value)
{
    const char *marks;
    struct buffer plain = {0};
    for (const char *end = text + whole_length(text, comma, &marks); text < end; text++)
        buffer_add(&plain, text, isdigit((unsigned char)*text) != 0);
    if (*text && strchr(marks, *text) && (plain.size || isdigit((unsigned char)text[1]))) {
        const size_t fraction = strspn(++text, DIGITS);
        buffer_add_text(&plain, ".");
        buffer_add(&plain, text, fraction);
        text += fraction;
    }
    const bool any = plain.size;
    buffer_add(&plain, text, exponent_length(text));
    errno = 0;
    *value = strtod(buffer_text(&plain), NULL);
    *value = errno == ERANGE ? __builtin_inf() : *value;
    buffer_free(&plain);
    return any ? text + exponent_length(text) : NULL;
}

/* Reads 1:30 or 1:02:03, with any fraction of a second. Returns NULL if the text is neither. */
static const char *take_clock(const char *text, double *seconds)
{
    const size_t first = strspn(text, DIGITS);
    unsigned parts = 0;
    *seconds = 0;
    for (size_t i = 0; i < first; i++)
        *seconds = *seconds * 10 + (text[i] - '0');
    for (text += first; *text == ':' && text[1] < '6' && strspn(text + 1, DIGITS) == 2; text += 3) {
        *seconds = *seconds * 60 + (text[1] - '0') * 10 + (text[2] - '0');
        parts++;
    }
    double fraction = 0;
    if (*text == '.' && isdigit((unsigned char)text[1]))
        text = quantity_take_digits(text, COMMA_DECIMAL, &fraction);
    *seconds += fraction;
    return first && parts && parts < 3 ? text : NULL;
}

/* Reads a time of two parts or more, the largest first, such as 1h30m or 2min5s. Returns NULL if
 * the text is not one. */
static const char *take_duration(const char *text, double *seconds)
{
    static const struct {
        const char *name;
        double size;
    } units[] = {{"d", 86400}, {"h", 3600}, {"min", 60}, {"m", 60}, {"s", 1}};
    unsigned parts = 0;
    *seconds = 0;
    for (size_t i = 0; i < COUNT(units); i++) {
        const size_t length = strspn(text, DIGITS ".");
        char *end = NULL;
        if (!length || !str_starts_with(text + length, units[i].name))
            continue;
        *seconds += strtod(text, &end) * units[i].size;
        if (end != text + length)
            return NULL;
        text = end + strlen(units[i].name);
        parts++;
    }
    return parts > 1 ? text : NULL;
}

size_t quantity_duration_length(const char *text)
{
    double seconds;
    const char *end = take_duration(text, &seconds);
    return end ? (size_t)(end - text) : 0;
}

const char *quantity_take(const char *text, enum number_comma comma, struct number *number)
{
    const bool negative = *text == '-';
    *number = (struct number){.unit = UNIT_NONE};
    text += negative || *text == '+';
    const char *time_end = take_clock(text, &number->value);
    if (time_end || (time_end = take_duration(text, &number->value))) {
        *number =
            (struct number){negative ? -number->value : number->value, UNIT_SECOND, .clock = true};
        return time_end;
    }
    text = quantity_take_digits(text, comma, &number->value);
    if (!text)
        return NULL;
    struct span unit = {str_skip_space(text), strcspn(str_skip_space(text), " ,/%" DIGITS)};
    if (unit.length && unit.text[unit.length] == '/' &&
        isalpha((unsigned char)unit.text[unit.length + 1]))
        unit.length += 2;
    if (unit_parse(unit, &number->unit))
        text = unit.text + unit.length;
    number->value *= negative ? -number->unit.prefix : number->unit.prefix;
    return text;
}

bool quantity_is_ambiguous(const char *text)
{
    text += *text == '-' || *text == '+';
    const size_t first = strspn(text, DIGITS);
    return first > 3 && *text != '0' && text[first] == ',' && strspn(text + first + 1, DIGITS) == 3;
}
