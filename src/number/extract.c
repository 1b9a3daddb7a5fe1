#include "number/extract.h"

#include <ctype.h>
#include <stdio.h>
#include <strings.h>

#include "base/buffer.h"
#include "number/parse.h"
#include "number/placeholder.h"
#include "number/words.h"

#define RUN_LIMIT 48 /* the most digits, points, commas and colons in one number */
#define PLACE_LIMIT 4096

/* A number in a line. A fraction is one number, and has a second half. */
struct match {
    struct span digits; /* with its sign */
    struct span unit;
    struct span whole; /* from the slash on */
    bool is_time;
    bool owed; /* a minus sign stands before its currency, as in -$12.50 */
};

bool extract_parse_pick(const char *text, const char *match, struct number_pick *pick,
                        struct error *error)
{
    *pick = (struct number_pick){.text = text, .match = match, .wanted = UNIT_NONE};
    if (match && !*match)
        return fail(error, ERROR_USAGE, "--match must be some text of the lines to read, not ''");
    if (!text)
        return true;
    const char *digits = text + (*text == '-');
    const bool counts = *digits && !digits[strspn(digits, DIGITS)];
    const long place = counts ? strtol(text, NULL, 10) : 1;
    pick->kind = counts ? PICK_NTH : strcmp(text, "%") == 0 ? PICK_PERCENT : PICK_AFTER;
    pick->place = (int)place;
    return (*text && place && place >= -PLACE_LIMIT && place <= PLACE_LIMIT) ||
           fail(error, ERROR_USAGE,
                "--pick must be %%, the text before the number, or its place from 1 to %d or from "
                "-1 for the last; not '%.60s'",
                PLACE_LIMIT, text);
}

bool extract_refuse(const struct number_pick *pick, const char *where, struct error *error)
{
    if (!pick->text)
        return fail(error, ERROR_DATA, "--match '%.60s' matches no line in %.200s", pick->match,
                    where);
    error_set(error, ERROR_DATA, "--pick '%.60s' matches no number in %.200s", pick->text, where);
    if (pick->match)
        str_append(error->message, sizeof error->message, ", on any line that has '%.60s'",
                   pick->match);
    return false;
}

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
    char copy[EXTRACT_LIMIT];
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
static bool take_quantity(const char *text, bool listed, struct match *match)
{
    const size_t timed = quantity_duration_length(text);
    match->digits =
        (struct span){text, timed < RUN_LIMIT && timed ? timed : digits_length(text, listed)};
    const char *end = text + match->digits.length;
    match->is_time = timed || memchr(text, ':', match->digits.length);
    match->unit = match->is_time ? (struct span){end, 0} : unit_after(end, true);
    const char *letters = end;
    while (is_letter(*end))
        end++;
    return match->digits.length && !is_digit(*end) &&
           !(end > letters && *end == '-' && is_letter(end[1]));
}

static const char *end_of(const struct match *match)
{
    return match->unit.text + match->unit.length + match->whole.length;
}

/* Two numbers round a slash are a fraction, but three or more are a date or a list. */
static void take_whole(struct match *match)
{
    struct match whole = {0};
    const char *slash = end_of(match);
    if (*slash == '/' && is_digit(slash[1]) && slash[-1] != '%' &&
        take_quantity(slash + 1, false, &whole) && *end_of(&whole) != '/' &&
        end_of(&whole)[-1] != '%')
        match->whole = (struct span){slash, (size_t)(end_of(&whole) - slash)};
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

static bool next_match(const char *line, const char **rest, struct match *match)
{
    const char *owed = NULL;
    for (const char *at = *rest; *at;) {
        if (is_minus(line, at) && number_skip_currency(at + 1) > at + 1)
            owed = number_skip_currency(at + 1);
        const char before = *(at > line ? at - 1 : " ");
        const bool starts = is_digit(*at) || (*at == '.' && is_digit(at[1]) &&
                                              !str_is_in_word(before) && before != '.');
        *match = (struct match){0};
        if (!starts ||
            !take_quantity(at, before == ',' && at > line + 1 && is_digit(at[-2]), match)) {
            at = str_is_in_word(*at) ? skip_word(at) : at + 1;
            continue;
        }
        if (before != '/')
            take_whole(match);
        match->owed = at == owed;
        if (at > line && is_minus(line, at - 1))
            match->digits = (struct span){at - 1, match->digits.length + 1};
        *rest = end_of(match);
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
    struct match match;
    for (const char *rest = line; next_match(line, &rest, &match);) {
        bool sure;
        const int mark = lone_mark(match.digits, &sure);
        if (mark && sure && agreed && mark != agreed)
            return 0;
        agreed = mark && sure ? mark : agreed;
    }
    return agreed;
}

static void copy_match(const char *line, const struct match *match, char found[EXTRACT_LIMIT])
{
    bool sure;
    const int mark = lone_mark(match->digits, &sure);
    const int decimal = mark && !sure ? decimal_mark(line) : 0;
    snprintf(found, EXTRACT_LIMIT, "%s%.*s", match->owed ? "-" : "",
             (int)(end_of(match) - match->digits.text), match->digits.text);
    char *place = strchr(found, mark);
    if (decimal && decimal == mark)
        *place = '.';
    else if (decimal && !quantity_is_ambiguous(found))
        memmove(place, place + 1, strlen(place));
}

/* Whether a word could be the number's unit: it has none yet, or only a degree sign. */
static bool may_take_word(const struct match *match)
{
    return !match->is_time && !match->whole.length &&
           (!match->unit.length || span_equal((struct span){end_of(match) - 2, 2}, span_of("°")));
}

/*
 * If a unit follows the number in words, and the pick reads those, returns where they end; else
 * NULL. The match then loses any degree sign, and `symbol` is what to write after it. A table's bar
 * may come between, as in ipmitool's "38.000 | degrees C".
 */
static const char *take_words(const struct number_pick *pick, struct match *match,
                              struct unit *symbol)
{
    if (pick->words == WORDS_UNREAD || !may_take_word(match))
        return NULL;
    const char *start = match->unit.text + strspn(match->unit.text, " |");
    const char *end = start + words_take_unit(start, symbol);
    if (end == start || end == end_of(match) || *end == '=' || *end == ':')
        return NULL;
    match->unit.length = 0;
    if (pick->words == WORDS_DROPPED ||
        (!unit_is_none(&pick->wanted) && words_name_same_unit(symbol, &pick->wanted)))
        *symbol = UNIT_NONE;
    return end;
}

static void copy_unknown_word(const struct number_pick *pick, const struct match *match,
                              struct extraction *found)
{
    struct unit unit;
    const char *start = end_of(match) + (*end_of(match) == ' ');
    const char *end = start;
    if (!pick->label || match->unit.length || !may_take_word(match) ||
        words_take_unit(start, &unit))
        return;
    while (key_is_letter(start, end) || (end > start && (*end == '/' || str_is_in_word(*end))))
        end++;
    snprintf(found->word, sizeof found->word, "%.*s", (int)(end - start), start);
    if (*end == '=' || *end == ':' || strcasecmp(found->word, str_skip_space(pick->label)) == 0)
        *found->word = '\0';
}

void extract_respell(const struct number_pick *pick, const char *text, struct buffer *copy)
{
    struct buffer plain = {0};
    struct match match;
    struct unit symbol;
    number_simplify(text, &plain);
    const char *line = buffer_text(&plain);
    const char *done = line;
    for (const char *rest = line; next_match(line, &rest, &match);) {
        const char *end = take_words(pick, &match, &symbol);
        if (!end)
            continue;
        buffer_printf(copy, "%.*s%s", (int)(end_of(&match) - done), done, symbol.typed);
        rest = done = end;
    }
    buffer_add_text(copy, done == line ? text : done);
    buffer_free(&plain);
}

/* Finds the Nth number, or the first percentage. */
static bool find_by_place(const struct number_pick *pick, const char *line, struct match *match)
{
    int left = pick->kind == PICK_NTH ? pick->place : 1;
    if (pick->kind == PICK_PERCENT && !strchr(line, '%'))
        return false;
    if (left < 0) {
        left++;
        for (const char *rest = line; next_match(line, &rest, match);)
            left++;
    }
    for (const char *rest = line; left > 0 && next_match(line, &rest, match);)
        if ((pick->kind != PICK_PERCENT || rest[-1] == '%') && !--left)
            return true;
    return false;
}

enum value { VALUE_NONE, VALUE_MISSING, VALUE_FOUND };

/* Finds the first number after a text that ends here. */
static enum value find_after(const char *line, const char *end, struct match *match)
{
    const char *from = key_skip_labels(line, end);
    for (const char *rest = line; next_match(line, &rest, match);) {
        /* If the text of --pick ends in a dash, as "temp-" does, that dash is not the number's
         * sign. */
        if (match->digits.text + 1 == from && *match->digits.text == '-')
            match->digits = (struct span){from, match->digits.length - 1};
        if (match->digits.text >= from)
            return placeholder_follows(line, from, match->digits.text) ? VALUE_MISSING
                                                                       : VALUE_FOUND;
    }
    return placeholder_follows(line, from, NULL) ? VALUE_MISSING : VALUE_NONE;
}

/* Finds the number after a whole key or, failing that, after the text wherever it is. A whole key
 * with neither a number nor a placeholder after it is only a heading, and does not count. */
static bool find_by_text(const char *line, const char *text, struct match *match, enum key_fit *fit)
{
    const char *first = strstr(line, text);
    if (!first)
        return false;
    const char *whole = key_find_whole(line, text);
    enum value value = whole ? find_after(line, whole + strlen(text), match) : VALUE_NONE;
    const bool is_whole = value != VALUE_NONE;
    if (!is_whole && first != whole)
        value = find_after(line, first + strlen(text), match);
    if (is_whole || value == VALUE_FOUND)
        *fit = is_whole ? KEY_WHOLE : KEY_PART;
    return value == VALUE_FOUND;
}

void extract_number(const struct number_pick *pick, const char *line, struct extraction *found)
{
    struct buffer plain = {0};
    struct buffer text = {0};
    struct match match;
    bool matched;
    *found = (struct extraction){0};
    number_simplify(line, &plain);
    line = buffer_text(&plain);
    if (pick->kind == PICK_AFTER) {
        number_simplify(pick->text, &text);
        matched = find_by_text(line, buffer_text(&text), &match, &found->fit);
    } else {
        matched = find_by_place(pick, line, &match);
        found->fit = matched ? KEY_WHOLE : KEY_NONE;
    }
    if (matched) {
        struct unit symbol;
        copy_unknown_word(pick, &match, found);
        const bool worded = take_words(pick, &match, &symbol);
        copy_match(line, &match, found->number);
        str_append(found->number, sizeof found->number, "%s", worded ? symbol.typed : "");
    }
    buffer_free(&text);
    buffer_free(&plain);
}
