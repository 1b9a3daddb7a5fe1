#include "text/number.h"

#include <ctype.h>

#include "base/buffer.h"
#include "base/parse.h"

static const char *skip_space(const char *text)
{
    static const char *const spaces[] = {" ", "\t", "\r", "\n", "\u00a0", "\u202f"};
    for (size_t i = 0; i < COUNT(spaces);) {
        const bool found = str_starts_with(text, spaces[i]);
        text += found ? strlen(spaces[i]) : 0;
        i = found ? 0 : i + 1;
    }
    return text;
}

/* As awk and Python print very large and very small values. */
static const char *take_exponent(const char *text, double *value)
{
    if (tolower((unsigned char)*text) != 'e' ||
        !isdigit((unsigned char)text[text[1] == '-' || text[1] == '+' ? 2 : 1]))
        return text;
    char *end;
    const long exponent = strtol(text + 1, &end, 10);
    for (long i = 0; i < 50 && (i < exponent || -i > exponent); i++)
        *value = exponent > 0 ? *value * 10 : *value / 10;
    return end;
}

static const char *take_number(const char *text, double *value)
{
    static const char typographic_minus[] = "\u2212";
    text = skip_space(text);
    const bool typographic = str_starts_with(text, typographic_minus);
    const bool negative = typographic || *text == '-';
    text += typographic ? strlen(typographic_minus) : *text == '-' || *text == '+';
    text = parse_decimal(text, value);
    if (!text)
        return NULL;
    *value = negative ? -*value : *value;
    return skip_space(take_exponent(text, value));
}

bool number_parse(const char *text, struct number *number, struct error *error)
{
    double whole = 100;
    const char *rest = take_number(text, &number->value);
    number->is_share = rest && (*rest == '%' || *rest == '/');
    if (number->is_share)
        rest = *rest == '%' ? skip_space(rest + 1) : take_number(rest + 1, &whole);
    if (!rest || *rest)
        return fail(error, ERROR_DATA, "'%.60s' is not a number such as 73, 73%%, 73.5 or 30/120",
                    text);
    if (whole == 0)
        return fail(error, ERROR_DATA, "'%.60s' divides by zero", text);
    number->value *= 100 / whole;
    return true;
}

bool number_parse_list(const char *text, void (*take)(void *data, struct number number), void *data,
                       struct error *error)
{
    struct buffer copy = {0};
    char *rest;
    buffer_add_text(&copy, text);
    const bool listed = !strpbrk(text, " \t\r\n") && strchr(text, ',') != strrchr(text, ',');
    const char *gaps = listed ? "," : " \t\r\n";
    bool good = true;
    for (char *word = strtok_r(buffer_text(&copy), gaps, &rest); word && good;
         word = strtok_r(NULL, gaps, &rest)) {
        struct number number;
        const size_t length = strlen(word);
        if (length > 1 && word[length - 1] == ',')
            word[length - 1] = '\0';
        good = number_parse(word, &number, error);
        if (good)
            take(data, number);
    }
    buffer_free(&copy);
    return good;
}
