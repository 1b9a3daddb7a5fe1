/* The shortest safe way from what the controllers hold to what they should. */
#pragma once

#include "hd44780/panel.h"

enum proof {
    PROOF_ADDRESS, /* the address counter after each stretch of writes */
    PROOF_SAMPLE,  /* also the last cell written */
    PROOF_ALL,     /* also every cell written */
};

struct paint {
    const struct image *targets;     /* one for each controller; unknown parts are left alone */
    const struct address_set *stale; /* likewise: to be written even if they seem to be right */
    uint8_t animated_slots;          /* may be redefined while cells show them */
    enum proof proof;
    bool probe_follows; /* nothing else is sent until the controllers have been probed again */
};

/* Queues the instructions and their checks. */
void paint_panel(struct panel *panel, const struct paint *paint);
