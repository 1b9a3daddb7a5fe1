#include <stdio.h>

#include "cli/context.h"
#include "cli/hint.h"
#include "cli/output.h"

struct change {
    unsigned row; /* from 1; 0 leaves the cursor where it is */
    unsigned col;
    int style;
};

static void apply(struct screen *screen, void *data)
{
    const struct change *change = data;
    if (change->row)
        screen->cursor =
            (struct cursor){(uint8_t)(change->row - 1), (uint8_t)(change->col - 1), false};
    if (change->style >= 0)
        screen->style = (enum cursor_style)change->style;
}

static bool report(struct context *context, struct error *error)
{
    struct client *client = context->client;
    struct screen screen;
    if (client->checking)
        return true;
    if (!client_update(client, &(struct update){.scope = SCOPE_NONE}, error) ||
        !client_recall_screen(client, client->page ? client->page : PAGE_MAIN, &screen, error))
        return false;
    const struct position position = screen_cursor_position(&screen);
    output_format("%u %u\n", position.row + 1u, position.col + 1u);
    return true;
}

static bool run(struct context *context, struct error *error)
{
    const struct cmdline *cmdline = context->cmdline;
    const struct geometry *geometry = &context->client->setup.geometry;
    const char *style = context_option(context, OPT_STYLE);
    struct change change = {cmdline->count == 1, 1,
                            style ? option_choose(OPT_STYLE, style, error) : -1};
    if (!style && !cmdline->count)
        return report(context, error);
    if (style && change.style < 0)
        return false;
    if (cmdline->count == 1 && strcmp(cmdline->words[0], "home") != 0)
        return fail(error, ERROR_USAGE, "give ROW and COL, or 'home'") ||
               hint_argument(cmdline, error);
    if (cmdline->count == 2 &&
        (!parse_range("the row", cmdline->words[0], 1, geometry->rows, &change.row, error) ||
         !parse_range("the column", cmdline->words[1], 1, geometry->cols, &change.col, error)))
        return context_explain_size(context, error);
    return client_edit(context->client, apply, &change, error);
}

const struct command command_cursor = {
    .name = "cursor",
    .arguments = "[ROW COL | home]",
    .summary = "Move or style the cursor. With no argument or option, print ROW COL.",
    .example = "lcdctl cursor 2 1 --style block",
    .options = OPTIONS_PAGE | OPTION(OPT_STYLE),
    .most = 2,
    .first_words = CHOICES("home"),
    .run = run,
};
