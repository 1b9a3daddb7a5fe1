#include "glyph/scan/lexer.h"

#include <ctype.h>

#include "glyph/formats/formats.h"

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

static bool at_picture(const struct lexer *lexer)
{
    return lexer->line != lexer->last_line && !isspace((unsigned char)*lexer->at) &&
           art_row(lexer->at) >= 0;
}

/* The length of any white space, comment or preprocessor line here. A Python string in triple
 * quotes counts as a comment, unless it holds a picture. */
static size_t filling_length(struct lexer *lexer)
{
    const char *at = lexer->at;
    if (isspace((unsigned char)*at))
        return 1;
    /* A no-break space, from code that was pasted from a web page. */
    if (str_starts_with(at, "\u00a0"))
        return strlen("\u00a0");
    if (!*at || !strchr("/#-\"'", *at) || at_picture(lexer) || str_starts_with(at, "#define"))
        return 0;
    if (*at == '#')
        return conditions_take(&lexer->conditions, at);
    /* Rust's 'static is a lifetime, and opens no string. */
    if (str_starts_with(at, "'static "))
        return strlen("'static ");
    if (str_starts_with(at, "//") || str_starts_with(at, "-- "))
        return strcspn(at, "\r\n");
    if (str_starts_with(at, "/*"))
        return length_through(at, 2, "*/");
    if (!strchr("\"'", *at) || at[1] != *at || at[2] != *at)
        return 0;
    const bool closes = lexer->in_long_string;
    lexer->in_long_string = !closes && art_row(at + 3 + strspn(at + 3, "\\ \t\r\n")) >= 0;
    return closes || lexer->in_long_string
               ? 3
               : length_through(at, 3, (const char[]){*at, *at, *at, 0});
}

static size_t string_length(const char *at)
{
    size_t length = 1;
    while (at[length] && at[length] != *at && at[length] != '\n' && at[length] != '\r')
        length += at[length] == '\\' && at[length + 1] ? 2 : 1;
    return length + (at[length] == *at);
}

static bool is_letter(char character)
{
    return isalnum((unsigned char)character) || character == '_';
}

/* The length of a name or a number. Numbers such as %0101, $1F, &H1F, b'0101' and 8'h1F are one
 * word too. */
static size_t word_length(const char *at)
{
    const bool marked =
        *at == '#' || (*at == '%' && isdigit((unsigned char)at[1])) ||
        (*at == '$' && isxdigit((unsigned char)at[1])) ||
        (*at == '&' && at[1] && strchr("HB", at[1]) && isdigit((unsigned char)at[2]));
    size_t length = marked;
    while (is_letter(at[length]) ||
           (length == 1 && (str_starts_with(at + 1, "'b") || str_starts_with(at + 1, "'h")) &&
            isdigit((unsigned char)*at) && isdigit((unsigned char)at[3])))
        length++;
    if (length == 1 && strchr("bBhHxX", *at) && (at[1] == '\'' || at[1] == '"') &&
        isxdigit((unsigned char)at[2]))
        return 1 + string_length(at + 1);
    return length;
}

struct lexeme lexer_next(struct lexer *lexer)
{
    for (size_t length; (length = filling_length(lexer));)
        advance(lexer, length);
    const char *at = lexer->at;
    struct lexeme lexeme = {LEX_OTHER, {at, 1}, lexer->line};
    if (!*at)
        lexeme = (struct lexeme){LEX_END, {at, 0}, lexer->line};
    else if (at_picture(lexer))
        lexeme = (struct lexeme){LEX_PICTURE, {at, strcspn(at, "\r\n")}, lexer->line};
    else if (*at == '"' || *at == '\'')
        lexeme = (struct lexeme){LEX_STRING, {at, string_length(at)}, lexer->line};
    else if (word_length(at))
        lexeme = (struct lexeme){LEX_WORD, {at, word_length(at)}, lexer->line};
    else if (strchr("([{", *at))
        lexeme.kind = LEX_OPEN;
    else if (strchr(")]}", *at))
        lexeme.kind = LEX_CLOSE;
    advance(lexer, lexeme.span.length);
    lexer->last_line = lexer->line;
    return lexeme;
}

void lexer_skip_line(struct lexer *lexer)
{
    lexer->at += strcspn(lexer->at, "\r\n");
}
