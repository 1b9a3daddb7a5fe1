#include "cli/context.h"

static void release(struct screen *screen, void *data)
{
    screen->user_slots &= (uint8_t) ~*(const uint8_t *)data;
}

static bool run(struct context *context, struct error *error)
{
    uint8_t slots;
    return context_slots(context, &slots, error) &&
           client_edit_common(context->client, release, &slots, error);
}

const struct command command_glyph_free = {
    .name = "glyph free",
    .arguments = "[SLOT]",
    .summary = "Give one slot, or all, back to text and widgets.",
    .example = "lcdctl glyph free 0",
    .first_words = &context_slot_names,
    .run = run,
};
