/* Times the steps of a live command. */
#pragma once

#include <stdbool.h>

#include "base/util.h"

/* How often a command reads the state file, if it has to notice a change there. */
#define LIVE_PEEK_NS (200 * MS)

struct metronome {
    uint64_t step_ns; /* 0 while it stands still */
    uint64_t due_ns;  /* 0 until the next step has been timed */
    uint64_t last_ns; /* when the last step was due; 0 to time the next from now */
    bool paused;      /* time has not counted since `noted_ns` */
    uint64_t noted_ns;
};

/* When the next of a series of events is due, if the last was due at `due_ns`. That is always a
 * little after now, so that other runs get a turn at the adapter. */
uint64_t live_next_time(uint64_t due_ns, uint64_t interval_ns);

/* Times the next step, unless that has been done. */
void metronome_wind(struct metronome *self);

void metronome_reset(struct metronome *self);

/* When to call metronome_note and metronome_strikes next; or WAIT_FOR_EVER. If it `may_pause`, that
 * is several times in each step. */
uint64_t metronome_wake_ns(const struct metronome *self, bool may_pause);

/* Says whether time counts from now on. */
void metronome_note(struct metronome *self, bool paused);

/* Returns true once for each step that is due. */
bool metronome_strikes(struct metronome *self);
