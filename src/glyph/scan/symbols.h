/* What a program's names stand for, as far as it has been read. */
#pragma once

#include "base/buffer.h"
#include "base/span.h"

/* A bank is the glyphs that one name stands for, as a range of `members`. */
struct bank {
    uint32_t first;
    uint32_t count;
    bool flat; /* they are one array of rows, so an index counts rows and not glyphs */
};

enum symbol_kind {
    SYMBOL_VARIABLE,
    SYMBOL_CONSTANT,
    SYMBOL_BANK,
    /* A copy of a glyph, or a loop's variable that is each glyph of the bank in turn. */
    SYMBOL_MEMBER,
};

struct symbol {
    struct span name;
    enum symbol_kind kind;
    /* A constant's value. For a loop's variable, it is the number that the loop counts from. */
    uint16_t value;
    struct bank bank;
};

struct symbols {
    void *tree; /* the root, for tsearch */
    /* Indexes into the catalog, in the order in which glyphs were found or listed. */
    struct buffer members;
};

/* What the name stands for. One that is not known is a variable. */
struct symbol symbols_find(const struct symbols *symbols, struct span name);
void symbols_set(struct symbols *symbols, struct symbol symbol);

void symbols_add_member(struct symbols *symbols, uint32_t entry);
uint32_t symbols_member(const struct symbols *symbols, size_t index);

static inline uint32_t symbols_member_count(const struct symbols *symbols)
{
    return (uint32_t)(symbols->members.size / sizeof(uint32_t));
}

void symbols_free(struct symbols *symbols);
