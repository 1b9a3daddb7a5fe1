/* The faults that come between commands, and the evidence that each really happened. */
#pragma once

#include "mock/mock.h"
#include "tests/support/dice.h"

#define MOCK_FILE "soak.mock"

enum effect {
    HARMLESS,
    REPAIRS,
    INTERRUPTS,
    LOSES_STROBE,
    NEEDS_READS,
    /* The rest are not the mock's. */
    LOSES_STATE,
    PASSES_HOUR,
    SLEEPS_HOUR,
    REBOOTS,      /* and the LCD keeps its power */
    REBOOTS_DISK, /* and so does the state */
    FILLS_DISK,
    OMITS_GEOMETRY,
    OVERWRITES, /* another program does, while an alert or a page other than main is up */
};

struct hazard {
    const char *name;
    const char *argument;
    unsigned most; /* a random argument from 1 to this */
    enum effect effect;
};

#define HAZARDS 29

extern const struct hazard hazards[HAZARDS];

void hazard_inject(const char *name, const char *argument);

/* How often the mock's fault or quirk of that name has taken effect. */
unsigned hazard_effects(const char *name);

/* Removes, cuts or spoils the files, for 1, 2 or 3. True if there was any. */
bool hazard_damage_state(const char *pattern, unsigned how);

/* The machine, as tests/support/host.c has it. */
struct host {
    long awake_s;
    long asleep_s;
    long boot;
    long saves;
};

void hazard_set_host(const struct host *host);

/* Whether a save has failed since this was last asked. */
bool hazard_save_failed(void);
