/* --value: the number that ends the field of a bar or a sparkline. */
#pragma once

#include "cli/commands/widget.h"

/* The ends of a widget's scale, in the unit of a value. */
struct widget_range {
    struct number least;
    struct number full;
};

struct widget_value {
    /* The widget sets these four. */
    const struct charset *charset;
    const struct number_style *style;
    const struct number *limit; /* --max, in whose unit the value is shown */
    const char *widget;         /* the widget's name, for messages */

    struct text_line text;
    unsigned width; /* with the space before it; 0 until there is a value, and it never shrinks */
};

/*
 * Formats a new value. The range sets the width, and the value gets as many decimals as fit in
 * that. With NULL for the range, it gets three significant digits. The call fails, and changes
 * nothing, if the value would leave none of the field for the widget.
 */
bool widget_value_take(struct widget_value *value, struct number number,
                       const struct widget_range *range, const struct field *field,
                       struct error *error);

/* Draws the value at the end of the field, and returns the rest of the field. */
struct field widget_value_draw(struct screen *screen, const struct widget_value *value,
                               struct field field);
