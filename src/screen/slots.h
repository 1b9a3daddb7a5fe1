/* Shares the eight CGRAM slots between the user's glyphs, text and widgets. */
#pragma once

#include "screen/screen.h"

/* Gives each cell a slot, or -1, and leaves in CGRAM only what is in use. */
void slots_allocate(struct screen *screen, int slots[MAX_CELLS]);

/* Those that cannot be given to a cell's glyph, a bit for each. */
unsigned slots_held(struct screen *screen);

/* One of those slots that has this content, or -1. */
int slots_find(const struct screen *screen, unsigned among, const struct bitmap *glyph);

/* In every controller. NULL forgets the slot's content. */
void slots_define(struct screen *screen, unsigned slot, const struct bitmap *glyph);

/* For a screen that is to replace `before` on the glass: it keeps what it can of that one's slots.
 */
void slots_inherit(struct screen *screen, const struct screen *before);
