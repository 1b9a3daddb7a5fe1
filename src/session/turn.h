/* Waiting for the adapter while other processes have it. */
#ifndef LCDCTL_SESSION_TURN_H
#define LCDCTL_SESSION_TURN_H

#include "port/port.h"
#include "session/setup.h"
#include "session/store.h"

struct turn {
    int lock;
    struct port *port;
};

bool turn_take(struct turn *turn, const struct setup *setup, const struct store *store,
               struct error *error);
bool turn_end(struct turn *turn, struct error *error);

/* Sleeps before another try. False if the deadline has passed or a signal is pending. */
bool turn_pause(uint64_t deadline_ns);

#endif
