#include "cli/commands/glyph.h"

struct player {
    struct live live;
    struct pick pick;
    unsigned slot;
    uint64_t frame;
    uint64_t frames; /* how many to show in all; 0 for ever */
};

static void load(struct screen *screen, void *data)
{
    const struct player *player = data;
    screen_load_slot(screen, player->slot,
                     &player->pick.set.items[player->frame % player->pick.set.count].glyph);
}

static void step(struct live *live)
{
    struct player *player = (struct player *)live;
    if (++player->frame + 1 == player->frames)
        live_step_every(live, 0);
}

static bool run(struct context *context, struct error *error)
{
    static const struct live_ops ops = {.step = step};
    struct player player = {
        .live = {.ops = &ops,
                 .client = context->client,
                 .update = {.edit = load, .data = &player, .target = TARGET_COMMON}},
        .pick.set.end = GLYPH_SET_LIMIT};
    uint64_t step_ns;
    unsigned rounds;
    if (!parse_range("the slot", context->cmdline->words[0], 0, HD_SLOTS - 1, &player.slot,
                     error) ||
        !context_speed(context, &step_ns, error) || !context_rounds(context, &rounds, error) ||
        !glyph_command_gather(context, 1, &player.pick, error))
        return false;
    player.frames = (uint64_t)rounds * player.pick.set.count;
    live_show(&player.live);
    live_step_every(&player.live, player.frames == 1 ? 0 : step_ns);
    return live_run(&player.live, NULL, error);
}

const struct command command_glyph_play = {
    .name = "glyph play",
    .arguments = "SLOT SOURCE...",
    .summary = "Animate a slot. The glyphs take turns in it, and in each cell that shows it.",
    .example = "lcdctl glyph play 0 --count 1 battery-1 battery-3 battery-5",
    .options = OPTION(OPT_CHAR) | OPTION(OPT_NAME) | OPTION(OPT_SPEED) | OPTION(OPT_COUNT) |
               OPTIONS_GLYPH_FILE,
    .option_help = OPTION_HELP([OPT_SPEED] = "Glyphs to show each second (default 4)"),
    .flags = COMMAND_TAKES_FILES | COMMAND_TAKES_GLYPHS,
    .first_words = &context_slot_names,
    .run = run,
};
