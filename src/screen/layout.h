/* Lines of text fitted into fields and rows. */
#pragma once

#include "screen/screen.h"

#define LINE_MAX_CELLS 1024

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

struct text_line {
    struct cell cells[LINE_MAX_CELLS];
    unsigned length;
    unsigned column;
    uint64_t overflow; /* characters, other than spaces, that found no room */
};

void layout_line_reset(struct text_line *line);

/* Adds a token to the line. It must not be a newline. */
void layout_line_put(struct text_line *line, const struct token *token);

/* Part of a row. */
struct field {
    unsigned row;
    unsigned col;
    unsigned width;
    bool padded; /* if not, only the text's own cells are written */
};

unsigned layout_offset(enum align align, unsigned length, unsigned width);

/* How many characters, other than spaces, do not fit in `width`. */
uint64_t layout_line_clipped(const struct text_line *line, unsigned width);

/* Writes the cells into the field, and leaves the cursor after them. */
void layout_field(struct screen *screen, const struct field *field, const struct cell *cells,
                  unsigned length, enum align align);

/* As layout_field, but it always pads the field, and leaves the cursor where it was. */
void layout_widget(struct screen *screen, const struct field *field, const struct cell *cells,
                   unsigned length, enum align align);

/* Rows next to each other, from 0. A count of 0 stands for the whole screen. */
struct row_span {
    unsigned first;
    unsigned count;
};

/* Blanks the rows, so that text which scrolls in them starts again. For the whole screen, it calls
 * screen_clear. */
void layout_clear(struct screen *screen, struct row_span rows);

struct text_row {
    struct cell cells[MAX_COLS];
    unsigned length;
};

uint64_t layout_rows_hash(const struct text_row *rows, unsigned count);

/* Clears the span, and writes that many rows from its top. */
void layout_rows(struct screen *screen, const struct text_row *rows, unsigned count,
                 struct row_span span, enum align align);

/* Collects text for the whole screen: a row for each line, or wrapped at words. */
struct block {
    struct geometry geometry;
    bool wrap;
    struct text_line line;
    struct text_row rows[MAX_ROWS];
    /* To collect more rows than the geometry has, set these after layout_block_init. The rows then
     * go there, and only layout_block_put and layout_block_end may be used. */
    struct text_row *store;
    unsigned capacity;
    unsigned row_count;
    uint64_t clipped;
};

void layout_block_init(struct block *block, const struct geometry *geometry, bool wrap);
void layout_block_put(void *block, const struct token *token);
void layout_block_end(struct block *block);

/* Both take an unfinished last line into account. A block is full if more text would not show. */
bool layout_block_is_full(const struct block *block);
uint64_t layout_block_hash(const struct block *block);
void layout_block(struct screen *screen, const struct block *block, struct row_span rows,
                  enum align align);
