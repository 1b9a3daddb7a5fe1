/* Bars, sparklines and big digits, as cells. */
#pragma once

#include "screen/layout.h"

/* `solid` is the cell with every dot on, which not every ROM has. Fractions run from 0 to 1. */
void widget_bar(struct screen *screen, const struct field *field, double fraction,
                struct cell solid);

/* One column of a sparkline. */
struct cell widget_spark(double fraction, struct cell solid);

/* Draws `text` two or four rows high. False if it holds a character that has no big form. */
bool widget_big(const char *text, unsigned height, struct cell solid, struct text_line *rows);
