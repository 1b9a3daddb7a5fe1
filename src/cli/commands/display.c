#include "cli/context.h"

static void apply(struct screen *screen, void *data)
{
    screen->display = *(const int *)data;
}

static bool run(struct context *context, struct error *error)
{
    if (!context->cmdline->count)
        return context_report_switch(context, SWITCH_DISPLAY, error);
    int on =
        names_choose("setting", context->cmdline->words[0], *command_display.first_words, error);
    return on >= 0 && client_edit_common(context->client, apply, &on, error);
}

const struct command command_display = {
    .name = "display",
    .arguments = "[on|off]",
    .summary = "Show or hide the text, keeping it. With no argument, print on or off.",
    .example = "lcdctl display on",
    .first_words = CHOICES("off", "on"),
    .run = run,
};
