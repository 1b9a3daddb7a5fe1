/*
 * How a command that moves its text, such as a marquee, learns that newer text has replaced it.
 *
 * Its claim is a named pipe in the state folder, whose name says which page and which cells it is
 * for. A run that covers those cells with text opens the pipe, closes it and removes it. The reader
 * then has a hang-up, which ends its wait. That needs no room on the disk, and no field of the
 * state.
 */
#pragma once

#include "base/state_dir.h"
#include "screen/screen.h"

/* One page of one display. */
struct claim_page {
    const struct state_dir *dir;
    const char *state_file;
    const char *name;
};

struct claim {
    struct cell_run cells;
    bool held;
    bool lost; /* as claim_check last found */
    int fd;
    char name[64];
};

/* Drops the claim if it is held, and makes it anew. On failure it sets errno. */
bool claim_make(struct claim *claim, const struct claim_page *page);

/* Brings `lost` up to date. */
void claim_check(struct claim *claim);

void claim_drop(struct claim *claim, const struct state_dir *dir);

/* Ends each claim whose cells the commit has all written. Unless `blanks_count`, it must have put
 * text in one of them. */
void claim_end_covered(const struct claim_page *page, const struct commit *commit,
                       bool blanks_count);
