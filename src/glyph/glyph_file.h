/* Glyphs and pictures from whatever a glyph editor, a paint program, a tutorial or a font saved. */
#pragma once

#include "glyph/catalog.h"

#define GLYPH_FILE_LIMIT (16 * MIB)

/* The limit for PICTURE_WHOLE, in the formats that are read a piece at a time. The largest PNG that
 * is allowed takes half of it. */
#define GLYPH_FILE_PICTURE_LIMIT (256 * MIB)

/* The content must have this much of the file to begin with, unless the file is shorter. */
#define GLYPH_FILE_PIECE (64 * KIB)

/* Fills the catalog from its content, which also tells the format. On success the catalog has at
 * least one entry. */
bool glyph_file_parse(struct catalog *catalog, struct error *error);
