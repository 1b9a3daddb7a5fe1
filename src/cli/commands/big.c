#include "cli/context.h"
#include "screen/widget.h"

struct big {
    struct textbox *box;
    unsigned height;
    struct text_line rows[MAX_ROWS];
};

static void draw(struct screen *screen, void *data)
{
    const struct big *big = data;
    struct field field = big->box->style.field;
    for (unsigned i = 0; i < big->height; i++, field.row++)
        layout_widget(screen, &field, big->rows[i].cells, big->rows[i].length,
                      big->box->style.align);
}

static bool prepare(struct context *context, struct big *big, struct error *error)
{
    const char *text = context->cmdline->words[0];
    const unsigned room = context->client->setup.geometry.rows - big->box->style.field.row;
    big->height = room >= 4 ? 4 : 2;
    if (!context_number(context, OPT_HEIGHT, 2, 4, &big->height, error))
        return false;
    if (big->height == 3)
        return fail(error, ERROR_USAGE, "--height must be 2 or 4");
    if (big->height > room)
        return fail(error, ERROR_USAGE,
                    "big digits need %u rows, and from row %u there is room for %u", big->height,
                    big->box->style.field.row + 1, room);
    if (!widget_big(text, big->height, map_solid(context->client->setup.rom), big->rows))
        return fail(error, ERROR_DATA,
                    "cannot draw '%.60s' big; there are digits, colon, point, minus and space",
                    text);
    for (unsigned i = 0; i < big->height; i++)
        big->box->clipped += layout_line_clipped(&big->rows[i], big->box->style.field.width);
    return textbox_check(big->box, error);
}

static bool run(struct context *context, struct error *error)
{
    struct big *big = allocate(sizeof *big);
    big->box = context_textbox(context, TEXTBOX_OWN_SINK, error);
    const bool done =
        big->box && prepare(context, big, error) && client_edit(context->client, draw, big, error);
    free(big->box);
    free(big);
    return done;
}

const struct command command_big = {
    .name = "big",
    .arguments = "TEXT",
    .summary = "Draw digits, colon, point and minus, two or four rows high.",
    .example = "lcdctl big --align center 12:45",
    .options = OPTIONS_FIELD | OPTION(OPT_ALIGN) | OPTION(OPT_HEIGHT) | OPTION(OPT_STRICT),
    .least = 1,
    .most = 1,
    .run = run,
};
