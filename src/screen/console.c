#include "screen/console.h"

static void blank(struct screen *screen, const struct console *console)
{
    for (unsigned i = 0; i < console->rows; i++)
        screen_blank(screen, console->first_row + i, 0, screen->geometry.cols);
}

struct cursor *console_kept_cursor(struct screen *screen, const struct console *console)
{
    struct region *region = &screen->regions[console->first_row];
    if (console->whole)
        return &screen->cursor;
    if (region->rows != console->rows || region->cursor.row < console->first_row) {
        *region = (struct region){console->rows, {.row = console->first_row}};
        blank(screen, console);
    }
    return &region->cursor;
}

static void next_row(struct screen *screen, struct console *console)
{
    const unsigned cols = screen->geometry.cols;
    const unsigned last = console->first_row + console->rows - 1u;
    console->cursor.col = 0;
    console->cursor.newline = false;
    if (console->cursor.row < last) {
        console->cursor.row++;
        return;
    }
    for (unsigned i = console->first_row * cols; i < last * cols; i++) {
        screen->cells[i] = screen->cells[i + cols];
        if (screen->cells[i].kind == CELL_UNKNOWN)
            screen->cells[i] = cell_of_code(' ');
        screen->cells[i].touched = true;
    }
    screen_blank(screen, last, 0, cols);
}

void console_put(struct screen *screen, struct console *console, const struct token *token)
{
    struct cursor *cursor = &console->cursor;
    const uint8_t cols = screen->geometry.cols;
    /* An erase does not make a waiting newline scroll the rows, since the row that would scroll in
     * is blank already. */
    if (cursor->newline && token_erases(token) &&
        cursor->row + 1 == console->first_row + console->rows)
        return;
    if (cursor->newline && token->kind != TOKEN_RETURN)
        next_row(screen, console);
    switch (token->kind) {
    case TOKEN_CELL:
        if (cursor->col == cols && !console->clip)
            next_row(screen, console);
        if (cursor->col < cols)
            screen_put(screen, cursor->row, cursor->col++, token->cell);
        else
            screen->clipped += !cell_is_blank(&token->cell);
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
        if (console->whole)
            screen_clear(screen);
        else
            blank(screen, console);
        *cursor = (struct cursor){.row = console->first_row};
        break;
    case TOKEN_ERASE_RIGHT:
        screen_blank(screen, cursor->row, cursor->col, (unsigned)(cols - cursor->col));
        break;
    case TOKEN_ERASE_LEFT:
        screen_blank(screen, cursor->row, 0, (unsigned)min_size(cursor->col + 1u, cols));
        break;
    case TOKEN_ERASE_LINE:
        screen_blank(screen, cursor->row, 0, cols);
        break;
    }
}
