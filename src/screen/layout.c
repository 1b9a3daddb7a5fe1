#include "screen/layout.h"

void layout_line_reset(struct text_line *line)
{
    line->length = line->column = 0;
    line->overflow = 0;
}

void layout_line_put(struct text_line *line, const struct token *token)
{
    if (token->kind == TOKEN_RETURN) {
        line->column = 0;
    } else if (token->kind == TOKEN_BACKSPACE) {
        line->column -= line->column > 0;
    } else if (token->kind == TOKEN_FORM_FEED) {
        layout_line_reset(line);
    } else if (token->kind == TOKEN_ERASE_LEFT && line->column + 1 < line->length) {
        for (unsigned i = 0; i <= line->column; i++)
            line->cells[i] = cell_of_code(' ');
    } else if (token_erases(token)) {
        line->length =
            token->kind == TOKEN_ERASE_RIGHT ? (unsigned)min_size(line->length, line->column) : 0;
        line->overflow = line->length == LINE_MAX_CELLS ? line->overflow : 0;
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

uint64_t layout_line_clipped(const struct text_line *line, unsigned width)
{
    uint64_t clipped = line->overflow;
    for (unsigned i = width; i < line->length; i++)
        clipped += !cell_is_blank(&line->cells[i]);
    return clipped;
}

unsigned layout_offset(enum align align, unsigned length, unsigned width)
{
    const unsigned spare = length < width ? width - length : 0;
    return align == ALIGN_RIGHT ? spare : align == ALIGN_CENTER ? spare / 2 : 0;
}

void layout_field(struct screen *screen, const struct field *field, const struct cell *cells,
                  unsigned length, enum align align)
{
    unsigned col = field->col + layout_offset(align, length, field->width);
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

static void empty_block(struct block *block)
{
    block->row_count = 0;
    block->clipped = 0;
    layout_line_reset(&block->line);
}

void layout_block_init(struct block *block, const struct geometry *geometry, bool wrap)
{
    block->geometry = *geometry;
    block->wrap = wrap;
    block->store = NULL;
    block->capacity = geometry->rows;
    empty_block(block);
}

/* How much of the line, from `start`, goes on one row. */
static unsigned row_length(const struct block *block, unsigned start)
{
    const struct cell *cells = block->line.cells + start;
    const unsigned left = block->line.length - start;
    const unsigned cols = block->geometry.cols;
    if (left <= cols || !block->wrap)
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

static void finish_line(struct block *block)
{
    const struct text_line *line = &block->line;
    unsigned start = 0;
    while (block->row_count < block->capacity) {
        struct text_row *row = (block->store ? block->store : block->rows) + block->row_count++;
        row->length = row_length(block, start);
        memcpy(row->cells, line->cells + start, row->length * sizeof line->cells[0]);
        start += row->length;
        while (start < line->length && cell_is_blank(&line->cells[start]))
            start++;
        if (!block->wrap || start == line->length)
            break;
    }
    block->clipped += layout_line_clipped(line, start);
    layout_line_reset(&block->line);
}

void layout_block_put(void *data, const struct token *token)
{
    struct block *block = data;
    if (token->kind == TOKEN_NEWLINE)
        finish_line(block);
    else if (token->kind == TOKEN_FORM_FEED)
        empty_block(block);
    else
        layout_line_put(&block->line, token);
}

void layout_block_end(struct block *block)
{
    if (block->line.length || block->line.overflow)
        finish_line(block);
}

bool layout_block_is_full(const struct block *block)
{
    struct block ended = *block;
    const unsigned last = block->geometry.rows - 1u;
    layout_block_end(&ended);
    return block->row_count > last || block->line.overflow ||
           (ended.row_count > last &&
            (ended.rows[last].length == block->geometry.cols || ended.clipped > block->clipped));
}

uint64_t layout_rows_hash(const struct text_row *rows, unsigned count)
{
    uint64_t seen[2] = {1, 0};
    for (unsigned row = 0; row < count; row++) {
        for (unsigned col = 0; col < rows[row].length; col++) {
            const struct cell *cell = &rows[row].cells[col];
            seen[1] = (uint64_t)cell->character << 32 | (uint64_t)row << 8 | cell->code;
            seen[0] = hash_bytes(seen, sizeof seen) ^ hash_bytes(&cell->glyph, sizeof cell->glyph);
        }
    }
    return seen[0];
}

uint64_t layout_block_hash(const struct block *block)
{
    struct block ended = *block;
    layout_block_end(&ended);
    return layout_rows_hash(ended.rows, ended.row_count);
}

void layout_clear(struct screen *screen, struct row_span rows)
{
    if (!rows.count)
        screen_clear(screen);
    for (unsigned row = rows.first; row < rows.first + rows.count; row++) {
        screen_blank(screen, row, 0, screen->geometry.cols);
        screen->regions[row] = (struct region){0};
    }
}

void layout_rows(struct screen *screen, const struct text_row *rows, unsigned count,
                 struct row_span span, enum align align)
{
    layout_clear(screen, span);
    for (unsigned row = 0; row < count; row++) {
        const struct field field = {.row = span.first + row, .width = screen->geometry.cols};
        layout_field(screen, &field, rows[row].cells, rows[row].length, align);
    }
}

void layout_block(struct screen *screen, const struct block *block, struct row_span rows,
                  enum align align)
{
    struct block ended = *block;
    layout_block_end(&ended);
    layout_rows(screen, ended.rows, ended.row_count, rows, align);
}
