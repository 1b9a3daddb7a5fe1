#include "screen/layout.h"

void line_reset(struct text_line *line)
{
    line->length = line->column = 0;
    line->overflow = 0;
}

void line_put(struct text_line *line, const struct token *token)
{
    if (token->kind == TOKEN_RETURN) {
        line->column = 0;
    } else if (token->kind == TOKEN_BACKSPACE) {
        line->column -= line->column > 0;
    } else if (token->kind == TOKEN_FORM_FEED) {
        line_reset(line);
    } else if (line->column >= LINE_MAX_CELLS) {
        line->overflow += token->kind == TOKEN_CELL && !cell_is_blank(&token->cell);
    } else if (token->kind == TOKEN_TAB) {
        line->column += TAB_STOP - line->column % TAB_STOP;
    } else {
        while (line->length <= line->column)
            line->cells[line->length++] = cell_of_code(' ');
        line->cells[line->column++] = token->cell;
    }
}

uint64_t line_clipped(const struct text_line *line, unsigned width)
{
    uint64_t clipped = line->overflow;
    for (unsigned i = width; i < line->length; i++)
        clipped += !cell_is_blank(&line->cells[i]);
    return clipped;
}

unsigned align_offset(enum align align, unsigned length, unsigned width)
{
    const unsigned spare = length < width ? width - length : 0;
    return align == ALIGN_RIGHT ? spare : align == ALIGN_CENTER ? spare / 2 : 0;
}

void layout_field(struct screen *screen, const struct field *field, const struct cell *cells,
                  unsigned length, enum align align)
{
    unsigned col = field->col + align_offset(align, length, field->width);
    if (field->padded)
        screen_blank(screen, field->row, field->col, field->width);
    for (unsigned i = 0; i < length && i < field->width; i++)
        screen_put(screen, field->row, col++, cells[i]);
    screen->cursor = (struct cursor){(uint8_t)field->row, (uint8_t)col, false};
}

void layout_widget(struct screen *screen, const struct field *field, const struct cell *cells,
                   unsigned length, enum align align)
{
    const struct cursor cursor = screen->cursor;
    layout_field(screen, &(struct field){field->row, field->col, field->width, true}, cells, length,
                 align);
    screen->cursor = cursor;
}

void page_init(struct page *page, const struct geometry *geometry, bool wrap)
{
    page->geometry = *geometry;
    page->wrap = wrap;
    page->row_count = 0;
    page->clipped = 0;
    line_reset(&page->line);
}

/* How much of the line, from `start`, goes on one row. */
static unsigned row_length(const struct page *page, unsigned start)
{
    const struct cell *cells = page->line.cells + start;
    const unsigned left = page->line.length - start;
    const unsigned cols = page->geometry.cols;
    if (left <= cols || !page->wrap)
        return left < cols ? left : cols;
    for (unsigned end = cols; end; end--) {
        const bool after_hyphen =
            cells[end - 1].character == '-' && end > 1 && !cell_is_blank(&cells[end - 2]);
        const bool at_space = cell_is_blank(&cells[end]) && cells[end].character != 0xa0;
        if (!cell_is_blank(&cells[end - 1]) && (at_space || after_hyphen))
            return end;
    }
    return cols;
}

static void finish_line(struct page *page)
{
    const struct text_line *line = &page->line;
    unsigned start = 0;
    while (page->row_count < page->geometry.rows) {
        const unsigned length = row_length(page, start);
        memcpy(page->rows[page->row_count], line->cells + start, length * sizeof line->cells[0]);
        page->lengths[page->row_count++] = length;
        start += length;
        while (start < line->length && cell_is_blank(&line->cells[start]))
            start++;
        if (!page->wrap || start == line->length)
            break;
    }
    page->clipped += line_clipped(line, start);
    line_reset(&page->line);
}

void page_put(void *context, const struct token *token)
{
    struct page *page = context;
    if (token->kind == TOKEN_NEWLINE)
        finish_line(page);
    else if (token->kind == TOKEN_FORM_FEED)
        page_init(page, &page->geometry, page->wrap);
    else
        line_put(&page->line, token);
}

void page_end(struct page *page)
{
    if (page->line.length || page->line.overflow)
        finish_line(page);
}

void layout_page(struct screen *screen, const struct page *page, enum align align)
{
    screen_clear(screen);
    for (unsigned row = 0; row < page->row_count; row++) {
        const struct field field = {.row = row, .width = screen->geometry.cols};
        layout_field(screen, &field, page->rows[row], page->lengths[row], align);
    }
}
