/* What the widgets that draw numbers share. */
#pragma once

#include "cli/context.h"
#include "number/compare.h"
#include "number/style.h"

/* The options that --as brings, other than those of a field and of text. */
#define OPTIONS_AS                                                                                 \
    (OPTION(OPT_AS) | OPTION(OPT_LABEL) | OPTION(OPT_MIN) | OPTION(OPT_MAX) | OPTION(OPT_TRACK) |  \
     OPTION(OPT_HEIGHT) | OPTION(OPT_VALUE) | OPTIONS_READING)

/* Makes the widget that --as names, of those that the command offers. Only its options and `own`
 * may have been given; `usage` names the command in that message. Free the result with free(). */
struct live *widget_command_choose(const struct context *context, option_set own, const char *usage,
                                   struct error *error);

/* Hands the widget its value, from the arguments or from standard input. It draws nothing. */
bool widget_command_take(const struct context *context, struct live *live, struct error *error);

/* Reads --match and --pick into `live`, and --scale, --decimals and --unit into `style`. */
bool widget_command_style(const struct context *context, struct live *live,
                          struct number_style *style, struct error *error);

/* Reads --label into the box. `rest` is set to the part of the field that the label and a space
 * leave. */
bool widget_command_label(const struct context *context, struct textbox *label, struct field *rest,
                          struct error *error);

/* Fills the cells to the left of `rest`: with the label in the widget's first row, and with blanks
 * in any other. */
void widget_command_draw_label(struct screen *screen, const struct textbox *label,
                               const struct field *rest);

/* Reads --min or --max. If the option was not given, the limit is `fallback`. A limit with no unit
 * is taken to be in --unit. */
bool widget_command_limit(const struct context *context, enum option_id id, double fallback,
                          struct limit *limit, struct error *error);

/* Converts the limit to the value's unit, in `result`. If only one of the two has a unit and they
 * are far apart, it warns, and names `option`. With NULL for that, it does not warn. */
bool widget_command_compare(struct live *live, struct number value, struct limit *limit,
                            const char *option, double *result, struct error *error);

/* Warns of a fraction that seems to lack a unit. */
void widget_command_check(struct live *live, struct number value);

/* Formats the number into cells, and returns how many. Unless the style rounds, it gets up to
 * `decimals` decimals. */
unsigned widget_command_format(const struct charset *charset, const struct number_style *style,
                               struct number number, unsigned decimals, struct text_line *line);

/* Draws the command's widget from its arguments or, with none, from each line of standard input. */
bool widget_command_run(struct context *context, struct error *error);
