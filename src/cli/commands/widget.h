/* What the widgets that draw numbers share. */
#pragma once

#include "cli/context.h"
#include "number/compare.h"
#include "number/style.h"

/* --pick goes to `live`, and --scale, --decimals and --unit to `style`. */
bool widget_command_style(const struct context *context, struct live *live,
                          struct number_style *style, struct error *error);

/* Reads --label into the box. `rest` is what it and a space leave of the box's field. */
bool widget_command_label(const struct context *context, struct textbox *label, struct field *rest,
                          struct error *error);

/* In the row of `rest`: the label if that is its first row, and otherwise blanks. */
void widget_command_draw_label(struct screen *screen, const struct textbox *label,
                               const struct field *rest);

/* Leaves `limit` at `fallback` if the option was not given. A bare one is in --unit. */
bool widget_command_limit(const struct context *context, enum option_id id, double fallback,
                          struct limit *limit, struct error *error);

/* Gives the limit in the value's unit. Unless `option` is NULL, it warns, by that name, where the
 * two seem not to go together. */
bool widget_command_compare(struct live *live, struct number value, struct limit *limit,
                            const char *option, double *result, struct error *error);

/* Warns of a fraction that seems to lack a unit. */
void widget_command_check(struct live *live, struct number value);

/* The number as cells, with that many decimals or, unless the style rounds, no more than it needs.
 * Returns the line's length. */
unsigned widget_command_format(const struct charset *charset, const struct number_style *style,
                               struct number number, unsigned decimals, struct text_line *line);

/* Draws the command's widget from its arguments or, with none, from each line of standard input. */
bool widget_command_run(struct context *context, struct error *error);
