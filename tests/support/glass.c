/*
 * Prints what is on a mock's glass, with no help from the driver.
 *
 * glass FILE         the rows, without trailing spaces; <DF> is a ROM code, and {0a1f...} the
 *                    eight rows of a glyph
 * glass FILE lights  the backlight, and any cursor
 * glass FILE pulls   up or down, for the GPIO line of the backlight
 */
#include <stdio.h>

#include "mock/model.h"
#include "tests/support/mock_file.h"

static void print_row(const struct mock_cell *cells, unsigned length)
{
    while (length && (!cells[length - 1].driven || cells[length - 1].code == ' '))
        length--;
    for (const struct mock_cell *cell = cells; cell < cells + length; cell++) {
        if (!cell->driven) {
            putchar(' ');
        } else if (!cell->is_glyph) {
            printf(cell->code >= ' ' && cell->code <= '}' && cell->code != '\\' ? "%c" : "<%02X>",
                   cell->code);
        } else {
            for (size_t y = 0; y < sizeof cell->pattern; y++)
                printf("%s%02x", y ? "" : "{", cell->pattern[y]);
            putchar('}');
        }
    }
    putchar('\n');
}

static void print_lights(const struct mock_glass *glass)
{
    const unsigned cols = glass->shape.cols;
    printf("backlight %s", glass->backlight ? "on" : "off");
    if (glass->colour)
        printf(" %06x", glass->colour);
    if (glass->contrast)
        printf(", contrast %u", glass->contrast);
    for (unsigned i = 0; i < cols * glass->shape.rows; i++) {
        const struct mock_cell *cell = &glass->cells[i];
        if (cell->underline || cell->blink)
            printf(",%s%s at %u %u", cell->underline ? " underline" : "",
                   cell->blink ? " block" : "", i / cols + 1, i % cols + 1);
    }
    putchar('\n');
}

int main(int argc, char **argv)
{
    struct mock_glass glass;
    struct error error;
    struct mock *mock = mock_file_open(argv[1], MOCK_SNAPSHOT);
    mock_look(mock, &glass);
    if (argc > 2 && strcmp(argv[2], "pulls") == 0)
        puts(mock->gpio.pulled_down >> glass.shape.pin[MOCK_BL] % GPIO_LINES & 1 ? "down" : "up");
    else if (argc > 2)
        print_lights(&glass);
    for (size_t row = 0; argc == 2 && row < glass.shape.rows; row++)
        print_row(&glass.cells[row * glass.shape.cols], glass.shape.cols);
    return !mock_release(mock, &error);
}
