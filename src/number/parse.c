#include "number/parse.h"

#include <ctype.h>
#include <utf8proc.h>

#include "base/buffer.h"
#include "base/span.h"
#include "base/utf8.h"
#include "number/compare.h"
#include "text/map.h"
#include "text/rom.h"

#define LARGEST 1e300

/* Whether this is a thin space or an apostrophe between groups of thousands, as French and Swiss
 * programs print them. */
static bool groups_thousands(uint32_t character, const struct buffer *before, const char *after)
{
    return (character == 0xa0 || character == 0x2009 || character == 0x202f || character == '\'' ||
            character == 0x2019) &&
           before->size && isdigit(before->data[before->size - 1]) && strspn(after, DIGITS) == 3;
}

void number_simplify(const char *text, struct buffer *plain)
{
    while (*text) {
        size_t same = 0;
        while (text[same] >= ' ' && text[same] <= '~' && text[same] != '\'')
            same++;
        buffer_add(plain, text, same);
        text += same;
        if (!*text)
            return;
        const uint32_t typed = utf8_next(&text);
        const uint32_t character = map_plain_form(typed);
        if (typed == '\'' && (*text == 'C' || *text == 'F'))
            buffer_add_text(plain, "°");
        else if (!groups_thousands(typed, plain, text))
            buffer_add_text(plain, utf8_of(rom_look_alike(character) == '-' ? '-'
                                           : character < ' '                ? ' '
                                                                            : character)
                                       .text);
    }
}

const char *number_skip_currency(const char *text)
{
    const char *sign = text;
    while (sign < text + 2 && isupper((unsigned char)*sign))
        sign++;
    return *sign && utf8proc_category((utf8proc_int32_t)utf8_next(&sign)) == UTF8PROC_CATEGORY_SC
               ? str_skip_space(sign)
               : text;
}

bool number_is_in_range(double value)
{
    return value >= -LARGEST && value <= LARGEST;
}

static bool divide(struct number *part, struct number whole, struct error *error)
{
    struct comparison comparison;
    /* In "3/4G" the unit is that of both. */
    const bool borrows = unit_is_none(&part->unit) && !unit_is_none(&whole.unit);
    if (borrows)
        *part = (struct number){.value = part->value * whole.unit.prefix, .unit = whole.unit};
    if (!compare_with_limit(*part, &(struct limit){.number = whole}, &comparison, error))
        return false;
    const double share =
        number_is_in_range(whole.value) ? part->value / comparison.limit : whole.value;
    *part = (struct number){100 * share, UNIT_PERCENT,
                            .lopsided = comparison.doubtful || (borrows && share > 1),
                            .fraction = true};
    return true;
}

/* Reads one number. Within a `list`, a space or a comma and a space may follow it. */
static bool take(const char **text, enum number_comma comma, bool list, struct number *number,
                 struct error *error)
{
    const char *word = *text;
    const int length = (int)min_size(list ? strcspn(word, " ") : strlen(word), 60);
    struct number whole;
    if (quantity_is_ambiguous(word))
        return fail(error, ERROR_DATA,
                    "'%.*s' is ambiguous; use a point for a fraction, and no comma", length, word);
    const char *end = quantity_take(word, comma, number);
    const char *mark = end ? str_skip_space(end) : "";
    if (*mark == '%' && unit_is_none(&number->unit)) {
        number->unit = UNIT_PERCENT;
        end = mark + 1;
    } else if (*mark == '/' &&
               (end = quantity_take(str_skip_space(mark + 1), COMMA_GROUPS, &whole))) {
        if (whole.value == 0)
            return fail(error, ERROR_DATA, "'%.*s' divides by zero", length, word);
        if (!divide(number, whole, error))
            return fail_in(error, "'%.*s'", length, word);
    }
    if (end && list && *end == ',' && strchr(" ", end[1]))
        end++;
    if (!end || !strchr(list ? " " : "", *end))
        return fail(error, ERROR_DATA,
                    "'%.*s' is not a number such as 73, 73%%, 73.5, 900K or 30/120", length, word);
    *text = end;
    return number_is_in_range(number->value) ||
           fail(error, ERROR_DATA, "'%.*s' is too large or too small a number", length, word);
}

bool number_parse(const char *text, enum number_comma bare, struct number *number,
                  struct error *error)
{
    struct buffer plain = {0};
    number_simplify(text, &plain);
    const char *rest = str_trim(buffer_text(&plain));
    const bool is_bare = !rest[strspn(rest, DIGITS "+-,.% ")];
    const bool good = take(&rest, is_bare ? bare : COMMA_GROUPS, false, number, error);
    buffer_free(&plain);
    return good;
}

/* Turns the commas of a list such as 1,2,3 into spaces. A word with two commas or more inside it is
 * a list, unless they group thousands. */
static void split_lists(char *text, struct number_list *list)
{
    const bool one_word = !strchr(text, ' ');
    for (char *word = text; *word; word += strspn(word, " ")) {
        const char *digits = word + (*word == '-' || *word == '+');
        const size_t grouped = quantity_grouped_length(digits, ',');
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
    number_simplify(text, &plain);
    char *words = str_trim(buffer_text(&plain));
    bool good = true;
    split_lists(words, list);
    for (const char *rest = words; good && *(rest = str_skip_space(rest));) {
        struct number number;
        good = take(&rest, COMMA_GROUPS, true, &number, error) &&
               list->take(list->data, number, error);
    }
    buffer_free(&plain);
    return good;
}
