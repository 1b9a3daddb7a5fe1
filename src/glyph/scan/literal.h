/* Reads a row value, however a language writes it. */
#pragma once

#include "glyph/scan/lexer.h"

enum notation {
    NOTATION_NONE,     /* not a number */
    NOTATION_TYPO,     /* nearly a number, such as 0b01020 */
    NOTATION_DECIMAL,  /* 10 */
    NOTATION_PADDED,   /* 04: decimal, octal or hexadecimal */
    NOTATION_BARE_HEX, /* 1F */
    NOTATION_HEX,      /* 0x1F, $1F, 1Fh */
    NOTATION_DOTS,     /* 0b01010, B01010, %01010, 01010, ".#.#." */
};

/* A value that is too large becomes 0xffff. */
struct literal {
    enum notation notation;
    uint16_t value;
    uint16_t as_hex; /* what the same digits mean in hexadecimal */
};

struct literal literal_of(const struct lexeme *lexeme);

static inline bool literal_is_number(struct literal literal)
{
    return literal.notation > NOTATION_TYPO;
}
