#include "cli/context.h"
#include "live/text.h"

static bool draw(struct context *context, struct live *live, struct textbox *box,
                 struct error *error)
{
    const struct cmdline *cmdline = context->cmdline;
    if (!cmdline->count)
        return context_require_input(context, error) && live_follow(live, BLANK_SHOWN, error);
    textbox_add_words(box, cmdline->words, cmdline->count);
    return live->ops->flush(live, FLOW_ENDED, error) &&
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

static bool print_at_cursor(struct context *context, struct error *error)
{
    struct live_typing self = {0};
    if (!context_textbox(context, TEXTBOX_OWN_SINK, &self.box, error))
        return false;
    const struct row_span rows = self.box.style.rows;
    const struct console console = {.first_row = (uint8_t)rows.first,
                                    .rows = rows.count ? (uint8_t)rows.count
                                                       : self.box.style.geometry.rows,
                                    .whole = !rows.count,
                                    .clip = context_option(context, OPT_CLIP)};
    live_typing_init(&self, context->client, console);
    const bool done = draw(context, &self.live, &self.box, error);
    buffer_free(&self.tokens);
    return done;
}

static bool run(struct context *context, struct error *error)
{
    const bool placed = context_option(context, OPT_ROW);
    if (!placed && (context_option(context, OPT_COL) || context_option(context, OPT_WIDTH)))
        return fail(error, ERROR_USAGE, "--col and --width need --row");
    return placed ? print_in_field(context, error) : print_at_cursor(context, error);
}

const struct command command_print = {
    .name = "print",
    .arguments = "[TEXT...]",
    .summary = "Write at the cursor, or replace a row. Without TEXT, follow stdin.",
    .example = "lcdctl print --row 2 --align right \"21.5°C\"",
    .options = OPTIONS_FIELD | OPTIONS_TEXT | OPTION(OPT_ROWS),
    .option_help =
        OPTION_HELP([OPT_CLIP] = "Cut long lines off instead of wrapping them, with no note"),
    .run = run,
};
