#include "cli/amount.h"
#include "cli/context.h"
#include "screen/widgets.h"
#include "text/map.h"

struct bar {
    struct field field;
    struct amount amount;
    struct cell solid;
};

static void draw(struct screen *screen, void *data)
{
    const struct bar *bar = data;
    widget_bar(screen, &bar->field, bar->amount.value / 100, bar->solid);
}

static bool run(struct context *context, struct error *error)
{
    struct bar bar = {.solid = map_solid(context->setup.rom)};
    return context_field(context, &bar.field, error) &&
           amount_parse(context->call->words[0], &bar.amount, error) &&
           context_edit(context, draw, &bar, error);
}

const struct command command_bar = {
    .name = "bar",
    .arguments = "PERCENT",
    .summary = "Draw a bar, to the dot. Takes 73, 73%, 73.5, 73,5 or 30/120.",
    .example = "lcdctl bar --row 2 --col 6 73%",
    .options = OPTIONS_FIELD,
    .least = 1,
    .most = 1,
    .run = run,
};
