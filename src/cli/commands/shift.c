#include "cli/context.h"

static void shift(struct screen *screen, void *data)
{
    screen_shift(screen, *(const int *)data);
}

static bool run(struct context *context, struct error *error)
{
    const struct cmdline *cmdline = context->cmdline;
    const int right =
        names_choose("direction", cmdline->words[0], *command_shift.first_words, error);
    unsigned steps = 1;
    if (right < 0 ||
        (cmdline->count > 1 && !parse_range("N", cmdline->words[1], 0, 1000000, &steps, error)))
        return false;
    int left = right ? -(int)steps : (int)steps;
    return client_update(context->client,
                         &(struct update){.edit = shift, .data = &left, .keeps_text = true}, error);
}

const struct command command_shift = {
    .name = "shift",
    .arguments = "left|right [N]",
    .summary = "Shift the whole display by N columns. It holds until show, clear or init.",
    .example = "lcdctl shift left 2",
    .options = OPTIONS_PAGE,
    .first_words = CHOICES("left", "right"),
    .run = run,
};
