/*
 * Finds the glyphs in any text. Row values come in a list, which brackets enclose (finder.c), or in
 * a run of lines that are alike (runs.c). Each gets the nearest name, and any slot that a key
 * beside it or a call (calls.c) gives.
 */
#pragma once

#include "glyph/calls.h"
#include "glyph/rows.h"

/* One line, or one statement, outside any list. */
struct statement {
    struct rows rows;
    struct span lead;  /* the last word before the values: a directive, a function or an array */
    struct span label; /* a word at the left margin */
    bool is_code;      /* it has brackets or an =, so a semicolon starts no comment */
    bool assigns;
    bool is_picture;
};

/* Statements in a row that have the same lead. */
struct run {
    struct statement all;
    struct span name;
    unsigned last_line;
    unsigned gap; /* in lines, between its first two; 0 while there is one */
};

/* A section of a config file, or an item of a list of settings. */
struct record {
    struct span name;
    int slot; /* which awaits its glyph */
    size_t first_entry;
};

struct finds {
    struct catalog *catalog;
    struct symbols symbols;
    struct calls calls;
    struct record record;
    size_t short_lists;
    bool ended; /* so even a few numbers are worth a message */
    struct statement statement;
    struct run run;
};

/* Enters the glyphs in the catalog, and makes them the newest members. */
void finder_add(struct finds *finds, struct rows *rows, struct glyph_entry model);

void runs_take(struct finds *finds, const struct lexeme *lexeme, struct literal literal);
void runs_end_statement(struct finds *finds);
void runs_end(struct finds *finds);
