/* A source with no input, for a command that only waits, and must notice changes to the state
 * meanwhile. */
#include "base/wait.h"
#include "live/live.h"

#define PEEK_NS (200 * MS)

struct waiter {
    const struct live *live;
    pages_test *is_well;
};

static bool is_as_left(const struct pages *pages, const void *data)
{
    const struct waiter *self = data;
    return !footing_is_lost(&self->live->footing, pages) && self->is_well(pages, self->live);
}

/* Sleeps a little, and asks for a frame if the state has changed. After a frame that failed it asks
 * for none, since the next try is planned already. */
static enum source_state wait_and_peek(struct live *live, void *data, uint64_t deadline_ns,
                                       struct error *error)
{
    if (!client_sleep(live->client, min_u64(deadline_ns, clock_now_ns() + PEEK_NS), error))
        return SOURCE_FAILED;
    return live->trouble.kind != ERROR_NONE || clock_now_ns() >= deadline_ns ||
                   state_peek(&live->client->state_file, is_as_left, data)
               ? SOURCE_QUIET
               : SOURCE_FRAME_DUE;
}

bool live_keep_watch(struct live *live, pages_test *is_well, struct error *error)
{
    live->ended = true;
    return live_run(live, wait_and_peek, &(struct waiter){live, is_well}, error);
}
