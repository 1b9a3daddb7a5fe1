#include "cli/commands/widget.h"

/* 2 to the 53rd. From here on, a double skips whole numbers. */
#define EXACT_LIMIT 9007199254740992.0

struct plain_number {
    struct live live;
    struct textbox label;
    struct field field; /* where the value goes */
    struct number_style style;
    struct text_line text;
};

static void draw(struct screen *screen, void *data)
{
    const struct plain_number *self = data;
    widget_command_draw_label(screen, &self->label, &self->field);
    layout_widget(screen, &self->field, self->text.cells, self->text.length,
                  self->label.style.align);
}

static bool take(struct live *live, const char *line, struct error *error)
{
    struct plain_number *self = (struct plain_number *)live;
    struct number_style style = self->style;
    struct number number;
    struct text_line text;
    if (str_is_blank(line))
        return true;
    /* The number is not rounded yet. That happens once, below, to the decimals that fit. */
    style.rounds = false;
    if (!number_parse(line, COMMA_GROUPS, &number, error))
        return false;
    /* A number that was scaled, converted or divided may have decimals without end. */
    const bool worked_out =
        style.scale != 0 || (style.unit && !unit_is_none(&number.unit)) || number.fraction;
    if (!style_apply(&style, &number, error))
        return false;
    widget_command_check(live, number);
    style.rounds = self->style.rounds;
    if (!style.rounds)
        style.decimals = worked_out ? style_usual_decimals(number) : STYLE_DECIMALS_LIMIT;
    while (widget_command_format(self->label.style.charset, &style, number, style.decimals, &text) >
           self->field.width)
        if (!style.decimals--)
            return fail(error, ERROR_DATA, "'%.60s' needs %u columns, and there is room for %u",
                        line, text.length, self->field.width);
    if (__builtin_fabs(number.value / number.unit.prefix) >= EXACT_LIMIT)
        return fail(error, ERROR_DATA,
                    "'%.60s' has too many digits to be shown exactly; see --scale", line);
    self->text = text;
    live_show(live);
    return true;
}

static struct live *make_widget(const struct context *context, struct error *error)
{
    static const struct live_ops ops = {.take = take};
    struct plain_number *self = allocate(sizeof *self);
    self->live = (struct live){
        .ops = &ops, .client = context->client, .update = {.edit = draw, .data = self}};
    if (widget_command_style(context, &self->live, &self->style, error) &&
        widget_command_label(context, &self->label, &self->field, error))
        return &self->live;
    free(self);
    return NULL;
}

const struct command command_number = {
    .name = "number",
    .arguments = "[NUMBER]",
    .summary = "Show a value as plain text, after a label. Without NUMBER, follow stdin.",
    .example = "lcdctl number --label CPU --decimals 0 --pick temp= \"temp=47.2'C\"",
    .options = OPTIONS_FIELD | OPTIONS_READING | OPTION(OPT_LABEL) | OPTION(OPT_ESCAPES) |
               OPTION(OPT_ALIGN),
    .run = widget_command_run,
    .make_widget = make_widget,
};
