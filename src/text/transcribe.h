/* From the screen's codes back to characters. */
#pragma once

#include "base/buffer.h"
#include "hd44780/module.h"
#include "screen/screen.h"

/* A cell that is not known counts as a space. */
uint8_t transcribe_code(const struct screen *screen, struct position position);

/* The dots of a code. `slot` is only used for codes below 16. */
struct bitmap transcribe_glyph(enum rom rom, uint8_t code, const struct bitmap *slot);

/* Appends the whole row in UTF-8. A glyph that resembles no character reads as its circled slot
 * number. */
void transcribe_row(const struct screen *screen, enum rom rom, unsigned row, struct buffer *text);
