/* The user's own glyphs and font, from their files. */
#pragma once

#include "glyph/font.h"

/* Reads and parses a glyph file. Free the catalog whatever the result. */
bool library_read(const char *path, struct catalog_style style, struct catalog *catalog,
                  struct error *error);

/* From now on each file is read only once, so that what a script checked is what it loads. */
void library_keep_files(void);

/* Whether there is such a file, or one that was read and kept. */
bool library_has_file(const char *path);

/* Lets the font find the named glyphs, and adds the BDF file's characters unless `path` is NULL. */
bool library_open(struct font *font, const char *path, struct error *error);

/* The names of the user's glyphs and then the system's, each ended by a NUL. */
void library_list(struct buffer *names);
