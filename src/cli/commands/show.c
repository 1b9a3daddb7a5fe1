#include "cli/context.h"
#include "live/text.h"

static bool flip_through(struct context *context, struct live_flip *flip, struct error *error)
{
    const struct cmdline *cmdline = context->cmdline;
    if (!cmdline->count)
        return context_require_input(context, error) &&
               live_follow(&flip->live, BLANK_SHOWN, error);
    textbox_add_rows(&flip->box, cmdline->words, cmdline->count);
    return flip->live.ops->flush(&flip->live, FLOW_ENDED, error) &&
           live_run(&flip->live, NULL, error);
}

static bool run_flip(struct context *context, struct error *error)
{
    unsigned rounds;
    if (!context_rounds(context, &rounds, error))
        return false;
    struct live_flip *flip = context_flip(context, false, rounds, error);
    const bool done = flip && flip_through(context, flip, error);
    free(flip);
    return done;
}

static bool run(struct context *context, struct error *error)
{
    const struct cmdline *cmdline = context->cmdline;
    struct live_text text = {0};
    if (context_option(context, OPT_FLIP))
        return run_flip(context, error);
    if (context_option(context, OPT_COUNT))
        return fail(error, ERROR_USAGE, "--count needs --flip");
    if (!context_textbox(context, TEXTBOX_SCREEN, &text.box, error))
        return false;
    live_text_init(&text, context->client);
    if (!cmdline->count)
        return context_require_input(context, error) && live_follow(&text.live, BLANK_SHOWN, error);
    textbox_add_rows(&text.box, cmdline->words, cmdline->count);
    return textbox_end(&text.box, error) &&
           client_update(context->client, &text.live.update, error);
}

const struct command command_show = {
    .name = "show",
    .arguments = "[ROW...]",
    .summary = "Replace the whole screen. Each argument, or line of stdin, is a row.",
    .example = "lcdctl show \"Hello\" \"world\"",
    .options = OPTIONS_TEXT | OPTION(OPT_WRAP) | OPTIONS_PAGE | OPTION(OPT_ROWS) | OPTION(OPT_ROW) |
               OPTION(OPT_FLIP) | OPTION(OPT_COUNT),
    .option_help = OPTION_HELP([OPT_COUNT] = "With --flip: stop after N rounds (default: never)",
                               [OPT_ROW] = "Replace only this row, counted from 1"),
    .run = run,
};
