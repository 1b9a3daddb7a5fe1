/* The named glyphs in the user's glyphs folder and in the system's. */
#pragma once

#include "glyph/font.h"

/* For a font's `find_own`. It fails if the name is only that of a bad file or a bad glyph. */
bool glyph_folder_find(const char *name, struct bitmap *glyph, struct error *error);

/* Adds each name once, ended by a NUL. Those that would fail are added only `with_bad`. */
void glyph_folder_list(struct buffer *names, bool with_bad);

/* From now on the folders are read only once, so that what a script checked is what it draws. */
void glyph_folder_keep(void);
