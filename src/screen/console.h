/* Text written at the cursor, as on a terminal. */
#pragma once

#include "screen/screen.h"

void console_put(struct screen *screen, const struct token *token);
