
#include "base/utf8.h"
#include "cli/context.h"
#include "cli/output.h"
#include "text/rom.h"

#define FIRST_CODE 0x20
#define TELLING_CODE 0xe0 /* the default page has this code, since the ROMs all differ there */

static void draw(struct screen *screen, void *data)
{
    const unsigned first = *(const unsigned *)data;
    screen_clear(screen);
    for (unsigned i = 0; i < geometry_cells(&screen->geometry) && first + i <= UINT8_MAX; i++) {
        const struct position position = geometry_position(&screen->geometry, i);
        screen_put(screen, position.row, position.col, cell_of_code((uint8_t)(first + i)));
    }
}

static void print_expected(const struct geometry *geometry, enum rom rom, unsigned first,
                           unsigned last)
{
    if (rom == ROM_ST7032)
        output_format("\nWith --module st7032:");
    else
        output_format("\nWith --rom %s:", names_at(rom_names, rom));
    for (unsigned code = first; code <= last; code++) {
        if ((code - first) % geometry->cols == 0)
            output_format("\n  0x%02x  ", code);
        output_text(utf8_of(rom_character(rom, (uint8_t)code)).text);
    }
    output_char('\n');
}

static bool run(struct context *context, struct error *error)
{
    const struct geometry *geometry = &context->client->setup.geometry;
    const unsigned size = geometry_cells(geometry);
    const unsigned pages = (unsigned)divide_up(UINT8_MAX + 1 - FIRST_CODE, size);
    unsigned page = (TELLING_CODE - FIRST_CODE) / size + 1;
    if (context->cmdline->count &&
        !parse_range("the page", context->cmdline->words[0], 1, pages, &page, error))
        return false;
    unsigned first = FIRST_CODE + (page - 1) * size;
    const unsigned last = (unsigned)min_size(first + size - 1, UINT8_MAX);
    if (!client_update(context->client,
                       &(struct update){.edit = draw, .data = &first, .scope = SCOPE_WHOLE}, error))
        return false;
    output_format("The panel shows page %u of %u, codes 0x%02x to 0x%02x.\n", page, pages, first,
                  last);
    for (enum rom rom = 0; rom < rom_names.count; rom++)
        print_expected(geometry, rom, first, last);
    if (context->client->setup.rom == ROM_ST7032)
        print_expected(geometry, ROM_ST7032, first, last);
    return true;
}

const struct command command_charmap = {
    .name = "charmap",
    .arguments = "[PAGE]",
    .summary = "Show a page of the ROM, and print what each ROM has there.",
    .example = "lcdctl charmap",
    .options = OPTIONS_PAGE,
    .run = run,
};
