/* Plans the fewest bytes that take the controllers from what they hold to what they should hold. */
#pragma once

#include "hd44780/panel.h"

struct paint {
    const struct image *targets; /* one for each controller; unknown parts are left alone */
    /* One for each controller: cells to write even if they seem to be right. */
    const struct address_set *stale;
    uint8_t animated_slots; /* slots that may be redefined while cells show them */
    bool clears;            /* the plan begins with Clear Display */
    struct read_back read_back;
};

/* Makes the plans and queues them. Nothing is sent for certain until panel_finish. */
void paint_panel(struct panel *panel, const struct paint *paint);
