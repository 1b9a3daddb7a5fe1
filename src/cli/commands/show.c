#include "cli/context.h"
#include "live/text.h"

static bool run(struct context *context, struct error *error)
{
    const struct cmdline *cmdline = context->cmdline;
    struct live_text text = {0};
    if (!context_textbox(context, TEXTBOX_SCREEN, &text.box, error))
        return false;
    if (context_option(context, OPT_ROW))
        text.box.style.rows = (struct row_span){text.box.style.field.row, 1};
    textbox_restart(&text.box);
    live_text_init(&text, context->client);
    if (!cmdline->count)
        return context_require_input(context, error) && live_follow(&text.live, error);
    textbox_add_rows(&text.box, cmdline->words, cmdline->count);
    return textbox_end(&text.box, error) &&
           client_update(context->client, &text.live.update, error);
}

const struct command command_show = {
    .name = "show",
    .arguments = "[ROW...]",
    .summary = "Replace the whole screen. Each argument, or line of stdin, is a row.",
    .example = "lcdctl show \"Hello\" \"world\"",
    .options = OPTIONS_TEXT | OPTION(OPT_WRAP) | OPTIONS_PAGE | OPTION(OPT_ROWS) | OPTION(OPT_ROW),
    .most = ANY_NUMBER,
    .flags = COMMAND_DRAWS,
    .run = run,
};
