#include "cli/context.h"

static void apply(struct screen *screen, void *data)
{
    screen->display = *(const int *)data;
}

static bool run(struct context *context, struct error *error)
{
    static const char *const settings[] = {"off", "on"};
    int on = names_choose("setting", context->cmdline->words[0], NAMES(settings), error);
    return on >= 0 && context_edit(context, apply, &on, error);
}

const struct command command_display = {
    .name = "display",
    .arguments = "on|off",
    .summary = "Show or hide the text, keeping it.",
    .example = "lcdctl display on",
    .least = 1,
    .most = 1,
    .run = run,
};
