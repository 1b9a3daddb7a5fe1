/* When text needs more glyphs than there are slots: which give way, and to what. */
#pragma once

#include "screen/screen.h"
#include "text/map.h"

/* Makes the fitter for this character set. Its choices depend only on the screen's text, except
 * that a widget or a symbol that already has a slot keeps it. */
struct fitter fit_for(const struct charset *charset);

/* How many slots the screen has to spare. It is negative if the screen needs more. */
int fit_spare_slots(struct screen *screen);

/* Whether every cell can have its glyph as things stand. */
bool fit_has_room(struct screen *screen);
