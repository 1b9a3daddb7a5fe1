#include "cli/context.h"
#include "screen/widget.h"
#include "text/number.h"

struct spark {
    struct live live;
    struct field field;
    struct bounds bounds;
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

static void add(void *history, struct number number)
{
    widget_add_sample(history, number.value, number.is_share);
}

/* One line may hold several, as "$(cat history)" does. */
static bool take(struct live *live, const char *line, struct error *error)
{
    struct spark *spark = (struct spark *)live;
    struct history more = spark->samples;
    if (!number_parse_list(line, add, &more, error))
        return false;
    spark->samples = more;
    live->fresh |= more.count && !str_is_blank(line);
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
    if (!context_field(context, &field, error) ||
        !context_value(context, OPT_MIN, &bounds.least, error) ||
        !context_value(context, OPT_MAX, &bounds.most, error))
        return NULL;
    if (bounds.has_least && bounds.has_most && bounds.most <= bounds.least) {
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
                       .solid = map_solid(context->client->setup.rom),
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
