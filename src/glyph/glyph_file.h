/* Glyphs from whatever a glyph editor, a tutorial or a font saved. */
#pragma once

#include "glyph/catalog.h"

#define GLYPH_FILE_LIMIT (16 * MIB)

/* Fills the catalog from its content, which tells the format. On success it has an entry. */
bool glyph_file_parse(struct catalog *catalog, struct error *error);
