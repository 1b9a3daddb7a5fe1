/* Which part of the controllers' RAM each cell of the glass shows. */
#include "mock/model.h"

/* Returns the DDRAM address, or -1 where the controller scans nothing. */
static int address_at(const struct mock_shape *shape, const struct hd44780 *lcd, unsigned row,
                      unsigned col)
{
    unsigned line = row % 2;
    unsigned segment = col;
    if (shape->split) {
        line = col / (shape->cols / 2u);
        segment = col % (shape->cols / 2u);
    } else if (row >= 2 && shape->pin[MOCK_E2] == MOCK_UNWIRED) {
        segment += shape->cols;
    }
    if (!lcd->display || (line && !lcd->two_lines))
        return -1;
    return (int)(line * 0x40 + (segment + lcd->shift) % (lcd->two_lines ? 40 : 80));
}

static const struct hd44780 *controller_of(const struct mock *mock, unsigned row)
{
    return &mock->lcd[controller_count(mock) == 2 && row >= 2];
}

bool glass_shows_slot(const struct mock *mock, const struct hd44780 *lcd, unsigned slot)
{
    for (unsigned i = 0; i < mock->shape.rows * mock->shape.cols; i++) {
        const unsigned row = i / mock->shape.cols;
        const int address = address_at(&mock->shape, lcd, row, i % mock->shape.cols);
        if (controller_of(mock, row) == lcd && address >= 0 && (lcd->ddram[address] & 0xf7) == slot)
            return true;
    }
    return false;
}

void mock_look(const struct mock *mock, struct mock_glass *glass)
{
    const struct mock_shape *shape = &mock->shape;
    const bool level = mock->levels & LINE_BIT(MOCK_BL);
    *glass = (struct mock_glass){.shape = *shape};
    /* A WS0010's second font is none of the ROMs; A02 stands in for it. */
    static const enum mock_rom fonts[] = {MOCK_A00, MOCK_A02, MOCK_CYRILLIC, MOCK_WESTERN};
    if (is_ws0010(shape))
        glass->shape.rom = fonts[mock->lcd[0].function_bits % COUNT(fonts)];
    glass->backlight = shape->pin[MOCK_BL] == MOCK_UNWIRED || level != shape->backlight_active_low;
    for (unsigned i = 0; i < shape->rows * shape->cols; i++) {
        const struct hd44780 *lcd = controller_of(mock, i / shape->cols);
        const int address = address_at(shape, lcd, i / shape->cols, i % shape->cols);
        const bool dimmed = is_ws0010(shape)
                                ? !lcd->converter || lcd->graphic
                                : lcd->function_bits && has_quirk(mock, QUIRK_FUNCTION_BITS);
        if (address < 0 || mock->faults.no_lcd || dimmed)
            continue;
        struct mock_cell *cell = &glass->cells[i];
        const bool here = !lcd->in_cgram && lcd->counter == address;
        cell->driven = true;
        cell->code = lcd->ddram[address];
        cell->underline = here && lcd->cursor;
        cell->blink = here && lcd->blink;
        for (unsigned y = 0; cell->code < 16 && y < 8; y++)
            cell->pattern[y] = lcd->cgram[(cell->code % 8u) * 8 + y] & 0x1f;
    }
}
