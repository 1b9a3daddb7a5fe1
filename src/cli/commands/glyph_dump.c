#include "cli/context.h"
#include "cli/output.h"
#include "render/raster.h"
#include "session/inspect.h"

static bool run(struct context *context, struct error *error)
{
    struct read_query query = {0};
    struct update update = inspect_ram(&query);
    if (!context_slots(context, &query.slots, error) ||
        !context_require_reads(context, "wire R/W", error) ||
        !client_update(context->client, &update, error))
        return false;
    struct buffer text = {0};
    for (unsigned slot = 0; slot < HD_SLOTS; slot++) {
        struct bitmap glyph;
        if (!(query.slots >> slot & 1))
            continue;
        screen_read_slot(&query.screen.images[0], slot, &glyph);
        buffer_printf(&text, "%s# slot %u\n", text.size ? "\n" : "", slot);
        for (unsigned row = 0; row < HD_GLYPH_ROWS; row++) {
            render_row(&text, glyph.rows[row]);
            buffer_add_text(&text, "\n");
        }
    }
    output_buffer(&text);
    return true;
}

const struct command command_glyph_dump = {
    .name = "glyph dump",
    .arguments = "[SLOT]",
    .summary = "Read CGRAM, in a form that 'glyph load' takes.",
    .example = "lcdctl glyph dump 0",
    .first_words = &context_slot_names,
    .run = run,
};
