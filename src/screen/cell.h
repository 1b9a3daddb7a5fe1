/* What one character position should show, and the stream that text becomes. */
#pragma once

#include <string.h>

#include "hd44780/instruction.h"

/* Top row first; the leftmost dot is 0x10. */
struct bitmap {
    uint8_t rows[HD_GLYPH_ROWS];
};

static inline bool bitmap_equal(const struct bitmap *a, const struct bitmap *b)
{
    return memcmp(a->rows, b->rows, sizeof a->rows) == 0;
}

static inline struct bitmap bitmap_inverse(struct bitmap bitmap)
{
    for (unsigned row = 0; row < HD_GLYPH_ROWS; row++)
        bitmap.rows[row] ^= HD_GLYPH_MASK;
    return bitmap;
}

enum __attribute__((packed)) cell_kind {
    CELL_UNKNOWN, /* not known, so whatever is there is left alone */
    CELL_CODE,    /* a ROM character, or a slot by number */
    CELL_GLYPH,   /* needs a slot; `code` stands in if none is free */
    /* A slot by its circled number: `code` is the digit, which shows if the slot is unknown. */
    CELL_SLOT,
};

struct cell {
    uint32_t character; /* what was typed, if the cell shows it faithfully; else 0 */
    enum cell_kind kind;
    uint8_t code;
    bool touched; /* the present command wrote it */
    bool adopted; /* it was found on the glass, and no command wrote it */
    struct bitmap glyph;
    /* What was typed, if this cell stands in for it until a slot is free; else 0. */
    uint32_t wanted;
};

/* A value of `wanted` for a glyph that is no character's, such as a tile. The cell's `glyph` still
 * holds its dots. */
#define CELL_WANTS_GLYPH 0x10ffff

static inline struct cell cell_of_code(uint8_t code)
{
    return (struct cell){.kind = CELL_CODE, .code = code};
}

static inline bool cell_is_blank(const struct cell *cell)
{
    return cell->kind == CELL_CODE && cell->code == ' ';
}

static inline bool cell_all_blank(const struct cell *cells, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        if (!cell_is_blank(&cells[i]))
            return false;
    return true;
}

enum token_kind {
    TOKEN_CELL,
    TOKEN_NEWLINE,
    TOKEN_RETURN,
    TOKEN_TAB,
    TOKEN_BACKSPACE,
    TOKEN_FORM_FEED,
    TOKEN_ERASE_RIGHT, /* from the cursor on */
    TOKEN_ERASE_LEFT,
    TOKEN_ERASE_LINE,
};

struct token {
    enum token_kind kind;
    struct cell cell;
};

static inline bool token_erases(const struct token *token)
{
    return token->kind >= TOKEN_ERASE_RIGHT;
}

struct token_sink {
    void (*put)(void *data, const struct token *token);
    void *data;
};

#define TAB_STOP 8

/* How text names a slot: by its number in a circle. */
static inline uint32_t cell_slot_character(unsigned slot)
{
    return slot ? U'①' + slot - 1 : U'⓪';
}
