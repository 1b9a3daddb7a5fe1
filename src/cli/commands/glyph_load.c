#include "cli/commands/glyph.h"
#include "glyph/font.h"

static void load(struct screen *screen, void *data)
{
    const struct glyph_set *set = data;
    for (unsigned i = 0; i < set->count; i++)
        screen_load_slot(screen, HD_SLOTS - set->room + i, &set->glyphs[i]);
}

static bool run(struct context *context, struct error *error)
{
    unsigned slot;
    if (!parse_range("the slot", context->cmdline->words[0], 0, HD_SLOTS - 1, &slot, error))
        return false;
    struct glyph_set set = {.room = HD_SLOTS - slot};
    return glyph_command_gather(context, 1, &set, error) &&
           client_edit_common(context->client, load, &set, error);
}

const struct command command_glyph_load = {
    .name = "glyph load",
    .arguments = "SLOT SOURCE...",
    .summary = "Load glyphs from SLOT (0-7) on: files, -, built-in names or row values.",
    .example = "lcdctl glyph load 0 0 10 31 31 14 4 0 0",
    .options = OPTION(OPT_CHAR),
    .least = 2,
    .most = ANY_NUMBER,
    .flags = COMMAND_TAKES_FILES,
    .first_words = &context_slot_names,
    .later_words = &font_icon_names,
    .run = run,
};
