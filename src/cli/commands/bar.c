#include "cli/commands/widget_value.h"
#include "screen/widget.h"

struct bar {
    struct live live;
    struct textbox label;
    struct field field; /* of the bar and its value */
    struct cell solid;
    struct cell empty;
    struct number_style style;
    struct limit least;
    struct limit full;
    enum number_comma comma;
    double fraction;
    bool shows_value;
    struct widget_value value;
};

static void draw(struct screen *screen, void *data)
{
    const struct bar *bar = data;
    const struct field field = widget_value_draw(screen, &bar->value, bar->field);
    widget_command_draw_label(screen, &bar->label, &field);
    widget_bar(screen, &field, bar->fraction, bar->solid, bar->empty);
}

/* Works out the two ends of the bar, in the number's unit. A percentage is out of 100%, unless
 * --max is a percentage too. */
static bool find_range(struct bar *bar, struct number number, struct widget_range *range,
                       struct error *error)
{
    const struct number *given = &bar->full.number;
    *range = (struct widget_range){number, number};
    range->least.value = 0;
    range->full.value = 100;
    if (!unit_is_percent(&number.unit) || unit_is_percent(&given->unit)) {
        if (!widget_command_compare(&bar->live, number, &bar->full, "--max", &range->full.value,
                                    error))
            return false;
    } else if (!unit_is_none(&given->unit)) {
        return true;
    } else if (given->value != 100) {
        live_warn(&bar->live,
                  "a percentage or a fraction is drawn out of 100%%; to change that, write "
                  "--max %.15g%%",
                  given->value);
        return true;
    }
    return (bar->least.number.value == 0 ||
            widget_command_compare(&bar->live, number, &bar->least, NULL, &range->least.value,
                                   error)) &&
           (range->full.value > range->least.value ||
            fail(error, ERROR_DATA, "in %s, --max is not above --min; give both their units",
                 number.unit.typed));
}

static bool take(struct live *live, const char *line, struct error *error)
{
    struct bar *bar = (struct bar *)live;
    struct number number;
    struct widget_range range;
    if (str_is_blank(line))
        return true;
    if (!number_parse(line, bar->comma, &number, error) ||
        !style_apply(&bar->style, &number, error))
        return false;
    widget_command_check(live, number);
    if (!find_range(bar, number, &range, error) ||
        (bar->shows_value && !widget_value_take(&bar->value, number, &range, &bar->field, error)))
        return false;
    bar->fraction = (number.value - range.least.value) / (range.full.value - range.least.value);
    live_show(live);
    return true;
}

static bool take_options(const struct context *context, struct bar *bar, struct error *error)
{
    struct comparison least;
    if (!widget_command_style(context, &bar->live, &bar->style, error) ||
        !widget_command_label(context, &bar->label, &bar->field, error) ||
        !widget_command_limit(context, OPT_MIN, 0, &bar->least, error) ||
        !widget_command_limit(context, OPT_MAX, 100, &bar->full, error) ||
        !compare_with_limit(bar->full.number, &(struct limit){.number = bar->least.number}, &least,
                            error))
        return false;
    return bar->full.number.value > least.limit ||
           fail(error, ERROR_USAGE, "--max must be above %s",
                context_option(context, OPT_MIN) ? "--min" : "0");
}

static struct live *make_widget(const struct context *context, struct error *error)
{
    static const struct live_ops ops = {.take = take};
    struct bar *bar = allocate(sizeof *bar);
    bar->live = (struct live){
        .ops = &ops, .client = context->client, .update = {.edit = draw, .data = bar}};
    bar->solid = map_solid(context->charset);
    bar->empty = context_option(context, OPT_TRACK) ? map_character(context->charset, U'·').cells[0]
                                                    : cell_of_code(' ');
    const char *unit = context_option(context, OPT_UNIT);
    bar->comma = context_option(context, OPT_MAX) || context_option(context, OPT_SCALE) ||
                         (unit && strcmp(str_skip_space(unit), "%") != 0)
                     ? COMMA_GROUPS
                     : COMMA_DECIMAL;
    bar->shows_value = context_option(context, OPT_VALUE);
    bar->value =
        (struct widget_value){context->charset, &bar->style, &bar->full.number, .widget = "bar"};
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
    .options = OPTIONS_FIELD | OPTIONS_READING | OPTION(OPT_MIN) | OPTION(OPT_VALUE) |
               OPTION(OPT_LABEL) | OPTION(OPT_MAX) | OPTION(OPT_TRACK) | OPTION(OPT_ESCAPES),
    .run = widget_command_run,
    .make_widget = make_widget,
};
