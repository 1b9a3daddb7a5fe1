#include <poll.h>
#include <unistd.h>

#include "base/clock.h"
#include "cli/context.h"
#include "live/backlog.h"
#include "live/live.h"

#define QUIET_MS 5          /* with no more input, the text is drawn */
#define FLOOD_NS (100 * MS) /* and this often while input keeps coming */
#define TICK_MS 1000

struct printer {
    struct textbox *box;
    struct backlog *backlog; /* NULL with --row */
    struct live live;
    bool fresh; /* there is text that the screen does not have yet */
};

static struct update update_of(const struct printer *printer)
{
    return printer->backlog ? backlog_update(printer->backlog) : live_text_update(printer->box);
}

static bool finish_text(struct printer *printer, struct error *error)
{
    reader_end(&printer->box->reader);
    if (printer->backlog)
        backlog_end(printer->backlog);
    return textbox_check(printer->box, error);
}

static bool draw(struct printer *printer, struct error *error)
{
    struct update update = printer->fresh ? update_of(printer) : (struct update){0};
    if (!textbox_check(printer->box, error) || !live_frame(&printer->live, &update, error))
        return false;
    printer->fresh = printer->fresh && !update.kept;
    if (update.kept && printer->backlog)
        backlog_clear(printer->backlog);
    return true;
}

static bool follow_input(struct printer *printer, struct error *error)
{
    uint64_t since_ns = 0; /* when the input that is waiting began to come */
    for (bool ended = false; !ended;) {
        struct pollfd input = {STDIN_FILENO, POLLIN, 0};
        const bool arrived = poll(&input, 1, since_ns ? QUIET_MS : TICK_MS) > 0;
        if (arrived && !live_read(printer->box, STDIN_FILENO, &ended, error))
            return false;
        if (arrived && !since_ns)
            since_ns = clock_now_ns();
        if (ended || (arrived && clock_now_ns() - since_ns < FLOOD_NS))
            continue;
        if (!arrived && since_ns)
            reader_pause(&printer->box->reader);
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
    textbox_add_words(printer->box, context->cmdline->words, context->cmdline->count);
    return finish_text(printer, error) && client_update(context->client, &update, error);
}

static bool run(struct context *context, struct error *error)
{
    const bool piped = !context->cmdline->count;
    const bool placed = context_option(context, OPT_ROW);
    if (!placed && (context_option(context, OPT_COL) || context_option(context, OPT_WIDTH)))
        return fail(error, ERROR_USAGE, "--col and --width need --row");
    if (piped && !context_require_input(context, error))
        return false;
    struct printer printer = {.live.client = context->client};
    printer.box = context_textbox(context,
                                  !placed ? TEXTBOX_OWN_SINK
                                  : piped ? TEXTBOX_LAST_LINE
                                          : TEXTBOX_FIRST_LINE,
                                  error);
    if (!printer.box)
        return false;
    printer.backlog = placed ? NULL : backlog_new(context->client, printer.box);
    const bool done = piped ? follow_input(&printer, error) : print_words(context, &printer, error);
    free(printer.backlog);
    free(printer.box);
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
