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
    *model = (struct model){.cols = model->cols,
                            .rows = model->rows,
                            .line_cells = model->line_cells,
                            .display = true,
                            .backlight = MODEL_UNKNOWN};
    fill(model, MODEL_UNKNOWN);
}

int *model_cell(struct model *model, unsigned row, unsigned col)
{
    return &model->cells[row][(col + model->shift) % model->line_cells];
}

void model_put(struct model *model, unsigned row, unsigned col, int cell)
{
    *model_cell(model, row, col) = cell;
    model->written[row][col] = true;
}

void model_clear(struct model *model)
{
    memset(model->written, true, sizeof model->written);
    fill(model, ' ');
    model->shift = model->row = model->col = 0;
    model->cursor_known = true;
}

void model_blank_row(struct model *model, unsigned row)
{
    for (unsigned col = 0; col < model->cols; col++)
        model_put(model, row, col, ' ');
}

void model_start_row(struct model *model, unsigned row)
{
    model_blank_row(model, row);
    model->row = row;
    model->col = 0;
    model->cursor_known = true;
}

void model_type(struct model *model, int cell)
{
    if (model->col == model->cols && model->row + 1 < model->rows) {
        model->row++;
    } else if (model->col == model->cols) {
        for (unsigned row = 0; row < model->rows; row++)
            for (unsigned col = 0; col < model->cols; col++)
                model_put(model, row, col,
                          row == model->row ? ' ' : *model_cell(model, row + 1, col));
    }
    if (model->col == model->cols)
        model->col = 0;
    model_put(model, model->row, model->col++, cell);
}

static bool cell_agrees(const struct model *model, int wanted, const struct mock_cell *cell)
{
    if (cell->driven != model->display)
        return false;
    if (!cell->driven || wanted == MODEL_UNKNOWN ||
        (wanted < MODEL_SLOTS && !model->slot_known[wanted]))
        return true;
    if (wanted == MODEL_DIGIT)
        return cell->code >= '0' && cell->code <= '9';
    if (wanted >= ' ')
        return cell->code == wanted;
    const uint8_t *pattern = wanted < MODEL_SLOTS ? model->slots[wanted] : letters[wanted];
    return cell->is_glyph && memcmp(cell->pattern, pattern, sizeof cell->pattern) == 0;
}

const char *model_compare_light(const struct model *model, const struct mock_glass *glass)
{
    if (model->backlight != MODEL_UNKNOWN && glass->backlight != model->backlight)
        return "the backlight is wrong";
    if (model->colour && glass->colour && glass->colour != model->colour)
        return "the light's colour is wrong";
    return NULL;
}

const char *model_compare(struct model *model, const struct mock_glass *glass)
{
    static char complaint[96];
    const unsigned count = model->cols * model->rows;
    const size_t cursor = min_size(model->row * model->cols + model->col, count - 1);
    for (unsigned i = 0; i < count; i++) {
        const struct mock_cell *cell = &glass->cells[i];
        int wanted = *model_cell(model, i / model->cols, i % model->cols);
        if (wanted == MODEL_E_ACUTE && glass->shape.rom == MOCK_ST7032)
            wanted = 0x82;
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
