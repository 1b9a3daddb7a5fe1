#include "text/number.h"

#include <ctype.h>

#include "base/buffer.h"
#include "base/parse.h"
#include "base/span.h"
#include "base/utf8.h"
#include "text/map.h"
#include "text/rom.h"

#define DIGITS "0123456789"

/* Those that take a prefix, and those that do not. */
#define SCALED_UNITS "B b iB i B/s iB/s b/s bps bit bit/s Hz s V A W Wh Ah m m/s m/h Pa g"
#define PLAIN_UNITS "°C °F ° ℃ ℉ C F RPM dB dBm Pa hPa mbar ppm lx mph min h fps"

/* With ASCII for what looks like it. */
static void simplify(const char *text, struct buffer *plain)
{
    while (*text) {
        const uint32_t character = map_plain_form(utf8_next(&text));
        const uint32_t alike = rom_look_alike(character);
        buffer_add_text(plain, utf8_of(alike == '-'      ? '-'
                                       : character < ' ' ? ' '
                                                         : character)
                                   .text);
    }
}

static const char *skip_space(const char *text)
{
    return text + strspn(text, " ");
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

/* The length of one to three digits and then groups of three, each after the mark; or 0. */
static size_t grouped_length(const char *text, char mark)
{
    const size_t first = strspn(text, DIGITS);
    size_t length = first;
    while (text[length] == mark && strspn(text + length + 1, DIGITS) == 3)
        length += 4;
    return first && first <= 3 && *text != '0' && length > first ? length : 0;
}

/* NULL if it is none, or if it could be two. Points group only where they cannot be decimal. */
static const char *take_digits(const char *text, enum number_comma comma, double *value)
{
    const size_t dotted = grouped_length(text, '.');
    size_t length = grouped_length(text, ',');
    double fraction = 0;
    if (length < 8 && comma == COMMA_DECIMAL && text[length] != '.')
        length = 0;
    if (dotted >= 8 || (dotted && text[dotted] == ',' && isdigit((unsigned char)text[dotted + 1])))
        length = dotted;
    if (!length)
        return parse_decimal(text, value);
    *value = 0;
    for (const char *end = text + length; text < end; text++)
        if (isdigit((unsigned char)*text) && *value < 1e100)
            *value = *value * 10 + (*text - '0');
    if (*text == (dotted ? ',' : '.') && isdigit((unsigned char)text[1]))
        text = parse_decimal(text, &fraction);
    *value += fraction;
    return text;
}

/* What the unit multiplies by; 0 if it is none. df and free count sizes in 1024s. */
static double size_of(struct span unit)
{
    static const char large[] = "KMGTPE";
    static const struct {
        const char *name;
        double size;
    } small[] = {{"m", 1e-3}, {"u", 1e-6}, {"\u00b5", 1e-6}, {"\u03bc", 1e-6}, {"n", 1e-9}};
    const struct span rest = {unit.text + 1, unit.length - 1};
    const char *prefix = strchr(large, *unit.text == 'k' ? 'K' : *unit.text);
    if (span_is_any(unit, PLAIN_UNITS))
        return 1;
    if (prefix && (!rest.length || span_is_any(rest, SCALED_UNITS))) {
        double size = 1;
        for (const char *step = large; step <= prefix; step++)
            size *= *rest.text == 'i' || (!rest.length && *unit.text != 'k') ? 1024 : 1000;
        return size;
    }
    for (size_t i = 0; i < COUNT(small); i++) {
        const size_t length = strlen(small[i].name);
        if (unit.length > length && str_starts_with(unit.text, small[i].name) &&
            span_is_any((struct span){unit.text + length, unit.length - length},
                        "s V A W Wh Ah m g"))
            return small[i].size;
    }
    return span_is_any(unit, SCALED_UNITS);
}

/* `size` is 0 without a unit. */
static const char *take_quantity(const char *text, enum number_comma comma, double *value,
                                 double *size)
{
    const bool negative = *text == '-';
    text = take_digits(text + (negative || *text == '+'), comma, value);
    if (!text)
        return NULL;
    *value = negative ? -*value : *value;
    text = take_exponent(text, value);
    struct span unit = {skip_space(text), strcspn(skip_space(text), " ,/%" DIGITS)};
    if (unit.length && unit.text[unit.length] == '/' &&
        isalpha((unsigned char)unit.text[unit.length + 1]))
        unit.length += 2;
    *size = unit.length ? size_of(unit) : 0;
    return *size > 0 ? unit.text + unit.length : text;
}

static const char *take_number(const char *text, enum number_comma comma, struct number *number,
                               bool *by_zero)
{
    double size;
    double whole;
    double whole_size;
    *number = (struct number){0};
    text = take_quantity(text, comma, &number->value, &size);
    if (!text)
        return NULL;
    const char *mark = skip_space(text);
    number->is_share = *mark == '%' || *mark == '/';
    if (*mark == '%')
        return mark + 1;
    if (*mark != '/') {
        number->value *= size > 0 ? size : 1;
        number->unit = size > 1 ? 1 : size;
        return text;
    }
    text = take_quantity(skip_space(mark + 1), COMMA_GROUPS, &whole, &whole_size);
    *by_zero = text && whole == 0;
    if (!text || *by_zero)
        return NULL;
    /* In "3/4G" the unit is that of both. */
    number->value *= 100 / whole * (size > 0 ? size / (whole_size > 0 ? whole_size : 1) : 1);
    return text;
}

/* Such as 1234,567: too long for a group, and too like one for a fraction. */
static bool is_ambiguous(const char *text, enum number_comma comma)
{
    text += *text == '-' || *text == '+';
    const size_t first = strspn(text, DIGITS);
    return comma == COMMA_GROUPS && first > 3 && *text != '0' && text[first] == ',' &&
           strspn(text + first + 1, DIGITS) == 3;
}

/* One number, and the marks that may follow it. */
static bool take(const char **text, enum number_comma comma, const char *ends,
                 struct number *number, struct error *error)
{
    const char *word = *text;
    const int length = (int)min_size(*ends ? strcspn(word, " ") : strlen(word), 60);
    bool by_zero = false;
    if (is_ambiguous(word, comma))
        return fail(error, ERROR_DATA,
                    "'%.*s' is ambiguous; use a point for a fraction, and no comma", length, word);
    *text = take_number(word, comma, number, &by_zero);
    if (by_zero)
        return fail(error, ERROR_DATA, "'%.*s' divides by zero", length, word);
    if (*text && **text == ',' && strchr(ends, ',') && strchr(" ", (*text)[1]))
        ++*text;
    if (*text && strchr(*ends ? " " : "", **text))
        return true;
    return fail(error, ERROR_DATA, "'%.*s' is not a number such as 73, 73%%, 73.5, 900K or 30/120",
                length, word);
}

bool number_parse(const char *text, enum number_comma bare, struct number *number,
                  struct error *error)
{
    struct buffer plain = {0};
    simplify(text, &plain);
    const char *rest = str_trim(buffer_text(&plain));
    const bool is_bare = !rest[strspn(rest, DIGITS "+-,.% ")];
    const bool good = take(&rest, is_bare ? bare : COMMA_GROUPS, "", number, error);
    buffer_free(&plain);
    return good;
}

/* A word with two commas or more inside it is a list, unless they group thousands. */
static void split_lists(char *text, struct number_list *list)
{
    const bool one_word = !strchr(text, ' ');
    for (char *word = text; *word; word += strspn(word, " ")) {
        const char *digits = word + (*word == '-' || *word == '+');
        const size_t grouped = grouped_length(digits, ',');
        char *end = word + strcspn(word, " ");
        char *first = memchr(word, ',', (size_t)(end - word));
        bool listed = first && first + 2 < end && memchr(first + 1, ',', (size_t)(end - first - 2));
        if (listed && grouped && digits + grouped + strcspn(digits + grouped, ", ") + 1 >= end) {
            listed = list->alone && one_word && !strstr(word, ",0");
            list->guessed = listed;
        }
        for (; word < end; word++)
            if (listed && *word == ',')
                *word = ' ';
    }
}

bool number_parse_list(const char *text, struct number_list *list, struct error *error)
{
    struct buffer plain = {0};
    simplify(text, &plain);
    char *words = str_trim(buffer_text(&plain));
    bool good = true;
    split_lists(words, list);
    for (const char *rest = words; good && *(rest = skip_space(rest));) {
        struct number number;
        good = take(&rest, COMMA_GROUPS, ",", &number, error);
        if (good)
            list->take(list->data, number);
    }
    buffer_free(&plain);
    return good;
}
