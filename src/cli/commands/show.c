#include <poll.h>
#include <unistd.h>

#include "cli/context.h"
#include "live/live.h"

static bool take_text(struct textbox *box, const struct cmdline *cmdline, struct error *error)
{
    for (size_t i = 0; i < cmdline->count; i++) {
        if (i)
            layout_block_put(&box->block, &(struct token){.kind = TOKEN_NEWLINE});
        reader_feed(&box->reader, cmdline->words[i], strlen(cmdline->words[i]));
        reader_end(&box->reader);
    }
    for (bool ended = cmdline->count; !ended;) {
        poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, -1);
        if (!live_read(box, STDIN_FILENO, &ended, error))
            return false;
    }
    return textbox_end(box, error);
}

static bool run(struct context *context, struct error *error)
{
    if (!context->cmdline->count && !context_require_input(context, error))
        return false;
    struct textbox *box = context_textbox(context, TEXTBOX_SCREEN, error);
    if (!box)
        return false;
    struct update update = live_text_update(box);
    const bool done =
        take_text(box, context->cmdline, error) && client_update(context->client, &update, error);
    free(box);
    return done;
}

const struct command command_show = {
    .name = "show",
    .arguments = "[ROW...]",
    .summary = "Replace the whole screen: a row for each argument, or line of stdin.",
    .example = "lcdctl show \"Hello\" \"world\"",
    .options = OPTIONS_TEXT | OPTION(OPT_WRAP),
    .most = ANY_NUMBER,
    .run = run,
};
