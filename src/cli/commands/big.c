#include "text/big.h"
#include "cli/commands/widget.h"

struct big {
    struct live live;
    struct textbox box; /* holds the label */
    struct field field; /* the first row of the digits */
    struct number_style style;
    unsigned height;
    struct big_number number;
    struct text_line rows[MAX_ROWS];
};

static bool fits(struct big *big, const struct big_number *number, enum big_form form)
{
    uint64_t clipped = 0;
    big_compose(number, form, big->height, big->box.style.charset, big->rows);
    for (unsigned i = 0; i < big->height; i++)
        clipped += layout_line_clipped(&big->rows[i], big->field.width);
    return !clipped;
}

/* Draws the widest form that fits. A narrow form is kept only if all its glyphs get slots, since
 * narrow digits cannot be read without them. Wide digits can. */
static void draw(struct screen *screen, void *data)
{
    struct big *big = data;
    for (enum big_form form = BIG_WIDE; form <= BIG_PLAIN; form++) {
        struct field field = big->field;
        if (!fits(big, &big->number, form))
            continue;
        for (unsigned i = 0; i < big->height; i++, field.row++) {
            widget_command_draw_label(screen, &big->box, &field);
            layout_widget(screen, &field, big->rows[i].cells, big->rows[i].length,
                          big->box.style.align);
        }
        if (form == BIG_WIDE || fit_has_room(screen))
            return;
    }
}

/* Applies --scale, --decimals and --unit. If none of them changes the digits, those stay as they
 * were typed, as 007 and 12:45 must. */
static bool restyle(const struct number_style *style, const char *line, struct buffer *text,
                    struct error *error)
{
    struct number number;
    const bool computes = style->scale != 0 || style->rounds;
    const bool parsed = number_parse(line, COMMA_GROUPS, &number, error);
    const char *mark = strstr(line, "'C");
    if (computes || (style->unit && parsed && !unit_is_none(&number.unit) && !number.clock)) {
        if (!parsed || !style_apply(style, &number, error))
            return false;
        style_format(style, number, style_usual_decimals(number), text);
        return true;
    }
    if (style->unit && !parsed)
        return false;
    if (mark)
        buffer_printf(text, "%.*s°%s", (int)(mark - line), line, mark + 1);
    else
        buffer_printf(text, "%s%s", line, style->unit ? style->unit : "");
    return true;
}

static bool take_text(struct big *big, const char *line, struct error *error)
{
    struct big_number number;
    if (!big_parse(line, &number, error))
        return false;
    if (big->box.style.strict && !fits(big, &number, BIG_WIDE))
        return fail(error, ERROR_DATA, "--strict: '%.60s' would be clipped at full size", line);
    if (!fits(big, &number, BIG_PLAIN))
        return fail(error, ERROR_DATA, "'%.60s' does not fit in %u columns, even as plain text",
                    line, big->field.width);
    big->number = number;
    live_show(&big->live);
    return true;
}

static bool take(struct live *live, const char *line, struct error *error)
{
    struct big *big = (struct big *)live;
    struct buffer text = {0};
    const bool taken = (str_is_blank(line) || restyle(&big->style, line, &text, error)) &&
                       take_text(big, buffer_text(&text), error);
    buffer_free(&text);
    return taken;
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
    if (widget_command_style(context, &big->live, &big->style, error) &&
        widget_command_label(context, &big->box, &big->field, error) &&
        take_height(context, big, error)) {
        big->live.more_rows = big->height - 1;
        return &big->live;
    }
    free(big);
    return NULL;
}

const struct command command_big = {
    .name = "big",
    .arguments = "[TEXT]",
    .summary = "Draw a number or a time, two or four rows high. Without TEXT, follow stdin.",
    .example = "lcdctl big --align center 12:45",
    .options = OPTIONS_FIELD | OPTIONS_READING | OPTION(OPT_LABEL) | OPTION(OPT_ESCAPES) |
               OPTION(OPT_ALIGN) | OPTION(OPT_HEIGHT) | OPTION(OPT_STRICT),
    .option_help = OPTION_HELP([OPT_HEIGHT] = "Rows for the digits (default: 4 where they fit)"),
    .run = widget_command_run,
    .make_widget = make_widget,
};
