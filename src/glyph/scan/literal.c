#include "glyph/scan/literal.h"

#include <ctype.h>

#include "base/utf8.h"
#include "glyph/formats/formats.h"

/* The ways to write a number with a prefix or a suffix, in lower case. */
static const struct form {
    const char *before;
    const char *after;
    int base;
    size_t least; /* the fewest digits that it may have */
} forms[] = {
    {"0x", "", 16, 1},  {"0b", "", 2, 1},     {"b", "", 2, 1},       {"%", "", 2, 5},
    {"$", "", 16, 1},   {"&h", "", 16, 1},    {"&b", "", 2, 1},      {"", "b", 2, 5},
    {"", "h", 16, 2},   {"b'", "'", 2, 1},    {"h'", "'", 16, 1},    {"x\"", "\"", 16, 1},
    {"5'b", "", 2, 1},  {"8'b", "", 2, 1},    {"8'h", "", 16, 1},    {"'\\x", "'", 16, 1},
    {"'\\", "'", 8, 1}, {"\"0b", "\"", 2, 1}, {"\"0x", "\"", 16, 1}, {"\"", "\"", 2, 8},
};

static bool read_digits(const char *digits, size_t count, int base, uint16_t *value)
{
    *value = 0;
    for (size_t i = 0; i < count; i++) {
        const int digit = str_hex_digit(digits[i]);
        if (digit < 0 || digit >= base)
            return false;
        *value = (uint16_t)min_u64(*value * (unsigned)base + (unsigned)digit, UINT16_MAX);
    }
    return true;
}

static struct literal known(enum notation notation, uint16_t value)
{
    return (struct literal){notation, value, value};
}

static struct literal quoted_row(struct span span)
{
    const char *at = span.text + 1;
    uint16_t row = 0;
    for (unsigned x = 0; x < HD_GLYPH_COLS; x++) {
        const enum dot dot = at < span.text + span.length ? art_dot(utf8_next(&at)) : DOT_NONE;
        if (dot == DOT_NONE)
            return known(NOTATION_NONE, 0);
        row = (uint16_t)(row << 1 | (dot == DOT_ON));
    }
    return known(at == span.text + span.length - 1 ? NOTATION_DOTS : NOTATION_NONE, row);
}

/* Reads digits that have no prefix. Five or eight 0s and 1s are a row of dots. */
static struct literal bare(const char *digits, size_t count)
{
    struct literal literal = {NOTATION_TYPO, 0, 0};
    if ((count == 5 || count == 8) && read_digits(digits, count, 2, &literal.value))
        return known(NOTATION_DOTS, literal.value);
    if (!read_digits(digits, count, 16, &literal.as_hex))
        return literal;
    if (read_digits(digits, count, 10, &literal.value))
        literal.notation = *digits == '0' && count > 1 ? NOTATION_PADDED : NOTATION_DECIMAL;
    else if (count == 2)
        literal = known(NOTATION_BARE_HEX, literal.as_hex);
    return literal;
}

/* Copies the token in lower case, without any _ between digits. Returns its length without a suffix
 * such as u8. */
static size_t simplify(struct span span, char *text, size_t capacity)
{
    size_t length = 0;
    for (size_t i = 0; i < span.length && length + 1 < capacity; i++)
        if (span.text[i] != '_' || !isdigit((unsigned char)*span.text))
            text[length++] = (char)tolower((unsigned char)span.text[i]);
    text[length] = '\0';
    const size_t type = strcspn(text, "u");
    return isdigit((unsigned char)*text) && span_is_any(span_of(text + type), "u u8 ul") ? type
                                                                                         : length;
}

struct literal literal_of(const struct lexeme *lexeme)
{
    const struct span span = lexeme->span;
    const bool numeric = isdigit((unsigned char)*span.text);
    char text[24];
    uint16_t value;
    if (lexeme->kind == LEX_PICTURE)
        return known(NOTATION_DOTS, (uint16_t)art_row(span.text));
    if (lexeme->kind == LEX_STRING && quoted_row(span).notation)
        return quoted_row(span);
    if (lexeme->kind == LEX_STRING && span.length > 2 && span.length <= 4 &&
        isdigit((unsigned char)span.text[1]) && *span.text == '"')
        return bare(span.text + 1, span.length - 2);
    /* b0 and b1 are more often names than numbers, so a binary number after b needs three
     * digits. */
    if (lexeme->kind > LEX_STRING || span.length >= sizeof text ||
        (*span.text == 'b' && span.length < 4))
        return known(NOTATION_NONE, 0);
    const size_t length = simplify(span, text, sizeof text);
    for (const struct form *form = forms; form < forms + COUNT(forms); form++) {
        if (*form->before ? *form->before != *text : !numeric)
            continue;
        const size_t frame = strlen(form->before) + strlen(form->after);
        if (length >= frame + form->least && str_starts_with(text, form->before) &&
            str_starts_with(text + length - strlen(form->after), form->after) &&
            read_digits(text + strlen(form->before), length - frame, form->base, &value))
            return known(form->base == 2 ? NOTATION_DOTS : NOTATION_HEX, value);
    }
    if (numeric)
        return bare(text, length);
    return known(*text == 'b' && strspn(text + 1, "01") > 1 ? NOTATION_TYPO : NOTATION_NONE, 0);
}
