/* The user's own glyphs and font, from their files. */
#pragma once

#include "glyph/font.h"

/* Reads and parses a glyph file. Free the catalog whatever the result. */
bool library_read(const char *path, struct catalog *catalog, struct error *error);

/* Lets the font find the named glyphs, and adds the BDF file's characters unless `path` is NULL. */
bool library_open(struct font *font, const char *path, struct error *error);

/* The names of the user's glyphs and then the system's, each ended by a NUL. */
void library_list(struct buffer *names);
