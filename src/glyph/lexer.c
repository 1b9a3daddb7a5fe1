#include "glyph/lexer.h"

#include <ctype.h>

#include "base/names.h"

static void advance(struct lexer *lexer, size_t count)
{
    for (; count; count--, lexer->at++)
        lexer->line += *lexer->at == '\n' || (*lexer->at == '\r' && lexer->at[1] != '\n');
}

static size_t length_through(const char *at, size_t opening, const char *closing)
{
    const char *end = strstr(at + opening, closing);
    return end ? (size_t)(end - at) + strlen(closing) : strlen(at);
}

static size_t filling_length(const char *at)
{
    if (str_starts_with(at, "//") || *at == '#')
        return strcspn(at, "\r\n");
    if (str_starts_with(at, "/*"))
        return length_through(at, 2, "*/");
    if (str_starts_with(at, "\"\"\""))
        return length_through(at, 3, "\"\"\"");
    return strspn(at, " \t\r\n\f");
}

static size_t string_length(const char *at)
{
    size_t length = 1;
    while (at[length] && at[length] != *at && at[length] != '\n' && at[length] != '\r')
        length += at[length] == '\\' && at[length + 1] ? 2 : 1;
    return length + (at[length] == *at);
}

struct lexeme lexer_next(struct lexer *lexer)
{
    for (size_t length; (length = filling_length(lexer->at));)
        advance(lexer, length);
    const char *at = lexer->at;
    struct lexeme lexeme = {LEX_OTHER, at, 1, lexer->line};
    if (!*at) {
        lexeme = (struct lexeme){LEX_END, at, 0, lexer->line};
    } else if (*at == '"' || *at == '\'') {
        lexeme.kind = LEX_STRING;
        lexeme.length = string_length(at);
    } else if (isalnum((unsigned char)*at) || *at == '_') {
        lexeme.kind = LEX_WORD;
        while (isalnum((unsigned char)at[lexeme.length]) || at[lexeme.length] == '_')
            lexeme.length++;
    } else if (strchr("([{", *at)) {
        lexeme.kind = LEX_OPEN;
    } else if (strchr(")]}", *at)) {
        lexeme.kind = LEX_CLOSE;
    } else if (*at == ',') {
        lexeme.kind = LEX_COMMA;
    }
    advance(lexer, lexeme.length);
    return lexeme;
}

bool lexer_is(const struct lexeme *lexeme, const char *text)
{
    return strlen(text) == lexeme->length && memcmp(lexeme->text, text, lexeme->length) == 0;
}

static bool digits_in(const struct lexeme *lexeme, size_t skip, int base, unsigned *value)
{
    *value = 0;
    for (size_t i = skip; i < lexeme->length; i++) {
        const int digit = str_hex_digit(lexeme->text[i]);
        if (digit < 0 || digit >= base)
            return false;
        *value = (unsigned)min_u64(*value * (unsigned)base + (unsigned)digit, UINT16_MAX);
    }
    return lexeme->length > skip;
}

enum notation lexer_number(const struct lexeme *lexeme, unsigned *value, unsigned *as_hex)
{
    if (lexeme->kind != LEX_WORD)
        return NOTATION_NONE;
    const char first = lexeme->text[0];
    const int second = first == '0' ? tolower((unsigned char)lexeme->text[1]) : 0;
    if ((second == 'x' && digits_in(lexeme, 2, 16, value)) ||
        (second == 'b' && digits_in(lexeme, 2, 2, value)) ||
        ((first == 'B' || first == 'b') && digits_in(lexeme, 1, 2, value)) ||
        ((lexeme->length == 5 || lexeme->length == 8) && digits_in(lexeme, 0, 2, value))) {
        *as_hex = *value;
        return NOTATION_PREFIXED;
    }
    if (!digits_in(lexeme, 0, 16, as_hex))
        return NOTATION_NONE;
    if (digits_in(lexeme, 0, 10, value))
        return first == '0' && lexeme->length > 1 ? NOTATION_PADDED : NOTATION_DECIMAL;
    *value = *as_hex;
    return lexeme->length == 2 && isdigit((unsigned char)first) ? NOTATION_BARE_HEX : NOTATION_NONE;
}
