/* Standard input as a source. */
#include <errno.h>
#include <unistd.h>

#include "base/wait.h"
#include "live/feed.h"

#define QUIET_NS (5 * MS)   /* the text is drawn once no input has come for this long */
#define FLOOD_NS (100 * MS) /* and at least this often while input keeps coming */

struct follower {
    struct feed feed;
    uint64_t since_ns; /* when the input that is waiting began to come; 0 if there is none */
};

static bool wait_for_input(struct live *live, void *data, uint64_t deadline_ns,
                           enum live_event *event, struct error *error)
{
    struct follower *self = data;
    enum live_flow flow = FLOW_PAUSED;
    if (wait_for_file(STDIN_FILENO, POLLIN,
                      self->since_ns ? clock_now_ns() + QUIET_NS : deadline_ns)) {
        const enum feed_result result = feed_read(&self->feed, STDIN_FILENO, error);
        self->since_ns = self->since_ns ? self->since_ns : clock_now_ns();
        if (result == FEED_FAILED)
            return false;
        if (result == FEED_TAKEN && clock_now_ns() - self->since_ns < FLOOD_NS) {
            *event = EVENT_MORE_COMING;
            return true;
        }
        flow = result == FEED_ENDED ? FLOW_ENDED : FLOW_RUNNING;
    }
    if (!self->since_ns)
        return true;
    self->since_ns = 0;
    if (flow == FLOW_ENDED)
        live_end_input(live);
    return feed_flush(&self->feed, flow, error);
}

bool live_follow(struct live *live, enum blank_input blank, struct error *error)
{
    struct follower follower = {0};
    feed_init(&follower.feed, live, false);
    follower.feed.blank = blank;
    const bool done =
        live_run(live, &(struct live_source){wait_for_input, &follower, .reruns = false}, error) &&
        feed_check_pick(&follower.feed, "the input", error) &&
        live_require_shown(live, "the input", error);
    feed_free(&follower.feed);
    return done;
}

bool live_read_value(struct live *live, struct error *error)
{
    struct feed feed;
    enum feed_result result = FEED_TAKEN;
    feed_init(&feed, live, !live->ops->keeps_samples);
    feed.blank = BLANK_SKIPPED;
    while (result == FEED_TAKEN && !feed_is_complete(&feed))
        if (wait_for_file(STDIN_FILENO, POLLIN, WAIT_FOR_EVER))
            result = feed_read(&feed, STDIN_FILENO, error);
    const bool done =
        result != FEED_FAILED && feed_flush(&feed, FLOW_ENDED, error) &&
        feed_check_pick(&feed, "the input", error) &&
        (live->loop.news == NEWS_CONTENT || live_require_shown(live, "the input", error));
    feed_free(&feed);
    return done;
}

bool live_read_screenful(struct textbox *box, uint64_t *ink, struct error *error)
{
    uint8_t chunk[4 * KIB];
    for (uint64_t until_ns = WAIT_FOR_EVER; clock_now_ns() < until_ns;) {
        if (!wait_for_file(STDIN_FILENO, POLLIN, until_ns))
            continue;
        const ssize_t got = read(STDIN_FILENO, chunk, sizeof chunk);
        if (got <= 0)
            return got == 0 ||
                   fail(error, ERROR_NO_INPUT, "cannot read the text: %s", strerror(errno));
        tokenizer_feed(&box->tokenizer, chunk, (size_t)got);
        *ink = hash_ink(*ink, chunk, (size_t)got);
        if (until_ns == WAIT_FOR_EVER && layout_block_is_full(&box->block))
            until_ns = clock_now_ns() + FLOOD_NS;
    }
    return true;
}
