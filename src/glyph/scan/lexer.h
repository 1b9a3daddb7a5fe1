/* Splits a program or a config file in any language into tokens, just well enough to find its
 * numbers and names. */
#pragma once

#include "base/span.h"
#include "glyph/scan/conditions.h"

enum lexeme_kind {
    LEX_END,
    LEX_WORD,
    LEX_STRING,
    LEX_PICTURE, /* a line of five dots */
    LEX_OPEN,
    LEX_CLOSE,
    LEX_OTHER
};

struct lexeme {
    enum lexeme_kind kind;
    struct span span;
    unsigned line;
};

struct lexer {
    const char *at;
    unsigned line;
    unsigned last_line;  /* the line of the last token */
    bool in_long_string; /* inside a Python string in triple quotes that holds a picture */
    struct conditions conditions;
};

/* Returns the next token. It skips comments, whatever #if rules out, and every preprocessor line
 * but #define. A number is a LEX_WORD. */
struct lexeme lexer_next(struct lexer *lexer);

void lexer_skip_line(struct lexer *lexer);

/* Whether the token is one of these punctuation marks. */
static inline bool lexer_is(const struct lexeme *lexeme, const char *marks)
{
    return lexeme->kind >= LEX_OPEN && strchr(marks, *lexeme->span.text);
}
