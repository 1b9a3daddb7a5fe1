/* Getting the controllers in step with the bus, and telling whether they are. */
#pragma once

#include "hd44780/panel.h"

enum patience {
    PATIENCE_ROUTINE, /* nothing is known to be wrong, so the display must not blink for it */
    PATIENCE_DATASHEET,
    PATIENCE_SLOW_CLONE, /* waits as if the controller were many times slower than its profile */
};

/* Reset by instruction. It works from any state, and leaves the RAM alone. */
void sync_reset(struct panel *panel, enum patience patience);

/* An address that only a controller which is in step gives back, unlike `address`. */
hd_address sync_marker(hd_address address);

/* The counter proves an address set only if that changes it. Any other must go by a marker. */
bool sync_needs_marker(const struct panel *panel, const struct image *image, hd_address address);

/* After a reset: proves that the controllers answer, before anything is read from RAM. */
bool sync_prove(struct panel *panel, struct error *error);

enum health {
    HEALTH_SOUND,
    HEALTH_MOVED, /* in step, but the address counter is not where the image has it */
    HEALTH_LOST,
};

/* Examines the controllers without changing what they show. `found` is the status that each gave
 * first. */
bool sync_probe(struct panel *panel, enum health *health, uint8_t found[MAX_CONTROLLERS],
                struct error *error);
