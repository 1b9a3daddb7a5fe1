/* Bars and sparklines, as cells. */
#pragma once

#include "screen/layout.h"

/* `solid` is the cell with every dot on, which not every ROM has. Fractions run from 0 to 1. */
void widget_bar(struct screen *screen, const struct field *field, double fraction,
                struct cell solid, struct cell empty);

void widget_add_sample(struct history *history, double value, bool is_share);

/* The samples that the screen keeps for the field that starts at this cell. */
struct history *widget_kept_history(struct screen *screen, const struct field *field);

/* The ends of a sparkline's scale. One that is not given is taken from the samples, or is 0 or 100
 * if they are all percentages. */
struct bounds {
    bool has_least;
    bool has_most;
    double least;
    double most;
};

/* Draws a sparkline of the newest samples that fit, in `rows` rows from the field's down. */
void widget_spark(struct screen *screen, struct field field, unsigned rows,
                  const struct history *history, struct bounds bounds, struct cell solid);
