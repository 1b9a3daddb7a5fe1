/* The tokens of a C, Arduino or Python source, as far as finding numbers in it needs. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum lexeme_kind { LEX_END, LEX_WORD, LEX_STRING, LEX_OPEN, LEX_CLOSE, LEX_COMMA, LEX_OTHER };

struct lexeme {
    enum lexeme_kind kind;
    const char *text;
    size_t length;
    unsigned line;
};

struct lexer {
    const char *at;
    unsigned line;
};

/* Skips comments and preprocessor lines. A number is a word. */
struct lexeme lexer_next(struct lexer *lexer);

bool lexer_is(const struct lexeme *lexeme, const char *text);

enum notation {
    NOTATION_NONE,     /* not a number */
    NOTATION_DECIMAL,  /* 10 */
    NOTATION_PADDED,   /* 04: decimal, octal or hexadecimal */
    NOTATION_BARE_HEX, /* 1F */
    NOTATION_PREFIXED, /* 0x1F, 0b01010, B01010, 01010 */
};

/* Large values stop at 0xffff. `as_hex` is the value of the same digits in hexadecimal. */
enum notation lexer_number(const struct lexeme *lexeme, unsigned *value, unsigned *as_hex);
