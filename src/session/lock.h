/* Waiting for the adapter while other processes have it. */
#pragma once

#include "base/state_dir.h"
#include "port/port.h"
#include "session/setup.h"

struct lock {
    int fd;
    struct port *port;
};

/* Opens the port, and waits up to the setup's timeout for it. With NULL for `dir`, it does not
 * queue behind other runs that are waiting. */
bool lock_take(struct lock *lock, const struct setup *setup, enum purpose purpose,
               const struct state_dir *dir, struct error *error);
bool lock_release(struct lock *lock, struct error *error);

/* Sleeps before another try. False if the deadline has passed or a signal is pending. */
bool lock_pause(uint64_t deadline_ns);
