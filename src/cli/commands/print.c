#include <stdio.h>

#include "cli/context.h"
#include "live/text.h"

static bool draw(struct context *context, struct live *live, struct textbox *box,
                 struct error *error)
{
    const struct cmdline *cmdline = context->cmdline;
    if (!cmdline->count)
        return context_require_input(context, error) && live_follow(live, error);
    textbox_add_words(box, cmdline->words, cmdline->count);
    return live->ops->flush(live, true, error) &&
           client_update(context->client, &live->update, error);
}

static bool print_in_field(struct context *context, struct error *error)
{
    struct live_text text = {0};
    if (!context_textbox(context, context->cmdline->count ? TEXTBOX_FIRST_LINE : TEXTBOX_LAST_LINE,
                         &text.box, error))
        return false;
    live_text_init(&text, context->client);
    return draw(context, &text.live, &text.box, error);
}

static bool take_rows(const struct context *context, struct console *console, struct error *error)
{
    const char *text = context_option(context, OPT_ROWS);
    const unsigned rows = context->client->setup.geometry.rows;
    unsigned first = 1;
    unsigned last = rows;
    char copy[32];
    snprintf(copy, sizeof copy, "%s", text ? text : "");
    char *rest = copy;
    const char *start = strsep(&rest, "-");
    if (text && (!parse_unsigned(start, rows, &first) ||
                 !parse_unsigned(rest ? rest : start, rows, &last) || !first || last < first)) {
        error_set(error, ERROR_USAGE, "--rows must be FIRST-LAST within 1-%u, not '%.60s'", rows,
                  text);
        return context_explain_size(context, error);
    }
    *console = (struct console){.first_row = (uint8_t)(first - 1),
                                .rows = (uint8_t)(last - first + 1),
                                .whole = !text,
                                .clip = context_option(context, OPT_CLIP)};
    return true;
}

static bool print_at_cursor(struct context *context, struct error *error)
{
    struct live_console self = {0};
    struct console console = {0};
    if (!take_rows(context, &console, error) ||
        !context_textbox(context, TEXTBOX_OWN_SINK, &self.box, error))
        return false;
    live_console_init(&self, context->client, console);
    const bool done = draw(context, &self.live, &self.box, error);
    buffer_free(&self.tokens);
    return done;
}

static bool run(struct context *context, struct error *error)
{
    const bool placed = context_option(context, OPT_ROW);
    if (!placed && (context_option(context, OPT_COL) || context_option(context, OPT_WIDTH)))
        return fail(error, ERROR_USAGE, "--col and --width need --row");
    if (placed && context_option(context, OPT_ROWS))
        return fail(error, ERROR_USAGE, "give --row or --rows, not both");
    return placed ? print_in_field(context, error) : print_at_cursor(context, error);
}

const struct command command_print = {
    .name = "print",
    .arguments = "[TEXT...]",
    .summary = "Write at the cursor, or replace a row. Without TEXT, follow stdin.",
    .example = "lcdctl print --row 2 --align right \"21.5°C\"",
    .options = OPTIONS_FIELD | OPTIONS_TEXT | OPTION(OPT_ROWS) | OPTION(OPT_CLIP),
    .most = ANY_NUMBER,
    .run = run,
};
