#include "text/big.h"
#include "cli/context.h"

struct big {
    struct live live;
    struct textbox box;
    unsigned height;
    struct big_number number;
    struct text_line rows[MAX_ROWS];
};

static bool fits(struct big *big, const struct big_number *number, enum big_form form)
{
    uint64_t clipped = 0;
    big_compose(number, form, big->height, big->box.style.charset, big->rows);
    for (unsigned i = 0; i < big->height; i++)
        clipped += layout_line_clipped(&big->rows[i], big->box.style.field.width);
    return !clipped;
}

/* Wide digits can be read without their slots, and narrow ones cannot. */
static void draw(struct screen *screen, void *data)
{
    struct big *big = data;
    for (enum big_form form = BIG_WIDE; form <= BIG_PLAIN; form++) {
        struct field field = big->box.style.field;
        if (!fits(big, &big->number, form))
            continue;
        for (unsigned i = 0; i < big->height; i++, field.row++)
            layout_widget(screen, &field, big->rows[i].cells, big->rows[i].length,
                          big->box.style.align);
        if (form == BIG_WIDE || fit_has_room(screen))
            return;
    }
}

static bool take(struct live *live, const char *line, struct error *error)
{
    struct big *big = (struct big *)live;
    struct big_number number;
    if (!big_parse(line, &number, error))
        return false;
    if (big->box.style.strict && !fits(big, &number, BIG_WIDE))
        return fail(error, ERROR_DATA, "--strict: '%.60s' would be clipped at full size", line);
    if (!fits(big, &number, BIG_PLAIN))
        return fail(error, ERROR_DATA, "'%.60s' does not fit in %u columns, even as plain text",
                    line, big->box.style.field.width);
    big->number = number;
    live->fresh = true;
    return true;
}

static bool take_height(const struct context *context, struct big *big, struct error *error)
{
    const unsigned row = big->box.style.field.row;
    const unsigned room = context->client->setup.geometry.rows - row;
    big->height = room >= 4 ? 4 : 2;
    if (!context_number(context, OPT_HEIGHT, 2, 4, &big->height, error))
        return false;
    if (big->height == 3)
        return fail(error, ERROR_USAGE, "--height must be 2 or 4");
    if (big->height <= room)
        return true;
    error_set(error, ERROR_USAGE, "big digits need %u rows, and from row %u there is room for %u",
              big->height, row + 1, room);
    return context_explain_size(context, error);
}

static struct live *make_widget(const struct context *context, struct error *error)
{
    static const struct live_ops ops = {.take = take};
    struct big *big = allocate(sizeof *big);
    big->live = (struct live){
        .ops = &ops, .client = context->client, .update = {.edit = draw, .data = big}};
    if (context_textbox(context, TEXTBOX_FIRST_LINE, &big->box, error) &&
        take_height(context, big, error))
        return &big->live;
    free(big);
    return NULL;
}

const struct command command_big = {
    .name = "big",
    .arguments = "[TEXT]",
    .summary = "Draw a number or a time, two or four rows high. Without TEXT, follow stdin.",
    .example = "lcdctl big --align center 12:45",
    .options = OPTIONS_FIELD | OPTION(OPT_ALIGN) | OPTION(OPT_HEIGHT) | OPTION(OPT_STRICT),
    .most = 1,
    .run = context_run_widget,
    .make_widget = make_widget,
};
