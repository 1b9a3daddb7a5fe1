/* What the commands that read glyphs and pictures share. */
#pragma once

#include "cli/context.h"
#include "glyph/pick.h"

/* Reads how to take pictures: --tiles, --threshold and --invert. */
bool glyph_command_style(const struct context *context, struct catalog_style *style,
                         struct error *error);

/* Adds the glyphs of each source from argument `first` on: files, -, built-in names or row
 * values. */
bool glyph_command_gather(const struct context *context, size_t first, struct pick *pick,
                          struct error *error);
