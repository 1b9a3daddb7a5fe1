/* The self-test: finds which wire is wrong, by reading back. */
#pragma once

#include "session/session.h"

enum verdict { VERDICT_OK, VERDICT_FAULT, VERDICT_SKIPPED };

struct finding {
    const char *check;
    enum verdict verdict;
    char detail[sizeof((struct error *)0)->message];
};

struct suspect {
    enum line line;
    char condition[96];
};

struct diagnosis {
    struct finding findings[12];
    size_t finding_count;
    struct suspect suspects[2 * LINE_COUNT];
    size_t suspect_count;
    bool timed;
    struct timing measured; /* the short time is 0 where the bus is too slow to see it */
    struct timing suggested;
};

/* Fails only if the test could not be carried through; what it found is in `diagnosis`. */
bool doctor_run(const struct setup *setup, struct diagnosis *diagnosis, struct error *error);

bool diagnosis_is_sound(const struct diagnosis *diagnosis);
