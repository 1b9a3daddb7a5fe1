/*
 * The scanner finds glyphs in a program or a config file, in any language. It does not parse the
 * language. It reads the tokens once, and looks for lists of seven or eight small numbers, for the
 * names near them, and for the calls that load them into slots. Given
 *
 *     byte heart[8] = {0, 10, 31, 31, 14, 4, 0, 0};
 *     int pins[] = {12, 11, 5, 4, 3, 2, 7, 8};
 *     lcd.createChar(1, heart);
 *
 * it enters both lists in the catalog: `heart` as RANK_LIKELY, and `pins` as RANK_UNLIKELY because
 * of its type and its name. At the call, `heart` rises to RANK_USED and gets slot 1. pick.c later
 * loads only the entries with the highest rank.
 *
 * This header is what the scanner's files share. Each calls only those after it:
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
    struct span label; /* a word at the left margin, as an assembler's label is */
    bool is_code;      /* it has a ( or an =, so a semicolon in it starts no comment */
    bool assigns;
    bool is_picture;
};

/* Statements that follow each other and have the same `lead`. `all` holds their values together. */
struct run {
    struct statement all;
    struct span name;
    unsigned last_line;
    unsigned gap; /* how many lines apart its first two statements are; 0 while it has only one */
};

/* The section of a config file, or the item of a list of settings, that is being read. */
struct record {
    struct span name;
    int slot; /* a slot that it has named, and that awaits its glyph; or NO_SLOT */
    size_t first_entry;
};

/* What has been found so far. */
struct finds {
    struct catalog *catalog;
    struct symbols symbols;
    struct slot_calls calls;
    struct record record;
    size_t short_lists;
    uint32_t branch; /* the branch of an #if that is being read, as conditions_branch gives it */
    /* The text has ended. If it had no glyph, even a short list of numbers is then reported. */
    bool ended;
    struct statement statement;
    struct run run;
};

#define MAX_DEPTH 24

#define WIDE_TYPES "int long short float uint16_t uint32_t"
#define OTHER_TYPES "byte char uint8_t uint8 u8 unsigned const static PROGMEM __attribute__ new"
#define SLOT_KEYS "slot position location"
#define ROW_KEYS "data hd44780_data rows pattern bitmap"

/* What brackets are round: statements, a list of values, a call's arguments, or an index. */
enum group_kind { GROUP_BLOCK, GROUP_LIST, GROUP_CALL, GROUP_SUBSCRIPT };

/* What has been seen so far of one item of a list, one statement or one argument. */
struct item {
    struct expression expression;
    struct span word;  /* the last name or string in it */
    struct span label; /* the name before its = or : */
    struct span loop;  /* a loop's variable: the name before its "in" */
    bool assigned;
    bool typed;
    bool wide;
    bool is_array;
    bool has_eight_rows; /* it is declared with [8] */
    bool enumerates;
    bool unsure; /* it has a ?: or a >>, so its value cannot be worked out */
};

/* What has been seen so far inside one pair of brackets. */
struct group {
    enum group_kind kind;
    struct rows rows;
    struct rows dots; /* rows that are written as inner lists of five 0s and 1s */
    struct call call;
    struct item item;
    struct span title; /* a string among the items, which may be the glyph's name */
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
    size_t excess; /* how many brackets are open beyond MAX_DEPTH */
};

enum group_kind bracketed_rows_kind_of(const struct scanner *scanner, const struct lexeme *bracket);
void bracketed_rows_open(struct scanner *scanner, const struct lexeme *bracket);
void bracketed_rows_close(struct scanner *scanner, const struct lexeme *bracket);

/* The name of what is being declared, from the innermost brackets outwards. */
struct span declarations_nearest_name(const struct scanner *scanner);

/* The slot that a list gives to its present item: by a key as in {2: heart}, which may be a named
 * constant, or by one number before it as in (2, heart). NO_SLOT if there is none. */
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

/* Enters a list's glyphs in the catalog. It also appends them to the symbols' members, so that any
 * array round them can stand for them. */
void finds_add(struct finds *finds, struct rows *rows, struct glyph_entry model);
