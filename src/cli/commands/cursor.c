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
    if (!client_update(client, &(struct update){.scope = SCOPE_NONE}, error) ||
        !client_recall_screen(client, client->page ? client->page : PAGE_MAIN, &screen, error))
        return false;
    const struct position position = screen_cursor_position(&screen);
    output_format("%u %u\n", position.row + 1u, position.col + 1u);
    return true;
}

/* Reads the place, which may be ROW COL, ROW,COL, home, or --row and --col. */
static bool take_place(const struct context *context, struct change *change, struct error *error)
{
    const struct cmdline *cmdline = context->cmdline;
    const struct geometry *geometry = &context->client->setup.geometry;
    const char *row = context_option(context, OPT_ROW);
    const char *col = context_option(context, OPT_COL);
    const char *first = cmdline->count ? cmdline->words[0] : "";
    const char *comma = strchr(first, ',');
    char before_comma[64];
    if (cmdline->count && (row || col))
        return fail(error, ERROR_USAGE, "give the place as arguments or as options, not both");
    if (cmdline->count == 2) {
        row = first;
        col = cmdline->words[1];
    } else if (comma) {
        snprintf(before_comma, sizeof before_comma, "%.*s", (int)(comma - first), first);
        row = before_comma;
        col = comma + 1;
    } else if (strcmp(first, "home") == 0) {
        row = "1";
    } else if (cmdline->count) {
        return fail(error, ERROR_USAGE, "give ROW and COL, or 'home'") ||
               hint_argument(cmdline, error);
    }
    if (!row)
        return !col || fail(error, ERROR_USAGE, "--col needs --row");
    return (parse_range("the row", row, 1, geometry->rows, &change->row, error) &&
            (!col || parse_range("the column", col, 1, geometry->cols, &change->col, error))) ||
           context_explain_size(context, error);
}

static bool run(struct context *context, struct error *error)
{
    const char *style = context_option(context, OPT_STYLE);
    struct change change = {0, 1, style ? option_choose(OPT_STYLE, style, error) : -1};
    if ((style && change.style < 0) || !take_place(context, &change, error))
        return false;
    if (!style && !change.row)
        return report(context, error);
    return client_update(context->client,
                         &(struct update){.edit = apply, .data = &change, .keeps_text = true},
                         error);
}

const struct command command_cursor = {
    .name = "cursor",
    .arguments = "[ROW COL | ROW,COL | home]",
    .summary = "Move or style the cursor. With no argument or option, print ROW COL.",
    .example = "lcdctl cursor 2 1 --style block",
    .options = OPTIONS_PAGE | OPTION(OPT_STYLE) | OPTION(OPT_ROW) | OPTION(OPT_COL),
    .first_words = CHOICES("home"),
    .run = run,
};
