#include "cli/context.h"
#include "screen/widget.h"
#include "text/map.h"
#include "text/number.h"

struct bar {
    struct field field;
    struct number number;
    struct cell solid;
};

static void draw(struct screen *screen, void *data)
{
    const struct bar *bar = data;
    widget_bar(screen, &bar->field, bar->number.value / 100, bar->solid);
}

static bool run(struct context *context, struct error *error)
{
    struct bar bar = {.solid = map_solid(context->client->setup.rom)};
    return context_field(context, &bar.field, error) &&
           number_parse(context->cmdline->words[0], &bar.number, error) &&
           client_edit(context->client, draw, &bar, error);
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
