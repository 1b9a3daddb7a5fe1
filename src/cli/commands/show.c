#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/draft.h"

static bool take_text(struct draft *draft, const struct cmdline *cmdline, struct error *error)
{
    for (size_t i = 0; i < cmdline->count; i++) {
        if (i)
            layout_block_put(&draft->block, &(struct token){.kind = TOKEN_NEWLINE});
        reader_feed(&draft->reader, cmdline->words[i], strlen(cmdline->words[i]));
        reader_end(&draft->reader);
    }
    for (bool ended = cmdline->count; !ended;) {
        poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, -1);
        if (!draft_read(draft, STDIN_FILENO, &ended, error))
            return false;
    }
    return draft_end(draft, error);
}

static bool run(struct context *context, struct error *error)
{
    if (!context->cmdline->count && !context_require_input(context, error))
        return false;
    struct draft *draft = draft_new(context, DRAFT_SCREEN, error);
    if (!draft)
        return false;
    struct update update = draft_update(draft);
    const bool done =
        take_text(draft, context->cmdline, error) && context_update(context, &update, error);
    free(draft);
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
