/* Recognises terminal control sequences: ECMA-48's, and Linux charlcd's. A few of them act, and the
 * rest are dropped. */
#pragma once

#include "screen/cell.h"

enum ansi_state {
    ANSI_TEXT,
    ANSI_ESCAPE,
    ANSI_INTERMEDIATE,
    ANSI_PARAMETERS,
    ANSI_STRING,
    ANSI_CHARLCD,
    ANSI_CHARLCD_DIGITS,
};

struct ansi {
    enum ansi_state state;
    unsigned parameter; /* 99 if it is not one small number */
    bool bare;          /* the sequence has no parameter yet */
    bool homed;         /* the last sequence moved the cursor to the top left */
};

/* Returns true if the character belongs to a sequence. One that is never closed ends with its line.
 * When a sequence ends, `action` is set to what it does, or to TOKEN_CELL for nothing. */
bool ansi_swallows(struct ansi *ansi, uint32_t character, enum token_kind *action);
