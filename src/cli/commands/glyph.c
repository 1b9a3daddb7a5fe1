/* glyph dump, glyph free and glyph list. */
#include <stdio.h>
#include <unistd.h>

#include "cli/picture.h"
#include "glyph/font.h"
#include "session/inspect.h"

#define ICONS_ACROSS 6
#define ICON_WIDTH 13

/* The slot that is named, or all of them. */
static bool take_slots(const struct call *call, uint8_t *slots, struct error *error)
{
    unsigned slot = 0;
    if (call->count && !parse_range("the slot", call->words[0], 0, HD_SLOTS - 1, &slot, error))
        return false;
    *slots = call->count ? (uint8_t)(1u << slot) : UINT8_MAX;
    return true;
}

static bool run_dump(struct context *context, struct error *error)
{
    struct read_query query;
    struct update update = inspect_ram(&query);
    if (!take_slots(context->call, &query.slots, error) ||
        !context_require_reads(context, "wire R/W", error) ||
        !context_update(context, &update, error))
        return false;
    for (unsigned slot = 0; slot < HD_SLOTS && !context->checking; slot++) {
        struct bitmap picture;
        if (!(query.slots >> slot & 1))
            continue;
        image_slot(&query.screen.images[0], slot, &picture);
        printf("%s# slot %u\n", slot && query.slots == UINT8_MAX ? "\n" : "", slot);
        for (unsigned row = 0; row < HD_GLYPH_ROWS; row++) {
            picture_print_row(picture.rows[row]);
            putchar('\n');
        }
    }
    return true;
}

static void release(struct screen *screen, void *data)
{
    screen->user_slots &= (uint8_t) ~*(const uint8_t *)data;
}

static bool run_free(struct context *context, struct error *error)
{
    uint8_t slots;
    return take_slots(context->call, &slots, error) &&
           context_edit(context, release, &slots, error);
}

static void print_strip(size_t first, size_t count)
{
    for (size_t i = 0; i < count; i++)
        printf("%-*s", ICON_WIDTH, icon_at(first + i)->name);
    for (unsigned row = 0; row < HD_GLYPH_ROWS; row++) {
        putchar('\n');
        for (size_t i = 0; i < count; i++) {
            picture_print_row(icon_at(first + i)->picture.rows[row]);
            printf("%*s", ICON_WIDTH - HD_GLYPH_COLS, "");
        }
    }
    puts("\n");
}

static void print_values(const struct icon *icon)
{
    printf("%-*s", ICON_WIDTH - 1, icon->name);
    for (unsigned row = 0; row < HD_GLYPH_ROWS; row++)
        printf(" %2u", icon->picture.rows[row]);
    putchar('\n');
}

static bool run_list(struct context *context, struct error *error)
{
    const size_t count = context->checking ? 0 : icon_names().count;
    const bool drawn = isatty(STDOUT_FILENO);
    (void)error;
    for (size_t i = 0; i < count; i += drawn ? ICONS_ACROSS : 1) {
        if (drawn)
            print_strip(i, min_size(ICONS_ACROSS, count - i));
        else
            print_values(icon_at(i));
    }
    return true;
}

const struct command command_glyph_dump = {
    .name = "glyph dump",
    .arguments = "[SLOT]",
    .summary = "Read CGRAM, in a form that 'glyph load' takes.",
    .example = "lcdctl glyph dump 0",
    .most = 1,
    .run = run_dump,
};

const struct command command_glyph_free = {
    .name = "glyph free",
    .arguments = "[SLOT]",
    .summary = "Give one slot, or all, back to text and widgets.",
    .example = "lcdctl glyph free 0",
    .most = 1,
    .run = run_free,
};

const struct command command_glyph_list = {
    .name = "glyph list",
    .arguments = "",
    .summary = "Show the built-in glyphs; into a pipe, as a name and row values a line.",
    .example = "lcdctl glyph list",
    .flags = COMMAND_NEEDS_NO_SETUP,
    .run = run_list,
};
