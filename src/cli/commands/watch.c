#include <stdio.h>

#include "cli/context.h"
#include "live/text.h"

#define LEAST_LIMIT_NS (3 * SECOND)

#define OWN_OPTIONS (OPTION(OPT_INTERVAL) | OPTION(OPT_COUNT) | OPTION(OPT_LIMIT) | OPTION(OPT_AS))
#define TEXT_OPTIONS                                                                               \
    (OPTIONS_FIELD | OPTION(OPT_ALIGN) | OPTION(OPT_ESCAPES) | OPTION(OPT_WRAP) | OPTION(OPT_ROWS))
#define WIDGET_OPTIONS                                                                             \
    (OPTION(OPT_LABEL) | OPTION(OPT_MIN) | OPTION(OPT_MAX) | OPTION(OPT_TRACK) |                   \
     OPTION(OPT_APPEND) | OPTION(OPT_HEIGHT) | OPTION(OPT_SPEED) | OPTION(OPT_STRICT) |            \
     OPTIONS_READING | OPTION(OPT_VALUE) | OPTION(OPT_PAUSE))

static struct live *make_text(const struct context *context, struct error *error)
{
    const bool placed = context_option(context, OPT_ROW) || context_option(context, OPT_COL) ||
                        context_option(context, OPT_WIDTH);
    struct live_text *text = allocate(sizeof *text);
    if (!context_textbox(context, placed ? TEXTBOX_FIRST_LINE : TEXTBOX_SCREEN, &text->box,
                         error)) {
        free(text);
        return NULL;
    }
    text->box.style.field.padded = true;
    live_text_init(text, context->client);
    return &text->live;
}

static struct live *make_live(const struct context *context, struct error *error)
{
    const char *name = context_option(context, OPT_AS);
    const struct names widgets = *option_table[OPT_AS].hints;
    const int index = name ? names_choose("widget", name, widgets, error) : 0;
    if (index < 0)
        return NULL;
    const struct command *widget = name ? command_find(names_at(widgets, (size_t)index)) : NULL;
    char usage[32];
    snprintf(usage, sizeof usage, "watch%s%s", widget ? " --as " : "", widget ? widget->name : "");
    if (!context_allow(context, OWN_OPTIONS | (widget ? widget->options : TEXT_OPTIONS), usage,
                       error))
        return NULL;
    return widget ? widget->make_widget(context, error) : make_text(context, error);
}

static bool run(struct context *context, struct error *error)
{
    struct watch watch = {.command = context->cmdline->words, .interval_ns = 2 * SECOND};
    if (!context_duration(context, OPT_INTERVAL, &watch.interval_ns, error))
        return false;
    watch.limit_ns = max_u64(watch.interval_ns, LEAST_LIMIT_NS);
    if (!context_duration(context, OPT_LIMIT, &watch.limit_ns, error) ||
        !context_rounds(context, &watch.rounds, error))
        return false;
    struct live *live = make_live(context, error);
    const bool done = live && live_watch(live, &watch, error);
    free(live);
    return done;
}

const struct command command_watch = {
    .name = "watch",
    .arguments = "-- COMMAND [ARG...]",
    .summary = "Show a command's output again and again. Runs no shell.",
    .example = "lcdctl watch -n 1 --count 2 -- date +%T",
    .options = OWN_OPTIONS | TEXT_OPTIONS | WIDGET_OPTIONS,
    .least = 1,
    .most = ANY_NUMBER,
    .flags = COMMAND_DRAWS | COMMAND_NOT_IN_BATCH | COMMAND_WRAPS_ANOTHER,
    .run = run,
};
