/* What the painter wants one controller to be sent. */
#pragma once

#include <stddef.h>

#include "hd44780/instruction.h"

/* The most steps in a plan. Each of the 192 cells of RAM may be written twice, with an address set
 * before each write. The rest is for shifts and settings. */
#define PLAN_MAX_STEPS (192 * 4 + 128)

struct step {
    bool is_data; /* or else an instruction */
    uint8_t byte;
};

/* A plan has settings and shifts first, then data, and then settings again. */
struct plan {
    struct step steps[PLAN_MAX_STEPS];
    size_t count;
    bool rewrites;      /* some cell may be written twice */
    bool places_cursor; /* the address counter must end where the steps leave it */
    bool shows_cursor;
};

/* How much is read back, on a panel that can be read. */
enum proof {
    PROOF_ADDRESS, /* the address counter after each run of writes to consecutive addresses */
    PROOF_SAMPLE,  /* also the last cell written */
    PROOF_ALL,     /* also every cell written */
};

struct read_back {
    enum proof proof;
    /* The controllers will be probed before anything else is sent, so a last check may wait for
     * that. */
    bool probe_follows;
};
