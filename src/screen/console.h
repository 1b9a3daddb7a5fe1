/* Text written at the cursor, as on a terminal. */
#ifndef LCDCTL_SCREEN_CONSOLE_H
#define LCDCTL_SCREEN_CONSOLE_H

#include "screen/screen.h"

void console_put(struct screen *screen, const struct token *token);

#endif
