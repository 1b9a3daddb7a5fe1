#include "base/buffer.h"
#include "cli/context.h"
#include "screen/widget.h"
#include "text/map.h"
#include "text/number.h"

struct spark {
    struct field field;
    double values[MAX_COLS]; /* the newest that fit */
    unsigned count;
    bool all_shares;
    struct cell cells[MAX_COLS];
};

static bool add_number(struct spark *spark, char *word, struct error *error)
{
    struct number number;
    const size_t length = strlen(word);
    if (length > 1 && word[length - 1] == ',')
        word[length - 1] = '\0';
    if (!number_parse(word, &number, error))
        return false;
    if (spark->count == spark->field.width)
        memmove(spark->values, spark->values + 1, --spark->count * sizeof spark->values[0]);
    spark->values[spark->count++] = number.value;
    spark->all_shares = spark->all_shares && number.is_share;
    return true;
}

/* One argument may hold several, as "$(cat history)" does. With two commas or more it is a list. */
static bool add_numbers(struct spark *spark, const char *argument, struct error *error)
{
    struct buffer copy = {0};
    char *rest;
    buffer_add_text(&copy, argument);
    const bool listed =
        !strpbrk(argument, " \t\r\n") && strchr(argument, ',') != strrchr(argument, ',');
    const char *gaps = listed ? "," : " \t\r\n";
    bool good = true;
    for (char *word = strtok_r(buffer_text(&copy), gaps, &rest); word && good;
         word = strtok_r(NULL, gaps, &rest))
        good = add_number(spark, word, error);
    buffer_free(&copy);
    return good;
}

static bool take_bound(const struct context *context, enum option_id id, double *bound,
                       struct error *error)
{
    struct number number = {*bound, false};
    if (context_option(context, id) && !number_parse(context_option(context, id), &number, error))
        return fail_in(error, "--%s", option_name(id));
    *bound = number.value;
    return true;
}

static bool scale(const struct context *context, struct spark *spark, struct error *error)
{
    double least = spark->all_shares ? 0 : spark->values[0];
    double most = spark->all_shares ? 100 : spark->values[0];
    for (unsigned i = 0; i < spark->count && !spark->all_shares; i++) {
        least = spark->values[i] < least ? spark->values[i] : least;
        most = spark->values[i] > most ? spark->values[i] : most;
    }
    if (!take_bound(context, OPT_MIN, &least, error) || !take_bound(context, OPT_MAX, &most, error))
        return false;
    if (most <= least && context_option(context, OPT_MIN) && context_option(context, OPT_MAX))
        return fail(error, ERROR_USAGE, "--max must be above --min");
    for (unsigned i = 0; i < spark->count; i++) {
        const double value = spark->values[i];
        const double fraction = most > least ? (value - least) / (most - least) : value > most;
        spark->cells[i] = widget_spark(fraction, map_solid(context->client->setup.rom));
    }
    return true;
}

static void draw(struct screen *screen, void *data)
{
    const struct spark *spark = data;
    layout_widget(screen, &spark->field, spark->cells, spark->count, ALIGN_LEFT);
}

static bool run(struct context *context, struct error *error)
{
    struct spark spark = {.all_shares = true};
    if (!context_field(context, &spark.field, error))
        return false;
    for (size_t i = 0; i < context->cmdline->count; i++)
        if (!add_numbers(&spark, context->cmdline->words[i], error))
            return false;
    if (!spark.count)
        return fail(error, ERROR_DATA, "there is no number to draw");
    return scale(context, &spark, error) && client_edit(context->client, draw, &spark, error);
}

const struct command command_spark = {
    .name = "spark",
    .arguments = "NUMBER...",
    .summary = "Draw a sparkline in eight heights, of the last numbers that fit.",
    .example = "lcdctl spark --row 2 1 4 2 8 5 7",
    .options = OPTIONS_FIELD | OPTION(OPT_MIN) | OPTION(OPT_MAX),
    .least = 1,
    .most = ANY_NUMBER,
    .run = run,
};
