#include <stdio.h>
#include <unistd.h>

#include "cli/commands/glyph.h"
#include "cli/output.h"
#include "config/glyph_folder.h"
#include "config/library.h"
#include "render/raster.h"

#define MOST_ACROSS 6
#define TILE_WIDTH 13

/* On a terminal, glyphs are gathered and drawn side by side. */
struct strip {
    struct tile {
        struct glyph_name name;
        char place[TILE_WIDTH * 3];
        struct bitmap glyph;
    } tiles[MOST_ACROSS];
    size_t count;
    size_t width;
};

static void print_dots(const struct bitmap *glyph, unsigned y, bool blocks)
{
    static const char *const halves[] = {" ", "▀", "▄", "█"};
    for (unsigned dot = 0x10; dot; dot >>= 1)
        output_text(blocks ? halves[!!(glyph->rows[y] & dot) + 2 * !!(glyph->rows[y + 1] & dot)]
                    : glyph->rows[y] & dot ? "#"
                                           : ".");
}

static void flush(struct strip *strip)
{
    const bool blocks = output_terminal_width();
    const int width = (int)strip->width;
    if (!strip->count)
        return;
    for (size_t i = 0; i < strip->count; i++) {
        output_plain(strip->tiles[i].name.text);
        output_format("%*s", width - (int)strlen(strip->tiles[i].name.text), "");
    }
    for (size_t i = 0; i < strip->count && *strip->tiles[0].place; i++)
        output_format("%s%-*s", i ? "" : "\n", width, strip->tiles[i].place);
    for (unsigned y = 0; y < HD_GLYPH_ROWS; y += blocks ? 2 : 1) {
        output_char('\n');
        for (size_t i = 0; i < strip->count; i++) {
            print_dots(&strip->tiles[i].glyph, y, blocks);
            output_format("%*s", width - HD_GLYPH_COLS, "");
        }
    }
    output_line("\n");
    strip->count = strip->width = 0;
}

static void add(struct strip *strip, const struct tile *tile)
{
    const size_t own =
        max_u64(TILE_WIDTH, max_u64(strlen(tile->name.text), strlen(tile->place) + 1) + 1);
    const size_t columns = output_terminal_width() ? output_terminal_width() : 80;
    if (strip->count == MOST_ACROSS || (strip->count + 1) * max_u64(own, strip->width) > columns)
        flush(strip);
    strip->width = max_u64(own, strip->width);
    strip->tiles[strip->count++] = *tile;
}

static void show(struct strip *strip, const struct tile *tile)
{
    if (isatty(STDOUT_FILENO)) {
        add(strip, tile);
        return;
    }
    output_plain(tile->name.text);
    output_format("%*s%s",
                  (int)(TILE_WIDTH - 1 - min_size(strlen(tile->name.text), TILE_WIDTH - 1)), "",
                  *tile->place ? " " : "");
    output_text(tile->place);
    for (unsigned row = 0; row < HD_GLYPH_ROWS; row++)
        output_format(" %2u", tile->glyph.rows[row]);
    output_char('\n');
}

static void show_named(struct strip *strip, const struct context *context, const char *name)
{
    struct tile tile = {0};
    struct icon icon;
    struct error error;
    if (!font_find_icon(context->charset->font, name, &icon, &error)) {
        output_complain("%s", error.message);
        return;
    }
    snprintf(tile.name.text, sizeof tile.name.text, "%s", name);
    tile.glyph = context_option(context, OPT_INVERT) ? bitmap_inverse(icon.glyph) : icon.glyph;
    show(strip, &tile);
}

static void list_named(struct strip *strip, const struct context *context)
{
    struct buffer own = {0};
    /* The folders are read only once, since every name is about to be looked up. */
    glyph_folder_keep();
    glyph_folder_list(&own, true);
    for (size_t i = 0; i < font_icon_names.count; i++)
        show_named(strip, context, names_at(font_icon_names, i));
    for (const char *name = buffer_text(&own); *name; name += strlen(name) + 1)
        if (names_find(font_icon_names, name) < 0)
            show_named(strip, context, name);
    buffer_free(&own);
}

static void list_file(struct strip *strip, const struct catalog *catalog)
{
    for (size_t i = 0; i < catalog_count(catalog); i++) {
        const struct glyph_entry *entry = catalog_at(catalog, i);
        struct tile tile = {catalog_name(entry), "", entry->glyph};
        if (!pick_is_candidate(entry))
            continue;
        if (entry->flaw) {
            output_complain("%s (%s)", catalog_flaw(catalog, entry), tile.name.text);
            continue;
        }
        str_append(tile.place, sizeof tile.place, "slot=%c",
                   entry->slot == NO_SLOT ? '-' : '0' + entry->slot);
        for (unsigned slot = 0; slot < HD_SLOTS; slot++)
            if (entry->more_slots >> slot & 1)
                str_append(tile.place, sizeof tile.place, ",%u", slot);
        str_append(tile.place, sizeof tile.place, " line=%u", entry->line);
        show(strip, &tile);
    }
}

static bool run(struct context *context, struct error *error)
{
    const char *path = context->cmdline->count ? context->cmdline->words[0] : NULL;
    struct strip strip = {0};
    struct catalog catalog = {0};
    struct catalog_style style;
    if (!glyph_command_style(context, &style, error))
        return false;
    const bool good = !path || ((strcmp(path, "-") != 0 || context_require_input(context, error)) &&
                                library_read(path, style, &catalog, error) &&
                                pick_has_candidate(&catalog, error));
    if (good && path)
        list_file(&strip, &catalog);
    else if (good)
        list_named(&strip, context);
    flush(&strip);
    catalog_free(&catalog);
    return good;
}

const struct command command_glyph_list = {
    .name = "glyph list",
    .arguments = "[FILE]",
    .summary = "Show the named glyphs, or a file's. Into a pipe, they go as row values.",
    .example = "lcdctl glyph list",
    .options = OPTIONS_GLYPH_FILE,
    .flags = COMMAND_NEEDS_NO_SETUP | COMMAND_TAKES_FILES,
    .run = run,
};
