/* Text on its way to the whole screen or to one field, with the text options applied. */
#pragma once

#include "screen/layout.h"
#include "session/notes.h"
#include "text/tokenizer.h"

enum textbox_target {
    TEXTBOX_SCREEN,
    TEXTBOX_FIRST_LINE, /* further lines are clipped */
    TEXTBOX_LAST_LINE,  /* each line replaces the one before */
    TEXTBOX_OWN_SINK,
};

struct textbox_style {
    const struct charset *charset;
    struct geometry geometry;
    struct row_span rows; /* the rows to use in place of the whole screen */
    struct field field;
    enum align align;
    bool escapes;
    bool wrap;
    bool strict;
    error_notify *notify; /* reports clipped and substituted text; or NULL */
    struct notes *notes;  /* may be NULL */
    /* What the note about clipped text advises; NULL if the text is meant to be clipped. */
    const char *clip_advice;
};

struct textbox {
    struct textbox_style style;
    enum textbox_target target;
    struct tokenizer tokenizer;
    struct block block; /* a field uses only its line */
    bool line_ended;
    uint64_t clipped;
    uint64_t told_clipped;
    uint64_t told_substituted;
};

/* With TEXTBOX_OWN_SINK, set `tokenizer.sink` afterwards. */
void textbox_init(struct textbox *box, const struct textbox_style *style,
                  enum textbox_target target);

/* Empties the box for another text. */
void textbox_restart(struct textbox *box);

/* Adds the words, with spaces between them. */
void textbox_add_words(struct textbox *box, char *const *words, size_t count);

/* Adds texts that each begin a row, to a box for the whole screen. */
void textbox_add_rows(struct textbox *box, char *const *rows, size_t count);

/* Refuses a bad escape, and loss under --strict; otherwise it reports and notes the loss. */
bool textbox_check(struct textbox *box, struct error *error);

/* Finishes the text, and checks it. */
bool textbox_end(struct textbox *box, struct error *error);

/* Makes this the box's whole text, laid out by its present style, and checks it. */
bool textbox_take(struct textbox *box, const char *text, struct error *error);

/* Draws the box, which is `data`. It can be an update's `edit`. */
void textbox_draw(struct screen *screen, void *data);

static inline struct cell_run textbox_field_cells(const struct textbox *box)
{
    const struct field *field = &box->style.field;
    return (struct cell_run){field->row * box->style.geometry.cols + field->col, field->width};
}
