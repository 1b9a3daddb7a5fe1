/* What the glyph commands share. */
#pragma once

#include "cli/context.h"
#include "glyph/pick.h"

/* How to read pictures, from --tiles and --invert. */
struct catalog_style glyph_command_style(const struct context *context);

/* Adds the glyphs of each source from argument `first` on: files, -, built-in names or row
 * values. */
bool glyph_command_gather(const struct context *context, size_t first, struct pick *pick,
                          struct error *error);
