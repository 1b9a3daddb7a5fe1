#include "tests/soak/model.h"

#include <stdio.h>

static const uint8_t letters[][8] = {
    [MODEL_BACKSLASH] = {16, 16, 8, 4, 2, 1, 1, 0},
    [MODEL_TILDE] = {0, 0, 8, 21, 2, 0, 0, 0},
    [MODEL_EURO] = {7, 8, 30, 8, 30, 8, 7, 0},
    [MODEL_E_ACUTE] = {3, 0, 14, 17, 31, 16, 14, 0},
};

static void fill(struct model *model, int cell)
{
    for (size_t row = 0; row < COUNT(model->cells); row++)
        for (size_t col = 0; col < COUNT(model->cells[0]); col++)
            model->cells[row][col] = cell;
}

void model_forget(struct model *model)
{
    *model = (struct model){
        .cols = model->cols, .rows = model->rows, .display = true, .backlight = MODEL_UNKNOWN};
    fill(model, MODEL_UNKNOWN);
}

int *model_cell(struct model *model, unsigned row, unsigned col)
{
    return &model->cells[row][(col + model->shift) % 40];
}

void model_clear(struct model *model)
{
    fill(model, ' ');
    model->shift = model->row = model->col = 0;
    model->cursor_known = true;
}

void model_type(struct model *model, int cell)
{
    if (model->col == model->cols && model->row + 1 < model->rows) {
        model->row++;
    } else if (model->col == model->cols) {
        for (unsigned row = 0; row < model->rows; row++)
            for (unsigned col = 0; col < model->cols; col++)
                *model_cell(model, row, col) =
                    row == model->row ? ' ' : *model_cell(model, row + 1, col);
    }
    if (model->col == model->cols)
        model->col = 0;
    *model_cell(model, model->row, model->col++) = cell;
}

static bool cell_agrees(const struct model *model, int wanted, const struct mock_cell *cell)
{
    if (cell->driven != model->display)
        return false;
    if (!cell->driven || wanted == MODEL_UNKNOWN ||
        (wanted < MODEL_SLOTS && !model->slot_known[wanted]))
        return true;
    if (wanted >= ' ')
        return cell->code == wanted;
    const uint8_t *pattern = wanted < MODEL_SLOTS ? model->slots[wanted] : letters[wanted];
    return cell->code < 16 && memcmp(cell->pattern, pattern, sizeof cell->pattern) == 0;
}

const char *model_compare(struct model *model, const struct mock_glass *glass)
{
    static char complaint[96];
    const unsigned count = model->cols * model->rows;
    const size_t cursor = min_size(model->row * model->cols + model->col, count - 1);
    if (model->backlight != MODEL_UNKNOWN && glass->backlight != model->backlight)
        return "the backlight is wrong";
    for (unsigned i = 0; i < count; i++) {
        const struct mock_cell *cell = &glass->cells[i];
        const int wanted = *model_cell(model, i / model->cols, i % model->cols);
        const bool underlined = model->display && model->underline && i == cursor;
        const bool cursor_wrong = cell->blink || (cell->underline != underlined &&
                                                  (model->cursor_known || !model->underline));
        if (cell_agrees(model, wanted, cell) && !cursor_wrong)
            continue;
        snprintf(complaint, sizeof complaint, "row %u col %u shows 0x%02x%s%s, not %d",
                 i / model->cols + 1, i % model->cols + 1, cell->code, cell->driven ? "" : " (off)",
                 cursor_wrong ? " (cursor)" : "", wanted);
        return complaint;
    }
    return NULL;
}

void book_forget(struct book *book)
{
    model_forget(&book->pages[BOOK_MAIN]);
    for (unsigned i = 0; i < BOOK_PAGES; i++) {
        book->pages[i] = book->pages[BOOK_MAIN];
        book->exists[i] = i == BOOK_MAIN;
    }
    book->front = BOOK_MAIN;
}

struct model *book_page(struct book *book, unsigned page)
{
    struct model *model = &book->pages[page];
    if (!book->exists[page]) {
        model_clear(model);
        model->underline = false;
    }
    book->exists[page] = true;
    return model;
}

void book_share(struct book *book, const struct model *model)
{
    for (struct model *other = book->pages; other < book->pages + BOOK_PAGES; other++) {
        other->display = model->display;
        other->backlight = model->backlight;
        memmove(other->slot_known, model->slot_known, sizeof other->slot_known);
        memmove(other->slots, model->slots, sizeof other->slots);
    }
}

struct model book_view(const struct book *book)
{
    struct model view = book->pages[book->exists[BOOK_ALERT] ? BOOK_ALERT : book->front];
    if (book->exists[BOOK_ALERT])
        view.backlight = view.display = true;
    return view;
}
