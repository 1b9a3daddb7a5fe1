/* The self-test: finds which wire is wrong, by reading back. */
#pragma once

#include "port/advice.h"
#include "session/session.h"

enum verdict { VERDICT_OK, VERDICT_FAULT, VERDICT_SKIPPED };

struct finding {
    const char *check;
    enum verdict verdict;
    char detail[sizeof((struct error *)0)->message];
};

/* A wire that can be blamed: an enum line, or USE_LAMP and an enum lamp. */
typedef unsigned wire_id;

enum { WIRE_COUNT = USE_GROUND };

struct suspect {
    wire_id wire;
    char condition[64 + sizeof(struct advice)];
};

/* Why the glass may look dead, or not show main, though nothing is wrong. */
struct darkness {
    bool display_off;
    bool light_off;
    bool alerting;
    char alert_name[PAGE_NAME_LIMIT + 1]; /* of the top alert; it may be empty */
    char front[PAGE_NAME_LIMIT + 1];      /* the page in front */
};

struct diagnosis {
    struct finding findings[12];
    size_t finding_count;
    struct suspect suspects[WIRE_COUNT];
    size_t suspect_count;
    bool crossed; /* the suspects are proved, since the LCD worked with their pins exchanged */
    struct darkness darkness;
    bool timed;
    struct timing measured;  /* the short time is 0 where the bus is too slow to see it */
    bool slow;               /* the controller was still busy after one of the times in force */
    struct timing suggested; /* unless it is slow, these are no longer than the times in force */
};

/* Fails only if the test could not be carried through; what it found is in `diagnosis`. */
bool doctor_run(const struct setup *setup, struct diagnosis *diagnosis, struct error *error);

bool diagnosis_is_sound(const struct diagnosis *diagnosis);
