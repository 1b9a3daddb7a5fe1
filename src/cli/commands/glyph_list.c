#include <stdio.h>
#include <unistd.h>

#include "cli/context.h"
#include "cli/output.h"
#include "glyph/font.h"
#include "render/raster.h"

#define ICONS_ACROSS 6
#define ICON_WIDTH 13

static void print_strip(size_t first, size_t count)
{
    for (size_t i = 0; i < count; i++)
        printf("%-*s", ICON_WIDTH, font_icon_at(first + i)->name);
    for (unsigned row = 0; row < HD_GLYPH_ROWS; row++) {
        putchar('\n');
        for (size_t i = 0; i < count; i++) {
            struct buffer dots = {0};
            render_row(&dots, font_icon_at(first + i)->glyph.rows[row]);
            output_buffer(&dots);
            printf("%*s", ICON_WIDTH - HD_GLYPH_COLS, "");
        }
    }
    puts("\n");
}

static void print_values(const struct icon *icon)
{
    printf("%-*s", ICON_WIDTH - 1, icon->name);
    for (unsigned row = 0; row < HD_GLYPH_ROWS; row++)
        printf(" %2u", icon->glyph.rows[row]);
    putchar('\n');
}

static bool run(struct context *context, struct error *error)
{
    const size_t count = context->client->checking ? 0 : font_icon_names.count;
    const bool drawn = isatty(STDOUT_FILENO);
    (void)error;
    for (size_t i = 0; i < count; i += drawn ? ICONS_ACROSS : 1) {
        if (drawn)
            print_strip(i, min_size(ICONS_ACROSS, count - i));
        else
            print_values(font_icon_at(i));
    }
    return true;
}

const struct command command_glyph_list = {
    .name = "glyph list",
    .arguments = "",
    .summary = "Show the built-in glyphs; into a pipe, as a name and row values a line.",
    .example = "lcdctl glyph list",
    .flags = COMMAND_NEEDS_NO_SETUP,
    .run = run,
};
