#include "base/interrupt.h"
#include "cli/context.h"
#include "cli/output.h"
#include "live/child.h"
#include "live/live.h"

#define LEAST_LIMIT_NS (3 * SECOND)

struct watch {
    struct live live;
    char **command;
    struct textbox *box;
    uint64_t interval_ns;
    uint64_t limit_ns;
    unsigned rounds;
};

static bool is_empty(const struct textbox *box)
{
    return !box->block.row_count && !box->block.line.length;
}

/* A run that fails and prints nothing leaves the last good output up. */
static bool take_turn(struct watch *watch, struct error *error)
{
    struct error trouble;
    textbox_restart(watch->box);
    const bool ran = child_run(watch->command, watch->limit_ns, watch->box, &trouble);
    if (interrupt_pending())
        return true;
    if (!ran)
        output_complain("%s", trouble.message);
    const bool readable = textbox_end(watch->box, &trouble);
    if (!readable)
        output_complain("%s", trouble.message);
    const bool shown = readable && (ran || !is_empty(watch->box));
    struct update update = shown ? live_text_update(watch->box) : (struct update){0};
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
    struct watch watch = {.live.client = context->client,
                          .command = context->cmdline->words,
                          .interval_ns = 2 * SECOND};
    const bool placed = context_option(context, OPT_ROW) || context_option(context, OPT_COL) ||
                        context_option(context, OPT_WIDTH);
    if (!context_duration(context, OPT_INTERVAL, &watch.interval_ns, error))
        return false;
    watch.limit_ns = max_u64(watch.interval_ns, LEAST_LIMIT_NS);
    if (!context_duration(context, OPT_LIMIT, &watch.limit_ns, error) ||
        !context_number(context, OPT_COUNT, 1, UINT32_MAX, &watch.rounds, error))
        return false;
    watch.box = context_textbox(context, placed ? TEXTBOX_FIRST_LINE : TEXTBOX_SCREEN, error);
    if (!watch.box)
        return false;
    watch.box->style.field.padded = true;
    const bool done = repeat(&watch, error);
    free(watch.box);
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
