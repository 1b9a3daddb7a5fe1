/* Pages as bytes: in the state file, and while they are off the glass. */
#pragma once

#include "screen/pages.h"

/* Keeps the screen in the page, which is then off the glass. */
void pages_pack(struct page *page, struct screen *screen);

/* The screen that was packed, by that version of the state, without any text that was only found on
 * the glass. A damaged one is blank. */
void pages_decode(const struct page *page, unsigned version, const struct geometry *geometry,
                  struct screen *screen);

/* The fields that they are stored as, but for the geometry. */
void pages_stored_fields(struct codec *codec, struct pages *pages);
