/*
 * Notes: what a command that succeeds tells a person who might not notice it, with the cure. A note
 * waits until the command's work is on the glass, so that one which fails prints only its error.
 * Each kind is told at most once.
 */
#pragma once

#include "screen/pages.h"

enum note {
    NOTE_CUT_OFF,
    NOTE_HIDDEN,
    NOTE_AS_TYPED,
    NOTE_EMPTY_SLOT,
    NOTE_SEVEN_ROWS,
    NOTE_SEVERAL_LINES,
    NOTE_UNKNOWN_UNIT,
    NOTE_WORD_FOR_OPTION,
    NOTE_COUNT
};

struct notes {
    char waiting[NOTE_COUNT][256];
    bool told[NOTE_COUNT];
    /* Text has named these slots by number; there is a bit for each. */
    uint8_t named_slots;
    /* If digits follow a slot's number, as in \337, the code that they all spell in octal;
     * otherwise 0. */
    uint8_t octal_code;
};

/* Does nothing if `notes` is NULL, or has one of this kind already. */
void notes_add(struct notes *notes, enum note kind, const char *format, ...) PRINTF_LIKE(3, 4);

/* Adds the notes that depend on the pages, or withdraws those that no longer hold, as a later line
 * of a batch may bring about. `wrote_main` says that main was written with no --page. */
void notes_review(struct notes *notes, const struct pages *pages, bool wrote_main);

void notes_tell(struct notes *notes, error_notify *notify);
