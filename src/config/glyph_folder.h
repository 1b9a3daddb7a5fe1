/* The named glyphs in the user's glyphs folder and in the system's. */
#pragma once

#include "glyph/font.h"

/* Looks a name up, for a font's `find_own`. It returns false if there is no such name. If the name
 * is that of a bad file or a bad glyph, it also sets the error. */
bool glyph_folder_find(const char *name, struct bitmap *glyph, struct error *error);

/* Appends each name once, ended by a NUL. A name that glyph_folder_find would fail on is added only
 * if `with_bad`. */
void glyph_folder_list(struct buffer *names, bool with_bad);

/* From now on the folders are read only once, so that what a script checked is what it draws. */
void glyph_folder_keep(void);
