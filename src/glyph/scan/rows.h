/* A list of numbers that the scanner has gathered: how like a glyph it is, and how it divides into
 * glyphs. */
#pragma once

#include "glyph/catalog.h"
#include "glyph/scan/literal.h"

struct rows {
    struct buffer items;
    size_t count;
    unsigned notations; /* a bit for each enum notation that was used */
    /* The first line on which the list has an item that is not a number; 0 if it has none. */
    unsigned flaw_line;
    /* That item looks like a typing slip, so the list is reported as a bad glyph. */
    bool damaged;
};

void rows_reset(struct rows *rows);
void rows_add(struct rows *rows, struct literal literal, unsigned line);
void rows_append(struct rows *rows, const struct rows *more);
void rows_note_flaw(struct rows *rows, unsigned line);
unsigned rows_value(const struct rows *rows, size_t index);
unsigned rows_line(const struct rows *rows, size_t index);

/* Whether any is written in hexadecimal after a prefix, in binary or as dots, which is rare for
 * anything but bit patterns. */
bool rows_are_bits(const struct rows *rows);

/*
 * Adds the rows of a glyph that is written as one token. That may be 16 hexadecimal digits as
 * Linux's charlcd takes them, alone, after 0x, or after "LG" and the slot. Or it may be a string of
 * escapes, such as '\x00\x0a'. Returns false if the token is neither.
 */
bool rows_add_packed(struct rows *rows, const struct lexeme *lexeme, int *slot);

/* If the list is five 0s and 1s, the row that they draw; otherwise -1. */
int rows_as_dots(const struct rows *rows);

/* The slot that a Set CGRAM Address instruction starts, or NO_SLOT. */
int rows_slot_of_address(unsigned instruction);

/*
 * For rows that are the arguments of a call which defines a glyph: if there are nine, takes the
 * first as the slot. With `masked`, high bits are dropped, since BASCOM writes an empty row as 32.
 */
void rows_take_slot(struct rows *rows, bool masked, int *slot);

/* Adds the list's glyphs to the catalog, or one entry with a flaw. `model` gives their name, their
 * first slot, and the highest rank that they can have. */
void rows_to_glyphs(struct catalog *catalog, struct rows *rows, struct glyph_entry model);
