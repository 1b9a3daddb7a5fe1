#include "number/style.h"

#include <math.h>
#include <stdio.h>

#include "number/words.h"

#define EXACT_LIMIT 1e15 /* a double has no digits after the point from about here on */

bool style_parse_scale(const char *text, double *scale, struct error *error)
{
    struct number number;
    const bool parsed = number_parse(text, COMMA_GROUPS, &number, error);
    const bool is_share = parsed && unit_is_percent(&number.unit);
    if (!parsed || number.value == 0 || !(is_share || unit_is_none(&number.unit)))
        return fail(error, ERROR_USAGE,
                    "--scale must be a factor such as 0.001 or 1/1000, and not 0; not '%.60s'",
                    text);
    *scale = is_share ? number.value / 100 : number.value;
    return true;
}

/* Reads the style's unit, and returns whether that is written in words. */
static bool take_unit(const struct number_style *style, struct unit *unit)
{
    const char *text = str_skip_space(style->unit ? style->unit : "");
    struct unit worded;
    *unit = UNIT_NONE;
    if (!*text || unit_parse(span_of(text), unit) || text[words_take_unit(text, &worded)])
        return false;
    *unit = worded;
    return true;
}

struct unit style_unit(const struct number_style *style)
{
    struct unit unit;
    take_unit(style, &unit);
    return unit;
}

bool style_convert(struct number *number, const struct unit *unit)
{
    const double rate = unit_rate(&number->unit, unit);
    if (unit_is_none(&number->unit) || unit_is_none(unit) || rate == 0)
        return false;
    *number = (struct number){number->value * rate, *unit, .lopsided = number->lopsided};
    return true;
}

/* Rounds halves away from 0, going by the number as it was written: 45.65 is stored as 45.6499...,
 * but makes 45.7. */
static double round_to(double value, unsigned decimals)
{
    char text[32];
    const double power = pow(10, decimals);
    if (fabs(value) * power >= EXACT_LIMIT)
        return value;
    snprintf(text, sizeof text, "%.15g", value * power);
    return (double)(int64_t)(strtod(text, NULL) + (value < 0 ? -0.5 : 0.5)) / power;
}

static bool refuse_unit(const struct number *number, const struct unit *unit, struct error *error)
{
    if (number->fraction)
        return fail(error, ERROR_DATA,
                    "a fraction is a percentage, and cannot be converted to %s; give only the "
                    "amount before the slash, or leave --unit out",
                    unit->typed);
    return fail(error, ERROR_DATA,
                "%s cannot be converted to %s; to change only the label, add --scale 1",
                unit_is_percent(&number->unit) ? "a percentage" : number->unit.typed, unit->typed);
}

bool style_apply(const struct number_style *style, struct number *number, struct error *error)
{
    struct unit unit;
    const bool only_renames =
        take_unit(style, &unit) &&
        words_name_same_unit(str_skip_space(style->unit), &unit, &number->unit);
    if (style->scale == 0 && !style->unit && !style->rounds)
        return true;
    if (style->scale == 0 && !unit_is_none(&number->unit) && !unit_is_none(&unit) &&
        !only_renames) {
        if (!unit_convert(&number->value, &number->unit, &unit))
            return refuse_unit(number, &unit, error);
        number->unit = unit;
    }
    double written = number->value / number->unit.prefix * (style->scale == 0 ? 1 : style->scale);
    if (style->rounds)
        written = round_to(written, style->decimals);
    if (style->unit) {
        number->unit = unit;
        number->clock = false;
    }
    number->value = written * number->unit.prefix;
    return number_is_in_range(number->value) ||
           fail(error, ERROR_DATA, "the number is too large once it is scaled");
}

static void format_clock(double seconds, struct buffer *text)
{
    const unsigned long long whole = (unsigned long long)round_to(fabs(seconds), 0);
    buffer_add_text(text, seconds < 0 && whole ? "-" : "");
    if (whole >= 3600)
        buffer_printf(text, "%llu:%02llu:%02llu", whole / 3600, whole / 60 % 60, whole % 60);
    else
        buffer_printf(text, "%llu:%02llu", whole / 60, whole % 60);
}

void style_format(const struct number_style *style, struct number number, unsigned decimals,
                  struct buffer *text)
{
    const char *unit = style->unit ? style->unit : number.unit.typed;
    const double written = number.value / number.unit.prefix;
    if (number.clock && fabs(written) < EXACT_LIMIT) {
        format_clock(written, text);
        return;
    }
    if (style->rounds)
        decimals = style->decimals;
    while (!style->rounds && decimals &&
           round_to(written, decimals) == round_to(written, decimals - 1))
        decimals--;
    buffer_printf(text, "%.*f%s", (int)decimals, round_to(written, decimals), unit);
}

unsigned style_decimals_for(struct number number, unsigned digits)
{
    double written = fabs(number.value / number.unit.prefix);
    const double least = pow(10, digits - 1);
    unsigned decimals = 0;
    while (written != 0 && written < least && decimals < STYLE_DECIMALS_LIMIT) {
        written *= 10;
        decimals++;
    }
    return decimals;
}

unsigned style_usual_decimals(struct number number)
{
    return (unsigned)max_u64(style_decimals_for(number, 3), 3);
}
