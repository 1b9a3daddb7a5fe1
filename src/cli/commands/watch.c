#include <stdlib.h>

#include "base/interrupt.h"
#include "cli/child.h"
#include "cli/live.h"
#include "cli/output.h"

#define LEAST_LIMIT_NS (3 * SECOND)

struct watch {
    struct live live;
    struct draft *draft;
    uint64_t interval_ns;
    uint64_t limit_ns;
    unsigned rounds;
};

static bool is_empty(const struct draft *draft)
{
    return !draft->block.row_count && !draft->block.line.length;
}

/* A run that fails and prints nothing leaves the last good output up. */
static bool take_turn(struct watch *watch, struct error *error)
{
    struct error trouble;
    draft_restart(watch->draft);
    const bool ran =
        child_run(watch->live.context->cmdline->words, watch->limit_ns, watch->draft, &trouble);
    if (interrupt_pending())
        return true;
    if (!ran)
        output_complain("%s", trouble.message);
    const bool readable = draft_end(watch->draft, &trouble);
    if (!readable)
        output_complain("%s", trouble.message);
    const bool shown = readable && (ran || !is_empty(watch->draft));
    struct update update = shown ? draft_update(watch->draft) : (struct update){0};
    update.loose_cursor = true;
    return live_frame(&watch->live, &update, error);
}

static bool repeat(struct watch *watch, struct error *error)
{
    bool going = true;
    uint64_t next_ns = clock_now_ns();
    /* For the whole watch, so that a signal does not leave the command running. */
    interrupt_defer();
    for (uint64_t round = 1; going && !watch->live.last && interrupt_sleep_until(next_ns);
         round++) {
        watch->live.last = round == watch->rounds;
        going = take_turn(watch, error);
        next_ns = live_next_frame(next_ns, watch->interval_ns);
    }
    interrupt_allow();
    return going && live_end(&watch->live, error);
}

static bool run(struct context *context, struct error *error)
{
    struct watch watch = {.live.context = context, .interval_ns = 2 * SECOND};
    const bool placed = context_option(context, OPT_ROW) || context_option(context, OPT_COL) ||
                        context_option(context, OPT_WIDTH);
    if (!context_duration(context, OPT_INTERVAL, &watch.interval_ns, error))
        return false;
    watch.limit_ns = max_u64(watch.interval_ns, LEAST_LIMIT_NS);
    if (!context_duration(context, OPT_LIMIT, &watch.limit_ns, error) ||
        !context_number(context, OPT_COUNT, 1, UINT32_MAX, &watch.rounds, error))
        return false;
    watch.draft = draft_new(context, placed ? DRAFT_FIRST_LINE : DRAFT_SCREEN, error);
    if (!watch.draft)
        return false;
    watch.draft->field.padded = true;
    const bool done = repeat(&watch, error);
    free(watch.draft);
    return done;
}

const struct command command_watch = {
    .name = "watch",
    .arguments = "-- COMMAND [ARG...]",
    .summary = "Show a command's output again and again. Runs no shell.",
    .example = "lcdctl watch -n 1 --count 2 -- date +%T",
    .options = OPTIONS_FIELD | OPTION(OPT_ALIGN) | OPTION(OPT_ESCAPES) | OPTION(OPT_WRAP) |
               OPTION(OPT_INTERVAL) | OPTION(OPT_COUNT) | OPTION(OPT_LIMIT),
    .least = 1,
    .most = ANY_NUMBER,
    .flags = COMMAND_NOT_IN_BATCH | COMMAND_WRAPS_ANOTHER,
    .run = run,
};
