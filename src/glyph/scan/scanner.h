/*
 * What the scanner's files share. Each calls only those after it:
 *
 *   scan.c            hands each token to one of the others
 *   bracketed_rows.c  finds row values between brackets
 *   declarations.c    finds the names, constants and slot keys around them
 *   bare_rows.c       finds row values on a run of lines that are alike
 *   slot_calls.c      finds the calls that give a glyph its slot
 *   finds.c           enters the glyphs in the catalog
 */
#pragma once

#include "glyph/scan/rows.h"
#include "glyph/scan/slot_calls.h"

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
    struct slot_calls calls;
    struct record record;
    size_t short_lists;
    uint32_t branch; /* as conditions_branch gives it */
    bool ended;      /* so even a few numbers are worth a message */
    struct statement statement;
    struct run run;
};

#define MAX_DEPTH 24

#define WIDE_TYPES "int long short float uint16_t uint32_t"
#define OTHER_TYPES "byte char uint8_t uint8 u8 unsigned const static PROGMEM __attribute__ new"
#define SLOT_KEYS "slot position location"
#define ROW_KEYS "data hd44780_data rows pattern bitmap"

enum group_kind { GROUP_BLOCK, GROUP_LIST, GROUP_CALL, GROUP_SUBSCRIPT };

/* What has been seen of one item, statement or argument. */
struct item {
    struct expression expression;
    struct span word;  /* the last */
    struct span label; /* what is before its = or : */
    struct span loop;  /* what is before its "in" */
    bool assigned;
    bool typed;
    bool wide;
    bool is_array;
    bool has_eight_rows; /* as it is declared */
    bool enumerates;
    bool unsure; /* it has a ?: or a >>, so its value is not the last number */
};

/* What a pair of brackets holds. */
struct group {
    enum group_kind kind;
    struct rows rows;
    struct rows dots; /* rows made of inner lists of five noughts and ones */
    struct call call;
    struct item item;
    struct span title; /* a string among the items */
    uint32_t first_member;
    unsigned next_enumerator;
    bool nested;
    bool is_bare_call; /* this line is a call with no brackets, as in Ruby and BASIC */
};

struct scanner {
    struct finds finds;
    struct lexer lexer;
    struct lexeme previous;
    struct group groups[MAX_DEPTH];
    size_t depth;
    size_t excess; /* brackets beyond MAX_DEPTH */
};

enum group_kind bracketed_rows_kind_of(const struct scanner *scanner, const struct lexeme *bracket);
void bracketed_rows_open(struct scanner *scanner, const struct lexeme *bracket);
void bracketed_rows_close(struct scanner *scanner, const struct lexeme *bracket);

/* The name of what is being declared, from the innermost brackets outwards. */
struct span declarations_nearest_name(const struct scanner *scanner);

/* The slot that a key, which may be a constant, or the one number before it gives to the list's
 * present item. */
int declarations_slot_key(const struct symbols *symbols, const struct group *group);

/* The program assigns to this name, so what it stood for is no longer known. */
void declarations_note_change(struct finds *finds, struct span name);

void declarations_end(struct scanner *scanner, struct group *group);
void declarations_end_line(struct scanner *scanner, struct group *group);
void declarations_take_value(struct scanner *scanner, struct group *group,
                             const struct lexeme *lexeme);
void declarations_take_mark(struct scanner *scanner, struct group *group,
                            const struct lexeme *mark);

void bare_rows_take(struct finds *finds, const struct lexeme *lexeme, struct literal literal);
void bare_rows_end_statement(struct finds *finds);
void bare_rows_end(struct finds *finds);
void bare_rows_begin_record(struct finds *finds, struct span name);

/* Enters the glyphs in the catalog, and notes them as the newest members of any enclosing array. */
void finds_add(struct finds *finds, struct rows *rows, struct glyph_entry model);
