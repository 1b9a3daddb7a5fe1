/* Glyph files, pictures and the user's font, from the disk. */
#pragma once

#include "glyph/font.h"

/* Reads and parses a glyph file. Free the catalog whatever the result. */
bool library_read(const char *path, struct catalog_style style, struct catalog *catalog,
                  struct error *error);

/* From now on each file is read only once, so that what a script checked is what it loads. */
void library_keep_files(void);

/* As library_read, but always from the disk, even after library_keep_files. */
bool library_read_unkept(const char *path, struct catalog_style style, struct catalog *catalog,
                         struct error *error);

/* Whether there is such a file, or one that was read and kept. */
bool library_has_file(const char *path);

/* Adds the BDF file's characters to the font, unless `path` is NULL. */
bool library_open(struct font *font, const char *path, struct error *error);
