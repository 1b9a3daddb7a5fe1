#include "cli/context.h"

static void clear(struct screen *screen, void *data)
{
    const struct field *row = data;
    if (row)
        screen_blank(screen, row->row, 0, row->width);
    else
        screen_clear(screen);
}

static bool run(struct context *context, struct error *error)
{
    struct field row;
    const bool one_row = context_option(context, OPT_ROW);
    struct update update = {
        .edit = clear, .data = one_row ? &row : NULL, .scope = one_row ? SCOPE_PART : SCOPE_WHOLE};
    return context_field(context, &row, error) && client_update(context->client, &update, error);
}

const struct command command_clear = {
    .name = "clear",
    .arguments = "",
    .summary = "Blank the screen and home the cursor, or blank one row.",
    .example = "lcdctl clear --row 2",
    .options = OPTION(OPT_EXPIRE) | OPTION(OPT_ROW),
    .run = run,
};
