#include "number/extract.h"

#include <stdio.h>
#include <strings.h>

#include "number/parse.h"
#include "number/placeholder.h"
#include "number/words.h"

#define PLACE_LIMIT 4096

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

/* Whether a word could be the number's unit: it has none yet, or only a degree sign. */
static bool may_take_word(const struct numeral *numeral)
{
    return !numeral->is_time && !numeral->whole.length &&
           (!numeral->unit.length ||
            span_equal((struct span){numeral_end(numeral) - 2, 2}, span_of("°")));
}

/*
 * If a unit follows the number in words, and the pick reads those, returns where they end; else
 * NULL. The numeral then loses any degree sign, and `symbol` is what to write after it. A table's
 * bar may come between, as in ipmitool's "38.000 | degrees C".
 */
static const char *take_words(const struct number_pick *pick, struct numeral *numeral,
                              struct unit *symbol)
{
    if (pick->words == WORDS_UNREAD || !may_take_word(numeral))
        return NULL;
    const char *start = numeral->unit.text + strspn(numeral->unit.text, " |");
    const char *end = start + words_take_unit(start, symbol);
    if (end == start || end == numeral_end(numeral) || *end == '=' || *end == ':')
        return NULL;
    numeral->unit.length = 0;
    if (pick->words == WORDS_DROPPED ||
        (!unit_is_none(&pick->wanted) && words_name_same_unit(start, symbol, &pick->wanted)))
        *symbol = UNIT_NONE;
    return end;
}

static void copy_unknown_word(const struct number_pick *pick, const struct numeral *numeral,
                              struct extraction *found)
{
    struct unit unit;
    const char *start = numeral_end(numeral) + (*numeral_end(numeral) == ' ');
    const char *end = start;
    if (!pick->label || numeral->unit.length || !may_take_word(numeral) ||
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
    struct numeral numeral;
    struct unit symbol;
    number_simplify(text, &plain);
    const char *line = buffer_text(&plain);
    const char *done = line;
    for (const char *rest = line; numeral_next(line, &rest, &numeral);) {
        const char *end = take_words(pick, &numeral, &symbol);
        if (!end)
            continue;
        buffer_printf(copy, "%.*s%s", (int)(numeral_end(&numeral) - done), done, symbol.typed);
        rest = done = end;
    }
    buffer_add_text(copy, done == line ? text : done);
    buffer_free(&plain);
}

/* Finds the Nth number, or the first percentage. */
static bool find_by_place(const struct number_pick *pick, const char *line, struct numeral *numeral)
{
    int left = pick->kind == PICK_NTH ? pick->place : 1;
    if (pick->kind == PICK_PERCENT && !strchr(line, '%'))
        return false;
    if (left < 0) {
        left++;
        for (const char *rest = line; numeral_next(line, &rest, numeral);)
            left++;
    }
    for (const char *rest = line; left > 0 && numeral_next(line, &rest, numeral);)
        if ((pick->kind != PICK_PERCENT || rest[-1] == '%') && !--left)
            return true;
    return false;
}

enum value { VALUE_NONE, VALUE_MISSING, VALUE_FOUND };

/* Finds the first number after a text that ends here. */
static enum value find_after(const char *line, const char *end, struct numeral *numeral)
{
    const char *from = key_skip_labels(line, end);
    for (const char *rest = line; numeral_next(line, &rest, numeral);) {
        /* If the text of --pick ends in a dash, as "temp-" does, that dash is not the number's
         * sign. */
        if (numeral->digits.text + 1 == from && *numeral->digits.text == '-')
            numeral->digits = (struct span){from, numeral->digits.length - 1};
        if (numeral->digits.text >= from)
            return placeholder_follows(line, from, numeral->digits.text) ? VALUE_MISSING
                                                                         : VALUE_FOUND;
    }
    return placeholder_follows(line, from, NULL) ? VALUE_MISSING : VALUE_NONE;
}

/* Finds the number after a whole key or, failing that, after the text wherever it is. A whole key
 * with neither a number nor a placeholder after it is only a heading, and does not count. */
static bool find_by_text(const char *line, const char *text, struct numeral *numeral,
                         enum key_fit *fit)
{
    const char *first = strstr(line, text);
    if (!first)
        return false;
    const char *whole = key_find_whole(line, text);
    enum value value = whole ? find_after(line, whole + strlen(text), numeral) : VALUE_NONE;
    const bool is_whole = value != VALUE_NONE;
    if (!is_whole && first != whole)
        value = find_after(line, first + strlen(text), numeral);
    if (is_whole || value == VALUE_FOUND)
        *fit = is_whole ? KEY_WHOLE : KEY_PART;
    return value == VALUE_FOUND;
}

void extract_number(const struct number_pick *pick, const char *line, struct extraction *found)
{
    struct buffer plain = {0};
    struct buffer text = {0};
    struct numeral numeral;
    bool matched;
    *found = (struct extraction){0};
    number_simplify(line, &plain);
    line = buffer_text(&plain);
    if (pick->kind == PICK_AFTER) {
        number_simplify(pick->text, &text);
        matched = find_by_text(line, buffer_text(&text), &numeral, &found->fit);
    } else {
        matched = find_by_place(pick, line, &numeral);
        found->fit = matched ? KEY_WHOLE : KEY_NONE;
    }
    if (matched) {
        struct unit symbol;
        copy_unknown_word(pick, &numeral, found);
        const bool worded = take_words(pick, &numeral, &symbol);
        numeral_copy(line, &numeral, found->number);
        str_append(found->number, sizeof found->number, "%s", worded ? symbol.typed : "");
    }
    buffer_free(&text);
    buffer_free(&plain);
}
