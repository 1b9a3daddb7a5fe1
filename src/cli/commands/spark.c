#include "cli/context.h"
#include "screen/widget.h"

struct spark {
    struct live live;
    struct field field;
    struct bounds bounds;
    struct number least;
    struct number most;
    bool alone; /* the next text is all that there is */
    struct cell solid;
    bool appending;
    struct history samples; /* when appending, only those that the screen does not have yet */
};

static void draw(struct screen *screen, void *data)
{
    struct spark *spark = data;
    const struct history *samples = &spark->samples;
    struct history *history =
        spark->appending ? widget_kept_history(screen, &spark->field) : &spark->samples;
    for (unsigned i = 0; spark->appending && i < samples->count; i++)
        widget_add_sample(history, samples->values[i], i + samples->shares >= samples->count);
    widget_spark(screen, &spark->field, history, spark->bounds, spark->solid);
}

static void add(void *data, struct number number)
{
    struct spark *spark = data;
    widget_add_sample(&spark->samples, number.value, number.is_share);
    spark->bounds.least = number_as_limit(spark->least, number);
    spark->bounds.most = number_as_limit(spark->most, number);
}

/* One line may hold several, as "$(cat history)" does. */
static bool take(struct live *live, const char *line, struct error *error)
{
    struct spark *spark = (struct spark *)live;
    struct spark more = *spark;
    struct number_list list = {add, &more, spark->alone, false};
    if (!number_parse_list(line, &list, error))
        return false;
    *spark = more;
    spark->alone = false;
    if (list.guessed && !live->client->checking)
        live->client->notify(
            "'%.60s' is taken as a list; if it is one number, leave its commas out", line);
    live->fresh |= more.samples.count && !str_is_blank(line);
    return true;
}

static void drawn(struct live *live)
{
    struct spark *spark = (struct spark *)live;
    if (spark->appending)
        spark->samples = (struct history){0};
}

static struct live *make_widget(const struct context *context, struct error *error)
{
    static const struct live_ops ops = {.take = take, .drawn = drawn};
    struct bounds bounds = {.has_least = context_option(context, OPT_MIN),
                            .has_most = context_option(context, OPT_MAX)};
    struct field field;
    struct number least = {0};
    struct number most = {0};
    if (!context_field(context, &field, error) || !context_value(context, OPT_MIN, &least, error) ||
        !context_value(context, OPT_MAX, &most, error))
        return NULL;
    if (bounds.has_least && bounds.has_most && most.value <= least.value) {
        error_set(error, ERROR_USAGE, "--max must be above --min");
        return NULL;
    }
    const bool appending = context_option(context, OPT_APPEND);
    struct spark *spark = allocate(sizeof *spark);
    *spark =
        (struct spark){.live = {.ops = &ops,
                                .client = context->client,
                                .update = {.edit = draw, .data = spark, .needs_state = appending}},
                       .field = field,
                       .bounds = bounds,
                       .least = least,
                       .most = most,
                       .alone = !appending,
                       .solid = map_solid(&context->client->charset),
                       .appending = appending};
    return &spark->live;
}

const struct command command_spark = {
    .name = "spark",
    .arguments = "[NUMBER...]",
    .summary = "Draw a sparkline of the last numbers that fit. Without any, follow stdin.",
    .example = "lcdctl spark --row 2 1 4 2 8 5 7",
    .options = OPTIONS_FIELD | OPTION(OPT_MIN) | OPTION(OPT_MAX) | OPTION(OPT_APPEND),
    .most = ANY_NUMBER,
    .run = context_run_widget,
    .make_widget = make_widget,
};
