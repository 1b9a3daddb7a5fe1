/* Pages as bytes: in the state file, and while they are off the glass. */
#pragma once

#include "screen/pages.h"

/* Keeps the screen in the page, which is then off the glass. */
void pages_pack(struct page *page, struct screen *screen);

/* Unpacks a page's screen, which that version of the state packed. Text that was only found on the
 * glass is left out. A damaged screen comes out blank. */
void pages_decode(const struct page *page, unsigned version, const struct geometry *geometry,
                  struct screen *screen);

/* Reads or writes the pages as fields of the state file, but for their geometry. */
void pages_stored_fields(struct codec *codec, struct pages *pages);
