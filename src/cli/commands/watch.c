#include "cli/commands/widget.h"
#include "live/text.h"

#define LEAST_LIMIT_NS (3 * SECOND)

#define OWN_OPTIONS (OPTION(OPT_INTERVAL) | OPTION(OPT_COUNT) | OPTION(OPT_LIMIT))
#define TEXT_OPTIONS                                                                               \
    (OPTIONS_FIELD | OPTION(OPT_ALIGN) | OPTION(OPT_ESCAPES) | OPTION(OPT_WRAP) |                  \
     OPTION(OPT_ROWS) | OPTION(OPT_FLIP) | OPTION(OPT_CLIP))
#define WIDGET_OPTIONS                                                                             \
    (OPTIONS_AS | OPTION(OPT_APPEND) | OPTION(OPT_SPEED) | OPTION(OPT_STRICT) | OPTION(OPT_PAUSE))

/* The text of --stale, which is drawn in place of the watched command's output. */
struct notice {
    struct textbox text;
    /* These are used only if the output goes to a field: */
    struct textbox label;
    struct field rest;
    unsigned more_rows;
};

static bool is_in_field(const struct context *context)
{
    return context_option(context, OPT_ROW) || context_option(context, OPT_COL) ||
           context_option(context, OPT_WIDTH) || context_option(context, OPT_AS);
}

/* A widget keeps its label, unless the text needs that room. */
static void draw_in_field(struct screen *screen, void *data)
{
    const struct notice *notice = data;
    const struct text_line *line = &notice->text.block.line;
    struct field field =
        layout_line_clipped(line, notice->rest.width) ? notice->text.style.field : notice->rest;
    for (unsigned i = 0; i <= notice->more_rows; i++, field.row++) {
        widget_command_draw_label(screen, &notice->label, &field);
        layout_widget(screen, &field, line->cells, i ? 0 : line->length, notice->text.style.align);
    }
}

static bool take_notice(const struct context *context, struct notice *notice,
                        struct screen_edit *edit, struct error *error)
{
    const char *text = context_option(context, OPT_STALE);
    const bool in_field = is_in_field(context);
    if (!text)
        return true;
    if (!context_textbox(context, in_field ? TEXTBOX_FIRST_LINE : TEXTBOX_SCREEN, &notice->text,
                         error) ||
        !widget_command_label(context, &notice->label, &notice->rest, error))
        return false;
    context_style_notice(&notice->text);
    *edit = in_field ? (struct screen_edit){draw_in_field, notice}
                     : (struct screen_edit){textbox_draw, &notice->text};
    return textbox_take(&notice->text, text, error) || fail_in(error, "--stale");
}

static struct live *make_text(const struct context *context, struct error *error)
{
    const bool placed = is_in_field(context);
    if (context_option(context, OPT_FLIP))
        return (struct live *)context_flip(context, placed, 1, error);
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
    if (context_option(context, OPT_AS))
        return widget_command_choose(context, OWN_OPTIONS, "watch", error);
    return cmdline_allow(context->cmdline, OWN_OPTIONS | TEXT_OPTIONS, "watch", error)
               ? make_text(context, error)
               : NULL;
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
    struct notice notice = {.more_rows = live ? live->more_rows : 0};
    const bool done = live && take_notice(context, &notice, &watch.notice, error) &&
                      live_watch(live, &watch, error);
    free(live);
    return done;
}

const struct command command_watch = {
    .name = "watch",
    .arguments = "-- COMMAND [ARG...]",
    .summary = "Show a command's output again and again. Runs no shell.",
    .example = "lcdctl watch -n 1 --count 2 -- date +%T",
    .options = OWN_OPTIONS | TEXT_OPTIONS | WIDGET_OPTIONS,
    .option_help =
        OPTION_HELP([OPT_COUNT] = "Stop after N runs (default: never)",
                    [OPT_STALE] =
                        "What to show when the command gives nothing, or the page expires"),
    .flags = COMMAND_NOT_IN_BATCH | COMMAND_WRAPS_ANOTHER,
    .run = run,
};
