/* A run of numbers, and how it divides into glyphs. */
#pragma once

#include "glyph/formats.h"
#include "glyph/lexer.h"

/* One glyph more than fits, so that the error can name its line. */
#define ROWS_CAPACITY ((HD_SLOTS + 1) * HD_GLYPH_ROWS)

struct rows {
    struct {
        uint16_t value;
        uint16_t as_hex;
        unsigned line;
    } items[ROWS_CAPACITY];
    size_t count;       /* goes on counting past the capacity */
    unsigned notations; /* a bit for each that was used */
};

void rows_add(struct rows *rows, unsigned value, unsigned line);

/* False if the lexeme is not a number. */
bool rows_add_number(struct rows *rows, const struct lexeme *lexeme);

/* Takes Linux charlcd's 16 hexadecimal digits, bare, after 0x, or after "LG" and the slot. */
bool rows_add_charlcd(struct rows *rows, const struct lexeme *lexeme);

/* Takes a string of escapes, such as '\x00\x0a'. */
bool rows_add_bytes(struct rows *rows, const struct lexeme *lexeme);

/* If these are five noughts and ones, the row that they draw; otherwise -1. */
int rows_as_dots(const struct rows *rows);

bool rows_to_glyphs(const struct glyph_source *source, const struct rows *rows);
