#include "number/numeral.h"

#include <ctype.h>
#include <stdio.h>

#include "number/parse.h"

#define RUN_LIMIT 48 /* the most digits, points, commas and colons in one number */

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_letter(char c)
{
    return isalpha((unsigned char)c) || c == '_';
}

/* The length of a run of digits, with single characters from `marks` between them. It stops
 * counting at RUN_LIMIT. */
static size_t run_length(const char *text, const char *marks)
{
    size_t length = 0;
    while (length < RUN_LIMIT &&
           (is_digit(text[length]) ||
            (text[length] && strchr(marks, text[length]) && is_digit(text[length + 1]))))
        length++;
    return length;
}

static bool is_number(struct span text)
{
    char copy[NUMERAL_LIMIT];
    struct number number;
    struct error ignored;
    snprintf(copy, sizeof copy, "%.*s", (int)text.length, text.text);
    /* An ambiguous number such as 1234,567 is taken whole, so that it is refused later and not
     * silently cut short. */
    const bool ambiguous =
        quantity_is_ambiguous(copy) && strlen(strchr(copy, ',')) == strlen(",000");
    return !copy[strspn(copy, DIGITS)] || ambiguous ||
           number_parse(copy, COMMA_GROUPS, &number, &ignored);
}

/* Whether the text is an IP address. 192.168.100.200 would otherwise pass for thousands grouped by
 * points. */
static bool is_address(struct span text)
{
    unsigned parts = 0;
    for (char *end, *at = (char *)text.text; at < text.text + text.length; at = end + 1, parts++)
        if (strtoul(at, &end, 10) > 255 || (*at == '0' && end > at + 1) ||
            (*end != '.' && end < text.text + text.length))
            return false;
    return parts == 4;
}

/* The length of a number's digits; 0 if they make no number, as in 1.2.3. A text such as 1,2,3 is a
 * list, so it is cut at its first comma, and the numbers after that are `listed`. */
static size_t digits_length(const char *text, bool listed)
{
    static const char *const marks[] = {".,:", ".,", ".:", "."};
    for (size_t i = listed ? 2 : 0; i < COUNT(marks); i++) {
        struct span run = {text, run_length(text, marks[i])};
        if (run.length == RUN_LIMIT || is_address(run) || !is_number(run))
            continue;
        const char *after = text + run.length;
        const size_t sign = tolower((unsigned char)*after) != 'e' ? 0
                            : after[1] == '-' || after[1] == '+'  ? 2
                                                                  : 1;
        const size_t exponent = sign ? run_length(after + sign, "") : 0;
        return run.length + (exponent && exponent < 4 ? sign + exponent : 0);
    }
    return 0;
}

/* Finds a known unit straight after the digits or, if `spaced`, after one space. The span is empty
 * if there is none. */
static struct span unit_after(const char *text, bool spaced)
{
    struct unit unit;
    struct span word = {text + (spaced && *text == ' '), 0};
    if (*word.text == '%')
        return (struct span){text, (size_t)(word.text - text) + 1};
    word.length = *word.text == '\'';
    while (word.length < sizeof unit.typed &&
           (isalpha((unsigned char)word.text[word.length]) || (word.text[word.length] & 0x80) ||
            (word.text[word.length] == '/' && isalpha((unsigned char)word.text[word.length + 1]))))
        word.length++;
    const char next = word.text[word.length];
    const bool is_key = word.text != text && next && strchr("=:", next);
    return !is_key && !str_is_in_word(next) && unit_parse(word, &unit)
               ? (struct span){text, (size_t)(word.text - text) + word.length}
               : (struct span){text, 0};
}

/* Takes digits and their unit. False if they are part of a word, such as 1K-blocks or 2b3c. */
static bool take_quantity(const char *text, bool listed, struct numeral *numeral)
{
    const size_t timed = quantity_duration_length(text);
    numeral->digits =
        (struct span){text, timed < RUN_LIMIT && timed ? timed : digits_length(text, listed)};
    const char *end = text + numeral->digits.length;
    numeral->is_time = timed || memchr(text, ':', numeral->digits.length);
    numeral->unit = numeral->is_time ? (struct span){end, 0} : unit_after(end, true);
    const char *letters = end;
    while (is_letter(*end))
        end++;
    return numeral->digits.length && !is_digit(*end) &&
           !(end > letters && *end == '-' && is_letter(end[1]));
}

const char *numeral_end(const struct numeral *numeral)
{
    return numeral->unit.text + numeral->unit.length + numeral->whole.length;
}

/* Two numbers round a slash are a fraction, but three or more are a date or a list. */
static void take_whole(struct numeral *numeral)
{
    struct numeral whole = {0};
    const char *slash = numeral_end(numeral);
    if (*slash == '/' && is_digit(slash[1]) && slash[-1] != '%' &&
        take_quantity(slash + 1, false, &whole) && *numeral_end(&whole) != '/' &&
        numeral_end(&whole)[-1] != '%')
        numeral->whole = (struct span){slash, (size_t)(numeral_end(&whole) - slash)};
}

/* Skips a word, with any digits that are joined to it: sda1, cpu-0, 1.2.3. */
static const char *skip_word(const char *at)
{
    const char *joints = is_digit(*at) ? ".:" : ".";
    for (at++; str_is_in_word(*at) || (*at && is_digit(at[1]) &&
                                       (is_letter(at[-1]) ? *at == '-' : !!strchr(joints, *at)));)
        at++;
    return at;
}

/* Whether this dash is a minus sign. In 2026-12-21 or --5 it is not. */
static bool is_minus(const char *line, const char *at)
{
    return *at == '-' && (at == line || !(str_is_in_word(at[-1]) || strchr("-%", at[-1])));
}

bool numeral_next(const char *line, const char **rest, struct numeral *numeral)
{
    const char *owed = NULL;
    for (const char *at = *rest; *at;) {
        if (is_minus(line, at) && number_skip_currency(at + 1) > at + 1)
            owed = number_skip_currency(at + 1);
        const char before = *(at > line ? at - 1 : " ");
        const bool starts = is_digit(*at) || (*at == '.' && is_digit(at[1]) &&
                                              !str_is_in_word(before) && before != '.');
        *numeral = (struct numeral){0};
        if (!starts ||
            !take_quantity(at, before == ',' && at > line + 1 && is_digit(at[-2]), numeral)) {
            at = str_is_in_word(*at) ? skip_word(at) : at + 1;
            continue;
        }
        if (before != '/')
            take_whole(numeral);
        numeral->owed = at == owed;
        if (at > line && is_minus(line, at - 1))
            numeral->digits = (struct span){at - 1, numeral->digits.length + 1};
        *rest = numeral_end(numeral);
        return true;
    }
    return false;
}

/* If the digits have exactly one point or comma, returns it; else 0. `sure` is set if it cannot be
 * there to group thousands. */
static int lone_mark(struct span digits, bool *sure)
{
    const char *text = digits.text + (*digits.text == '-');
    const size_t first = strspn(text, DIGITS);
    const int mark = text[first] == '.' ? '.' : text[first] == ',' ? ',' : 0;
    const size_t second = mark ? strspn(text + first + 1, DIGITS) : 0;
    *sure = second != 3 || !first || *text == '0' || (first > 3 && mark == '.');
    return text + first + 1 + second == digits.text + digits.length ? mark : 0;
}

/* Returns the decimal mark that the line's numbers agree on, or 0. On a line that also has 0,52,
 * the number 32.768 is thousands and 1,250 is a fraction. */
static int decimal_mark(const char *line)
{
    int agreed = 0;
    struct numeral numeral;
    for (const char *rest = line; numeral_next(line, &rest, &numeral);) {
        bool sure;
        const int mark = lone_mark(numeral.digits, &sure);
        if (mark && sure && agreed && mark != agreed)
            return 0;
        agreed = mark && sure ? mark : agreed;
    }
    return agreed;
}

void numeral_copy(const char *line, const struct numeral *numeral, char found[NUMERAL_LIMIT])
{
    bool sure;
    const int mark = lone_mark(numeral->digits, &sure);
    const int decimal = mark && !sure ? decimal_mark(line) : 0;
    snprintf(found, NUMERAL_LIMIT, "%s%.*s", numeral->owed ? "-" : "",
             (int)(numeral_end(numeral) - numeral->digits.text), numeral->digits.text);
    char *place = strchr(found, mark);
    if (decimal && decimal == mark)
        *place = '.';
    else if (decimal && !quantity_is_ambiguous(found))
        memmove(place, place + 1, strlen(place));
}
