#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/clock.h"
#include "cli/live.h"
#include "cli/typist.h"

#define QUIET_MS 5          /* with no more input, the text is drawn */
#define FLOOD_NS (100 * MS) /* and this often while input keeps coming */
#define TICK_MS 1000

struct printer {
    struct draft *draft;
    struct typist *typist; /* NULL with --row */
    struct live live;
    bool fresh; /* there is text that the screen does not have yet */
};

static struct update update_of(const struct printer *printer)
{
    return printer->typist ? typist_update(printer->typist) : draft_update(printer->draft);
}

static bool finish_text(struct printer *printer, struct error *error)
{
    reader_end(&printer->draft->reader);
    if (printer->typist)
        typist_end(printer->typist);
    return draft_check(printer->draft, error);
}

static bool draw(struct printer *printer, struct error *error)
{
    struct update update = printer->fresh ? update_of(printer) : (struct update){0};
    if (!draft_check(printer->draft, error) || !live_frame(&printer->live, &update, error))
        return false;
    printer->fresh = printer->fresh && !update.kept;
    if (update.kept && printer->typist)
        typist_clear(printer->typist);
    return true;
}

static bool follow_input(struct printer *printer, struct error *error)
{
    uint64_t since_ns = 0; /* when the input that is waiting began to come */
    for (bool ended = false; !ended;) {
        struct pollfd input = {STDIN_FILENO, POLLIN, 0};
        const bool arrived = poll(&input, 1, since_ns ? QUIET_MS : TICK_MS) > 0;
        if (arrived && !draft_read(printer->draft, STDIN_FILENO, &ended, error))
            return false;
        if (arrived && !since_ns)
            since_ns = clock_now_ns();
        if (ended || (arrived && clock_now_ns() - since_ns < FLOOD_NS))
            continue;
        if (!arrived && since_ns)
            reader_pause(&printer->draft->reader);
        printer->fresh = printer->fresh || since_ns;
        if ((printer->fresh || live_is_due(&printer->live)) && !draw(printer, error))
            return false;
        since_ns = 0;
    }
    printer->fresh = printer->live.last = true;
    return finish_text(printer, error) && draw(printer, error) && live_end(&printer->live, error);
}

static bool print_words(struct context *context, struct printer *printer, struct error *error)
{
    struct update update = update_of(printer);
    draft_add_words(printer->draft);
    return finish_text(printer, error) && context_update(context, &update, error);
}

static bool run(struct context *context, struct error *error)
{
    const bool piped = !context->cmdline->count;
    const bool placed = context_option(context, OPT_ROW);
    if (!placed && (context_option(context, OPT_COL) || context_option(context, OPT_WIDTH)))
        return fail(error, ERROR_USAGE, "--col and --width need --row");
    if (piped && !context_require_input(context, error))
        return false;
    struct printer printer = {.live.context = context};
    printer.draft = draft_new(context,
                              !placed ? DRAFT_OWN_SINK
                              : piped ? DRAFT_LAST_LINE
                                      : DRAFT_FIRST_LINE,
                              error);
    if (!printer.draft)
        return false;
    printer.typist = placed ? NULL : typist_new(context, printer.draft);
    const bool done = piped ? follow_input(&printer, error) : print_words(context, &printer, error);
    free(printer.typist);
    free(printer.draft);
    return done;
}

const struct command command_print = {
    .name = "print",
    .arguments = "[TEXT...]",
    .summary = "Write at the cursor, or replace a row. Without TEXT, follow stdin.",
    .example = "lcdctl print --row 2 --align right \"21.5°C\"",
    .options = OPTIONS_FIELD | OPTIONS_TEXT,
    .most = ANY_NUMBER,
    .run = run,
};
