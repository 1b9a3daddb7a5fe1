#include <unistd.h>

#include "base/wait.h"
#include "cli/commands/mock.h"
#include "cli/output.h"
#include "render/raster.h"
#include "text/transcribe.h"

#define FOLLOW_NS (40 * MS)

static void draw(const struct mock_glass *glass, struct tint tint, struct buffer *out)
{
    static const enum rom roms[] = {[MOCK_A00] = ROM_A00,
                                    [MOCK_A02] = ROM_A02,
                                    [MOCK_CYRILLIC] = ROM_CYRILLIC,
                                    [MOCK_WESTERN] = ROM_WESTERN,
                                    [MOCK_ST7032] = ROM_ST7032};
    struct raster raster;
    raster_init(&raster, glass->shape.cols, glass->shape.rows, glass->backlight, tint);
    for (unsigned i = 0; i < raster.cols * raster.rows; i++) {
        const struct mock_cell *cell = &glass->cells[i];
        struct bitmap slot;
        memcpy(slot.rows, cell->pattern, sizeof slot.rows);
        if (cell->driven)
            raster.cells[i] = transcribe_glyph(roms[glass->shape.rom], cell->code, &slot);
        raster_add_cursor(&raster, i, cell->underline, cell->blink);
    }
    const char *terminal = nonempty_env("TERM");
    const bool colour = !nonempty_env("NO_COLOR") && terminal && strcmp(terminal, "dumb") != 0;
    if (output_terminal_width())
        render_terminal(out, &raster, output_terminal_width(), colour);
    else
        render_dots(out, &raster);
    if (glass->colour && !(colour && output_terminal_width()))
        buffer_printf(out, "backlight %s\n", colour_name(glass->colour).text);
}

static bool run(struct context *context, struct error *error)
{
    const bool following = context_option(context, OPT_FOLLOW);
    const char *chosen = context_option(context, OPT_COLOR);
    struct tint tint;
    struct port port;
    struct mock *mock;
    if (!raster_parse_tint(chosen, &tint, error))
        return false;
    for (uint64_t shown = 0; (mock = mock_command_load(context, MOCK_SNAPSHOT, &port, error));) {
        struct mock_glass glass;
        struct buffer out = {0};
        mock_look(mock, &glass);
        mock_release(mock, error);
        draw(&glass, glass.coloured && !chosen ? raster_tint_of(glass.colour) : tint, &out);
        const uint64_t hash = hash_bytes(out.data, out.size);
        const char *gap = following && isatty(STDOUT_FILENO) ? "\033[H\033[J" : shown ? "\f\n" : "";
        if (hash != shown)
            output_format("%s%s", gap, buffer_text(&out));
        shown = hash;
        buffer_free(&out);
        if (!following || !streams_flush())
            return true;
        wait_for_time(clock_now_ns() + FOLLOW_NS);
    }
    return false;
}

const struct command command_mock_view = {
    .name = "mock view",
    .summary = "Draw the emulated panel, dot by dot.",
    .example = "lcdctl --device mock mock view",
    .options = OPTION(OPT_FOLLOW) | OPTION(OPT_COLOR),
    .flags = COMMAND_NOT_IN_BATCH | COMMAND_OWN_GEOMETRY,
    .run = run,
};
