#include "cli/commands/widget_value.h"

#define SIGNIFICANT_DIGITS 3

/* Converts the number to the unit of --max, so that 900M and 1.2G take the same room. */
static struct number as_shown(const struct widget_value *value, struct number number)
{
    if (!value->style->unit && style_convert(&number, &value->limit->unit))
        number.clock = value->limit->clock;
    return number;
}

/* How many columns the longer of the range's two ends takes. */
static unsigned width_of(const struct widget_value *value, const struct widget_range *range)
{
    const struct number least = as_shown(value, range->least);
    const struct number full = as_shown(value, range->full);
    struct number_style fixed = *value->style;
    struct text_line line;
    if (!fixed.rounds)
        fixed.decimals =
            style_decimals_for(full.value > -least.value ? full : least, SIGNIFICANT_DIGITS);
    fixed.rounds = true;
    return (unsigned)max_u64(widget_command_format(value->charset, &fixed, least, 0, &line),
                             widget_command_format(value->charset, &fixed, full, 0, &line));
}

bool widget_value_take(struct widget_value *value, struct number number,
                       const struct widget_range *range, const struct field *field,
                       struct error *error)
{
    struct text_line line;
    number = as_shown(value, number);
    unsigned width = (unsigned)max_u64(range ? width_of(value, range) + 1 : 0, value->width);
    unsigned decimals =
        range ? STYLE_DECIMALS_LIMIT : style_decimals_for(number, SIGNIFICANT_DIGITS);
    while (widget_command_format(value->charset, value->style, number, decimals, &line) >= width &&
           range && decimals)
        decimals--;
    width = (unsigned)max_u64(width, line.length + 1);
    if (width >= field->width)
        return fail(error, ERROR_DATA,
                    "--value and its space take %u of %u columns, which leaves no room for the %s",
                    width, field->width, value->widget);
    value->text = line;
    value->width = width;
    return true;
}

struct field widget_value_draw(struct screen *screen, const struct widget_value *value,
                               struct field field)
{
    field.width -= value->width;
    layout_widget(screen, &(struct field){field.row, field.col + field.width, value->width, true},
                  value->text.cells, value->text.length, ALIGN_RIGHT);
    return field;
}
