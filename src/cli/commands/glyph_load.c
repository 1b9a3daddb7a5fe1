#include "cli/commands/glyph.h"

static void load(struct screen *screen, void *data)
{
    const struct glyph_set *set = data;
    for (unsigned i = 0; i < set->count; i++)
        screen_load_slot(screen, set->items[i].slot, &set->items[i].glyph);
}

static bool is_number(const char *word)
{
    unsigned ignored;
    return parse_unsigned(word + (*word == '-'), UINT16_MAX, &ignored);
}

static bool run(struct context *context, struct error *error)
{
    const char *first = context->cmdline->words[0];
    struct pick pick = {.own_slots = !is_number(first), .set.end = HD_SLOTS};
    if (!pick.own_slots && !parse_range("the slot", first, 0, HD_SLOTS - 1, &pick.set.next, error))
        return false;
    if (!pick.own_slots && context->cmdline->count == 1)
        return fail(error, ERROR_USAGE, "too few arguments; say what to load into slot %s", first);
    return glyph_command_gather(context, !pick.own_slots, &pick, error) &&
           client_edit_common(context->client, load, &pick.set, error);
}

const struct command command_glyph_load = {
    .name = "glyph load",
    .arguments = "[SLOT] SOURCE...",
    .summary = "Load files, -, names, characters or row values into slots 0-7.",
    .example = "lcdctl glyph load 0 0 10 31 31 14 4 0 0",
    .options = OPTION(OPT_CHAR) | OPTION(OPT_NAME) | OPTIONS_GLYPH_FILE,
    .flags = COMMAND_TAKES_FILES | COMMAND_TAKES_GLYPHS,
    .first_words = &context_slot_names,
    .run = run,
};
