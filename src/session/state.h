/* What one run remembers for the next. */
#ifndef LCDCTL_SESSION_STATE_H
#define LCDCTL_SESSION_STATE_H

#include "base/state_dir.h"
#include "port/port.h"
#include "screen/screen.h"

struct state {
    struct screen screen;
    uint32_t instance;
    bool unfinished; /* a run began to draw and did not get to the end */
    bool slow;       /* the controller is slower than its profile */
};

/* False, with `state` as new, if there is none that is whole and fits this panel. */
bool state_load(const struct state_dir *dir, const struct port *port,
                const struct geometry *geometry, struct state *state);

void state_save(const struct state_dir *dir, const struct port *port, struct state *state);

enum state_fault { STATE_MISSING, STATE_STALE, STATE_TRUNCATED, STATE_CORRUPT };

/* For `mock fault`. Stale state is whole, but from when the screen was blank. */
void state_damage(const struct state_dir *dir, const struct port *port, enum state_fault fault);

#endif
