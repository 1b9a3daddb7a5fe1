/* Glyphs from whatever a glyph editor, a tutorial or a font saved. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "screen/cell.h"

#define GLYPH_FILE_LIMIT (16 * MIB)

#define GLYPH_SET_LIMIT 1024

struct glyph_set {
    struct bitmap glyphs[GLYPH_SET_LIMIT];
    unsigned count;
    unsigned room;
};

struct glyph_source {
    const char *label;      /* for messages */
    const char *characters; /* which to take from a BDF font; or NULL */
    struct glyph_set *set;  /* added to */
    struct error *error;
};

/* Tells the format by the content, which it uses up. */
bool glyph_file_parse(const struct glyph_source *source, struct buffer *content);

/* `line` is 0 where there is none to name. */
bool glyph_add(const struct glyph_source *source, unsigned line, const struct bitmap *glyph);
