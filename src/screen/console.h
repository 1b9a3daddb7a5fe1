/* Text written at a cursor, as on a terminal. */
#pragma once

#include "screen/screen.h"

struct console {
    uint8_t first_row;
    uint8_t rows;
    bool whole; /* it is the whole screen, and not some rows of it */
    bool clip;  /* cuts long lines off instead of wrapping them */
    struct cursor cursor;
};

/* Where the screen keeps this console's cursor. A region is blanked when it is first used. */
struct cursor *console_kept_cursor(struct screen *screen, const struct console *console);

void console_put(struct screen *screen, struct console *console, const struct token *token);
