#include "cli/context.h"

static void clear(struct screen *screen, void *rows)
{
    layout_clear(screen, *(const struct row_span *)rows);
}

/* Blanks one row. Text that scrolls in that row carries on from where it was. */
static void blank(struct screen *screen, void *data)
{
    const struct field *row = data;
    screen_blank(screen, row->row, 0, row->width);
}

static bool run(struct context *context, struct error *error)
{
    struct field row;
    struct row_span rows;
    if (!context_rows(context, &rows, error) || !context_field(context, &row, error))
        return false;
    if (context_option(context, OPT_ROW))
        return client_update(context->client, &(struct update){.edit = blank, .data = &row}, error);
    return client_update(context->client,
                         &(struct update){.edit = clear,
                                          .data = &rows,
                                          .scope = rows.count ? SCOPE_PART : SCOPE_WHOLE},
                         error);
}

const struct command command_clear = {
    .name = "clear",
    .summary = "Blank the screen and home the cursor, or blank some rows.",
    .example = "lcdctl clear --row 2",
    .options = OPTIONS_PAGE | OPTION(OPT_ROW) | OPTION(OPT_ROWS),
    .run = run,
};
