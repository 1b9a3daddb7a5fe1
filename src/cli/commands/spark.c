#include "cli/commands/widget_value.h"
#include "screen/widget.h"

/* What a line of input changes, so that a bad line can leave all of it as it was. */
struct series {
    struct history samples;
    struct limit least;
    struct limit most;
    /* With --append: the newest samples, which have not been added to the screen's own yet. */
    struct number pending[MAX_COLS];
    size_t pending_count;
    struct number last; /* the newest sample, as it was written */
};

struct spark {
    struct live live;
    struct textbox label;
    /* The field with its label; the screen keeps the samples under its first cell. */
    struct field whole;
    struct field field; /* the field without its label */
    bool shows_value;
    struct widget_value value;
    bool has_least;
    bool has_most;
    bool alone; /* no more text will follow the next, so "100,200,300" is taken for three numbers */
    bool appending;
    bool added; /* the line in hand has had a number */
    struct cell solid;
    struct number_style style;
    struct series series;
    /* What the last draw found among the samples that the screen keeps: */
    struct unit astray_from;
    struct error unit_clash;
};

static struct number newest(const struct history *history)
{
    return (struct number){.value = history->values[history->count - 1], .unit = history->unit};
}

/* Adds a sample, and converts the earlier ones to its unit. If a number with no unit is far from
 * its neighbour that has one, `astray_from` is set to that unit. */
static bool add_sample(struct history *history, struct number number, struct unit *astray_from,
                       struct error *error)
{
    const bool bare = unit_is_none(&number.unit);
    if (!history->count)
        history->unit = UNIT_NONE;
    const double rate = unit_rate(&history->unit, &number.unit);
    if (rate == 0)
        return compare_refuse(&number.unit, &history->unit, error);
    if (history->count && bare && compare_is_astray(number.value, newest(history)))
        *astray_from = history->unit;
    if (history->count && unit_is_none(&history->unit) &&
        compare_is_astray(newest(history).value, number))
        *astray_from = number.unit;
    for (unsigned i = 0; i < history->count; i++)
        history->values[i] *= rate;
    if (!bare)
        history->unit = number.unit;
    widget_add_sample(history, number.value, unit_is_percent(&number.unit));
    return true;
}

/* Converts --min and --max to the samples' unit. With both given, only --max gets a warning, since
 * one about --min would say the same. */
static bool find_bounds(struct spark *spark, const struct history *history, bool warn,
                        struct bounds *bounds, struct error *error)
{
    struct series *series = &spark->series;
    *bounds = (struct bounds){.has_least = spark->has_least, .has_most = spark->has_most};
    return (!spark->has_least ||
            widget_command_compare(&spark->live, newest(history), &series->least,
                                   warn && !spark->has_most ? "--min" : NULL, &bounds->least,
                                   error)) &&
           (!spark->has_most ||
            widget_command_compare(&spark->live, newest(history), &series->most,
                                   warn ? "--max" : NULL, &bounds->most, error));
}

static void draw(struct screen *screen, void *data)
{
    struct spark *spark = data;
    struct series *series = &spark->series;
    struct history *history =
        spark->appending ? widget_kept_history(screen, &spark->whole) : &series->samples;
    struct bounds bounds;
    struct error ignored;
    for (size_t i = 0; i < series->pending_count; i++)
        while (!add_sample(history, series->pending[i], &spark->astray_from, &spark->unit_clash))
            history->count = history->shares = 0;
    /* The screen's samples may have a unit that --min and --max cannot be converted to. The bounds
     * then come from this run's own samples. */
    if (!find_bounds(spark, history, false, &bounds, &ignored))
        find_bounds(spark, &series->samples, false, &bounds, &ignored);
    for (unsigned i = 1; i <= spark->live.more_rows; i++)
        screen_blank(screen, spark->whole.row + i, spark->whole.col, spark->whole.width);
    const struct field field = widget_value_draw(screen, &spark->value, spark->field);
    if (field.col != spark->whole.col)
        widget_command_draw_label(screen, &spark->label, &field);
    widget_spark(screen, field, 1 + spark->live.more_rows, history, bounds, spark->solid);
}

static bool add(void *data, struct number number, struct error *error)
{
    struct spark *spark = data;
    struct series *series = &spark->series;
    struct bounds bounds;
    if (!style_apply(&spark->style, &number, error))
        return false;
    widget_command_check(&spark->live, number);
    if (series->pending_count == COUNT(series->pending))
        memmove(series->pending, series->pending + 1, --series->pending_count * sizeof number);
    if (spark->appending)
        series->pending[series->pending_count++] = number;
    series->last = number;
    spark->added = true;
    return add_sample(&series->samples, number, &spark->astray_from, error) &&
           find_bounds(spark, &series->samples, true, &bounds, error);
}

/* Formats the newest sample for --value. Its width is fixed only if the scale is: with --max, or if
 * the samples are percentages. */
static bool take_value(struct spark *spark, struct error *error)
{
    const struct history *samples = &spark->series.samples;
    struct widget_range range = {spark->series.last, spark->series.last};
    struct bounds bounds;
    if (!spark->shows_value || !samples->count)
        return true;
    if (!find_bounds(spark, samples, false, &bounds, error))
        return false;
    range.least.value = bounds.least;
    range.full.value = bounds.has_most ? bounds.most : 100;
    return widget_value_take(&spark->value, spark->series.last,
                             bounds.has_most || samples->shares ? &range : NULL, &spark->field,
                             error);
}

/* Takes a line, which may hold several numbers, as "$(cat history)" does. */
static bool take(struct live *live, const char *line, struct error *error)
{
    struct spark *spark = (struct spark *)live;
    const struct series before = spark->series;
    struct number_list list = {add, spark, spark->alone, false};
    spark->added = false;
    if (!number_parse_list(line, &list, error) || !take_value(spark, error)) {
        spark->series = before;
        return false;
    }
    if (spark->added)
        live_show(live);
    spark->alone = false;
    if (list.guessed)
        live_warn(live, "'%.60s' is taken as a list; if it is one number, leave its commas out",
                  line);
    return true;
}

static void drawn(struct live *live)
{
    struct spark *spark = (struct spark *)live;
    spark->series.pending_count = 0;
    if (spark->unit_clash.kind != ERROR_NONE)
        live_warn(live, "%s, so the earlier samples were dropped", spark->unit_clash.message);
    if (*spark->astray_from.typed)
        live_warn(live,
                  "a sample with no unit is far from those in %s; give them all a unit, or none",
                  spark->astray_from.typed);
}

static bool take_bounds(const struct context *context, struct spark *spark, struct error *error)
{
    struct series *series = &spark->series;
    struct comparison comparison;
    if (!widget_command_limit(context, OPT_MIN, 0, &series->least, error) ||
        !widget_command_limit(context, OPT_MAX, 0, &series->most, error))
        return false;
    struct limit least = series->least;
    return !spark->has_least || !spark->has_most ||
           (compare_with_limit(series->most.number, &least, &comparison, error) &&
            (series->most.number.value > comparison.limit ||
             fail(error, ERROR_USAGE, "--max must be above --min")));
}

static bool take_height(const struct context *context, struct spark *spark, struct error *error)
{
    const unsigned room = context->client->setup.geometry.rows - spark->whole.row;
    unsigned height = 1;
    if (!context_number(context, OPT_HEIGHT, 1, MAX_ROWS, &height, error))
        return false;
    spark->live.more_rows = height - 1;
    if (height <= room)
        return true;
    error_set(error, ERROR_USAGE, "--height %u does not fit: from row %u there is room for %u",
              height, spark->whole.row + 1, room);
    return context_explain_size(context, error);
}

static bool take_field(const struct context *context, struct spark *spark, struct error *error)
{
    if (!context_field(context, &spark->whole, error) || !take_height(context, spark, error))
        return false;
    spark->field = spark->whole;
    spark->shows_value = context_option(context, OPT_VALUE);
    spark->value = (struct widget_value){context->charset, &spark->style,
                                         &spark->series.most.number, .widget = "sparkline"};
    return !context_option(context, OPT_LABEL) ||
           widget_command_label(context, &spark->label, &spark->field, error);
}

static struct live *make_widget(const struct context *context, struct error *error)
{
    static const struct live_ops ops = {.take = take, .drawn = drawn, .keeps_samples = true};
    const bool appending = context_option(context, OPT_APPEND);
    struct spark *spark = allocate(sizeof *spark);
    *spark =
        (struct spark){.live = {.ops = &ops,
                                .client = context->client,
                                .update = {.edit = draw, .data = spark, .needs_state = appending}},
                       .has_least = context_option(context, OPT_MIN),
                       .has_most = context_option(context, OPT_MAX),
                       .alone = !appending && !context_option(context, OPT_PICK),
                       .appending = appending,
                       .solid = map_solid(context->charset)};
    if (widget_command_style(context, &spark->live, &spark->style, error) &&
        take_field(context, spark, error) && take_bounds(context, spark, error))
        return &spark->live;
    free(spark);
    return NULL;
}

const struct command command_spark = {
    .name = "spark",
    .arguments = "[NUMBER...]",
    .summary = "Draw a sparkline of the last numbers that fit. Without any, follow stdin.",
    .example = "lcdctl spark --row 2 1 4 2 8 5 7",
    .options = OPTIONS_FIELD | OPTIONS_READING | OPTION(OPT_MIN) | OPTION(OPT_MAX) |
               OPTION(OPT_APPEND) | OPTION(OPT_LABEL) | OPTION(OPT_VALUE) | OPTION(OPT_ESCAPES) |
               OPTION(OPT_HEIGHT),
    .option_help = OPTION_HELP([OPT_HEIGHT] = "Rows for the graph (default 1)"),
    .option_values = OPTION_VALUES([OPT_HEIGHT] = CHOICES("1", "2", "3", "4")),
    .run = widget_command_run,
    .make_widget = make_widget,
};
