/* Text written at the cursor, as on a terminal. */
#ifndef LCDCTL_SCREEN_TERMINAL_H
#define LCDCTL_SCREEN_TERMINAL_H

#include "screen/screen.h"

void terminal_put(struct screen *screen, const struct token *token);

#endif
