#include "live/metronome.h"

#include "base/wait.h"

#define LEAST_GAP_NS (2 * MS)

uint64_t live_next_time(uint64_t due_ns, uint64_t interval_ns)
{
    return max_u64(due_ns + interval_ns, clock_now_ns() + LEAST_GAP_NS);
}

void metronome_wind(struct metronome *self)
{
    if (!self->due_ns)
        self->due_ns =
            live_next_time(self->last_ns ? self->last_ns : clock_now_ns(), self->step_ns);
}

void metronome_reset(struct metronome *self)
{
    self->due_ns = self->last_ns = 0;
}

uint64_t metronome_wake_ns(const struct metronome *self, bool may_pause)
{
    const uint64_t look_ns =
        self->noted_ns + min_u64(LIVE_PEEK_NS, self->step_ns / 4 + LEAST_GAP_NS);
    if (!self->due_ns)
        return WAIT_FOR_EVER;
    return self->paused ? look_ns : may_pause ? min_u64(look_ns, self->due_ns) : self->due_ns;
}

void metronome_note(struct metronome *self, bool paused)
{
    const uint64_t now_ns = clock_now_ns();
    if (self->paused && self->due_ns)
        self->due_ns += now_ns - self->noted_ns;
    self->paused = paused;
    self->noted_ns = now_ns;
}

bool metronome_strikes(struct metronome *self)
{
    if (!self->due_ns || clock_now_ns() < self->due_ns)
        return false;
    self->last_ns = self->due_ns;
    self->due_ns = 0;
    return true;
}
