/* Glyphs and pictures from whatever a glyph editor, a paint program, a tutorial or a font saved. */
#pragma once

#include "glyph/catalog.h"

#define GLYPH_FILE_LIMIT (16 * MIB)

/* For PICTURE_WHOLE, of the formats that are not held whole. The largest PNG takes half of it. */
#define GLYPH_FILE_PICTURE_LIMIT (256 * MIB)

/* The content must have this much of the file to begin with, unless the file is shorter. */
#define GLYPH_FILE_PIECE (64 * KIB)

/* Fills the catalog from its content, which tells the format. On success it has an entry. */
bool glyph_file_parse(struct catalog *catalog, struct error *error);
