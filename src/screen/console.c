#include "screen/console.h"

static void scroll(struct screen *screen)
{
    const unsigned cols = screen->geometry.cols;
    const unsigned kept = geometry_cells(&screen->geometry) - cols;
    for (unsigned i = 0; i < kept; i++) {
        screen->cells[i] = screen->cells[i + cols];
        if (screen->cells[i].kind == CELL_UNKNOWN)
            screen->cells[i] = cell_of_code(' ');
        screen->cells[i].touched = true;
    }
    screen_blank(screen, screen->geometry.rows - 1u, 0, cols);
}

static void next_row(struct screen *screen)
{
    struct cursor *cursor = &screen->cursor;
    if (cursor->row + 1 < screen->geometry.rows)
        cursor->row++;
    else
        scroll(screen);
    cursor->col = 0;
    cursor->newline = false;
}

void console_put(struct screen *screen, const struct token *token)
{
    struct cursor *cursor = &screen->cursor;
    const uint8_t cols = screen->geometry.cols;
    if (cursor->newline && token->kind != TOKEN_RETURN)
        next_row(screen);
    switch (token->kind) {
    case TOKEN_CELL:
        if (cursor->col == cols)
            next_row(screen);
        screen_put(screen, cursor->row, cursor->col++, token->cell);
        break;
    case TOKEN_NEWLINE:
        cursor->newline = true;
        break;
    case TOKEN_RETURN:
        cursor->col = 0;
        break;
    case TOKEN_TAB:
        cursor->col = (uint8_t)min_size((cursor->col / TAB_STOP + 1u) * (size_t)TAB_STOP, cols);
        break;
    case TOKEN_BACKSPACE:
        if (cursor->col)
            cursor->col--;
        break;
    case TOKEN_FORM_FEED:
        screen_clear(screen);
        break;
    }
}
