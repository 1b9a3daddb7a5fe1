#include "cli/commands/widget.h"

#include <stdio.h>

#include "live/feed.h"

/* Reads --min or --max, whose unit may be in words. */
static bool parse_limit(const char *text, struct number *number, struct error *error)
{
    struct buffer copy = {0};
    extract_respell(&(struct number_pick){.words = WORDS_READ, .wanted = UNIT_NONE}, text, &copy);
    const bool parsed = number_parse(buffer_text(&copy), COMMA_GROUPS, number, error);
    buffer_free(&copy);
    return parsed;
}

static bool limit_has_unit(const struct context *context, enum option_id id)
{
    struct number limit;
    struct error ignored;
    return context_option(context, id) &&
           parse_limit(context_option(context, id), &limit, &ignored) && !unit_is_none(&limit.unit);
}

bool widget_command_style(const struct context *context, struct live *live,
                          struct number_style *style, struct error *error)
{
    const char *scale = context_option(context, OPT_SCALE);
    *style = (struct number_style){.rounds = context_option(context, OPT_DECIMALS),
                                   .unit = context_option(context, OPT_UNIT)};
    if (!context_pick(context, &live->pick, error))
        return false;
    live->pick.wanted = style_unit(style);
    live->pick.label = scale ? NULL : style->unit;
    if (!unit_is_none(&live->pick.wanted) || limit_has_unit(context, OPT_MIN) ||
        limit_has_unit(context, OPT_MAX))
        live->pick.words = scale ? WORDS_DROPPED : WORDS_READ;
    return (!scale || style_parse_scale(scale, &style->scale, error)) &&
           context_number(context, OPT_DECIMALS, 0, STYLE_DECIMALS_LIMIT, &style->decimals, error);
}

bool widget_command_label(const struct context *context, struct textbox *label, struct field *rest,
                          struct error *error)
{
    const char *text = context_option(context, OPT_LABEL);
    if (!context_textbox(context, TEXTBOX_FIRST_LINE, label, error) ||
        !textbox_take(label, text ? text : "", error))
        return false;
    const unsigned length = label->block.line.length;
    const unsigned taken = length ? length + 1 : 0;
    *rest = label->style.field;
    if (taken >= rest->width)
        return fail(error, ERROR_USAGE,
                    "the label and its space take %u of %u columns, which leaves no room for the "
                    "bar or the value",
                    taken, rest->width);
    rest->col += taken;
    rest->width -= taken;
    return true;
}

void widget_command_draw_label(struct screen *screen, const struct textbox *label,
                               const struct field *rest)
{
    struct field field = label->style.field;
    field.width = rest->col - field.col;
    layout_widget(screen, &(struct field){rest->row, field.col, field.width, true},
                  label->block.line.cells, rest->row == field.row ? label->block.line.length : 0,
                  ALIGN_LEFT);
}

bool widget_command_limit(const struct context *context, enum option_id id, double fallback,
                          struct limit *limit, struct error *error)
{
    const char *text = context_option(context, id);
    *limit = (struct limit){.number = {.value = fallback, .unit = UNIT_NONE}};
    if (text && !parse_limit(text, &limit->number, error))
        return fail_in(error, "--%s", option_name(id));
    if (unit_is_none(&limit->number.unit)) {
        limit->number.unit =
            style_unit(&(struct number_style){.unit = context_option(context, OPT_UNIT)});
        limit->number.value *= limit->number.unit.prefix;
    }
    return true;
}

bool widget_command_compare(struct live *live, struct number value, struct limit *limit,
                            const char *option, double *result, struct error *error)
{
    const struct number *own = &limit->number;
    struct comparison comparison;
    if (!compare_with_limit(value, limit, &comparison, error))
        return false;
    *result = comparison.limit;
    if (option && comparison.doubtful && unit_is_none(&own->unit))
        live_warn(live,
                  "%s is %.15g with no unit, which is far from a value in %s; give it one, as in "
                  "%s %.15g%s",
                  option, own->value, value.unit.typed, option, own->value,
                  value.unit.prefix > 1 ? value.unit.typed : unit_plainest(&value.unit));
    else if (option && comparison.doubtful)
        live_warn(live,
                  "%.15g has no unit, and is far from a %s in %s; give both a unit, or neither",
                  value.value, option, own->unit.typed);
    return true;
}

void widget_command_check(struct live *live, struct number value)
{
    if (value.lopsided)
        live_warn(live, "a fraction has a unit on one side only, and the sides are far apart; "
                        "give both their units");
}

static void put_token(void *line, const struct token *token)
{
    if (token->kind == TOKEN_CELL)
        layout_line_put(line, token);
}

unsigned widget_command_format(const struct charset *charset, const struct number_style *style,
                               struct number number, unsigned decimals, struct text_line *line)
{
    struct buffer text = {0};
    struct tokenizer tokenizer;
    style_format(style, number, decimals, &text);
    layout_line_reset(line);
    tokenizer_init(&tokenizer, charset, false, (struct token_sink){put_token, line});
    tokenizer_feed(&tokenizer, text.data, text.size);
    tokenizer_end(&tokenizer);
    buffer_free(&text);
    return line->length;
}

struct live *widget_command_choose(const struct context *context, option_set own, const char *usage,
                                   struct error *error)
{
    const struct names widgets = *command_option_values(context->cmdline->command, OPT_AS);
    const int index = names_choose("widget", context_option(context, OPT_AS), widgets, error);
    char named[48];
    if (index < 0)
        return NULL;
    const struct command *widget = command_find(names_at(widgets, (size_t)index));
    snprintf(named, sizeof named, "%s --as %s", usage, widget->name);
    return cmdline_allow(context->cmdline,
                         own | widget->options | OPTION(OPT_AS) | OPTION(OPT_MATCH), named, error)
               ? widget->make_widget(context, error)
               : NULL;
}

bool widget_command_take(const struct context *context, struct live *live, struct error *error)
{
    const struct cmdline *cmdline = context->cmdline;
    struct buffer line = {0};
    if (!cmdline->count)
        return context_require_input(context, error) && live_read_value(live, error);
    for (size_t i = 0; i < cmdline->count; i++)
        buffer_printf(&line, "%s%s", i ? " " : "", cmdline->words[i]);
    const bool taken = feed_text(live, buffer_text(&line), error);
    buffer_free(&line);
    return taken && (live->loop.news == NEWS_CONTENT ||
                     fail(error, ERROR_DATA, "'' is not a number, so there is no number to draw"));
}

static bool draw_once(const struct context *context, struct live *live, struct error *error)
{
    if (!widget_command_take(context, live, error) ||
        !client_update(live->client, &live->update, error))
        return false;
    if (live->ops->drawn)
        live->ops->drawn(live);
    return true;
}

bool widget_command_run(struct context *context, struct error *error)
{
    const struct cmdline *cmdline = context->cmdline;
    if (!cmdline->count && !context_require_input(context, error))
        return false;
    struct live *live = cmdline->command->make_widget(context, error);
    const bool done = live && (cmdline->count ? draw_once(context, live, error)
                                              : live_follow(live, BLANK_SKIPPED, error));
    free(live);
    return done;
}
