#include <stdio.h>

#include "cli/picture.h"
#include "session/inspect.h"

static bool run(struct context *context, struct error *error)
{
    struct read_query query;
    struct update update = inspect_ram(&query);
    if (!context_slots(context, &query.slots, error) ||
        !context_require_reads(context, "wire R/W", error) ||
        !context_update(context, &update, error))
        return false;
    for (unsigned slot = 0; slot < HD_SLOTS && !context->checking; slot++) {
        struct bitmap picture;
        if (!(query.slots >> slot & 1))
            continue;
        screen_read_slot(&query.screen.images[0], slot, &picture);
        printf("%s# slot %u\n", slot && query.slots == UINT8_MAX ? "\n" : "", slot);
        for (unsigned row = 0; row < HD_GLYPH_ROWS; row++) {
            picture_print_row(picture.rows[row]);
            putchar('\n');
        }
    }
    return true;
}

const struct command command_glyph_dump = {
    .name = "glyph dump",
    .arguments = "[SLOT]",
    .summary = "Read CGRAM, in a form that 'glyph load' takes.",
    .example = "lcdctl glyph dump 0",
    .most = 1,
    .run = run,
};
