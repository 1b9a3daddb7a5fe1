/* The calls by which a program puts its glyphs into slots, such as createChar(1, heart). */
#pragma once

#include "glyph/catalog.h"
#include "glyph/scan/expression.h"

#define CALL_ARGUMENTS 4

struct call {
    struct span callee;
    struct expression arguments[CALL_ARGUMENTS];
    size_t count;
    unsigned line;
};

struct slot_calls {
    struct catalog *catalog;
    const struct symbols *symbols;
    struct buffer waiting; /* calls whose argument is a name that may be defined further on */
    int address_slot;      /* the slot that the next rows after a Set CGRAM Address will go to */
    unsigned address_line;
};

/* Whether a function's name says that it defines a glyph, as createChar does. */
bool slot_calls_is_definer(struct span name);

void slot_calls_take(struct slot_calls *calls, const struct call *call);

/* If the program has just set a CGRAM address, returns the slot that `count` glyphs sent on this
 * line go to. Otherwise it returns NO_SLOT. */
int slot_calls_take_address(struct slot_calls *calls, unsigned line, size_t count);

/* At the end of the text, takes the waiting calls. A glyph that is still unknown is entered as
 * computed. */
void slot_calls_finish(struct slot_calls *calls);
