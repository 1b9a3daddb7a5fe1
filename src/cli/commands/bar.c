#include "cli/context.h"
#include "screen/widget.h"

struct bar {
    struct live live;
    struct textbox label;
    struct field field;
    struct cell solid;
    struct cell empty;
    struct number full;
    enum number_comma comma;
    double fraction;
};

static void draw(struct screen *screen, void *data)
{
    const struct bar *bar = data;
    const struct text_line *label = &bar->label.block.line;
    struct field before = bar->label.style.field;
    before.width -= bar->field.width;
    layout_widget(screen, &before, label->cells, label->length, ALIGN_LEFT);
    widget_bar(screen, &bar->field, bar->fraction, bar->solid, bar->empty);
}

static bool take(struct live *live, const char *line, struct error *error)
{
    struct bar *bar = (struct bar *)live;
    struct number number;
    if (str_is_blank(line))
        return true;
    if (!number_parse(line, bar->comma, &number, error))
        return false;
    bar->fraction = number.value / (number.is_share ? 100 : number_as_limit(bar->full, number));
    live->fresh = true;
    return true;
}

static bool take_options(const struct context *context, struct bar *bar, struct error *error)
{
    const char *label = context_option(context, OPT_LABEL);
    if (!context_textbox(context, TEXTBOX_FIRST_LINE, &bar->label, error) ||
        !context_value(context, OPT_MAX, &bar->full, error))
        return false;
    if (!(bar->full.value > 0))
        return fail(error, ERROR_USAGE, "--max must be above 0");
    reader_feed(&bar->label.reader, label, label ? strlen(label) : 0);
    if (!textbox_end(&bar->label, error))
        return false;
    const unsigned length = bar->label.block.line.length;
    const unsigned taken = length ? length + 1 : 0;
    bar->field = bar->label.style.field;
    if (taken >= bar->field.width)
        return fail(
            error, ERROR_USAGE,
            "the label and its space take %u of %u columns, which leaves no room for the bar",
            taken, bar->field.width);
    bar->field.col += taken;
    bar->field.width -= taken;
    return true;
}

static struct live *make_widget(const struct context *context, struct error *error)
{
    static const struct live_ops ops = {.take = take};
    struct bar *bar = allocate(sizeof *bar);
    bar->live = (struct live){
        .ops = &ops, .client = context->client, .update = {.edit = draw, .data = bar}};
    bar->solid = map_solid(&context->client->charset);
    bar->empty = context_option(context, OPT_TRACK)
                     ? map_character(&context->client->charset, U'·').cells[0]
                     : cell_of_code(' ');
    bar->full.value = 100;
    bar->comma = context_option(context, OPT_MAX) ? COMMA_GROUPS : COMMA_DECIMAL;
    if (take_options(context, bar, error))
        return &bar->live;
    free(bar);
    return NULL;
}

const struct command command_bar = {
    .name = "bar",
    .arguments = "[PERCENT]",
    .summary = "Draw a bar of 73, 73%, 73,5 or 30/120. Without PERCENT, follow stdin.",
    .example = "lcdctl bar --row 2 --label Disk --track 73%",
    .options = OPTIONS_FIELD | OPTION(OPT_LABEL) | OPTION(OPT_MAX) | OPTION(OPT_TRACK) |
               OPTION(OPT_ESCAPES),
    .most = 1,
    .run = context_run_widget,
    .make_widget = make_widget,
};
