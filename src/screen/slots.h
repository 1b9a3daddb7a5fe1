/* Shares the eight CGRAM slots between the user's glyphs, text and widgets. */
#pragma once

#include "screen/screen.h"

/* Gives each cell a slot, or -1, and leaves in CGRAM only what is in use. */
void slots_allocate(struct screen *screen, int slots[MAX_CELLS]);

/* The slots that cannot be given to a cell's glyph, a bit for each. */
unsigned slots_held(struct screen *screen);

/* One of the slots in `among` that holds this glyph, or -1. */
int slots_find(const struct screen *screen, unsigned among, const struct bitmap *glyph);

/* Sets the slot's glyph in every controller. With NULL, its content becomes unknown. */
void slots_define(struct screen *screen, unsigned slot, const struct bitmap *glyph);

/* Prepares a screen that is to replace `before` on the glass, so that glyphs which both use keep
 * their slots. */
void slots_inherit(struct screen *screen, const struct screen *before);
