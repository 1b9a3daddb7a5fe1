#include "cli/commands/glyph.h"

#include <ctype.h>

#include "base/utf8.h"
#include "cli/output.h"
#include "config/library.h"
#include "glyph/glyph_file.h"
#include "text/rom.h"

bool glyph_command_style(const struct context *context, struct catalog_style *style,
                         struct error *error)
{
    *style = (struct catalog_style){.use = context_option(context, OPT_TILES) ? PICTURE_AS_TILES
                                                                              : PICTURE_AS_GLYPH,
                                    .invert = context_option(context, OPT_INVERT)};
    return context_number(context, OPT_THRESHOLD, 1, 99, &style->threshold, error);
}

static bool is_file(const char *word)
{
    return strcmp(word, "-") == 0 || library_has_file(word);
}

/* Whether the word is a row value or begins a list of them, such as 10, 0x1f, B01010 or "{0, 10,
 * 31}". 1.txt is not. */
static bool looks_like_values(const char *word)
{
    const char *start = word + (*word == 'B' || *word == 'b' || *word == '-');
    const bool opens = isdigit((unsigned char)*start) || (*word && strchr("{[(,", *word));
    return (opens && !strpbrk(word, "./")) || strchr(word, '\n');
}

static bool take_values(const struct context *context, struct pick *pick, char **words,
                        size_t count, struct error *error)
{
    struct catalog catalog = {.label = "row values",
                              .style.invert = context_option(context, OPT_INVERT)};
    for (size_t i = 0; i < count; i++) {
        buffer_add_text(&catalog.content, i ? " " : "");
        buffer_add_text(&catalog.content, words[i]);
    }
    /* --name picks glyphs from files, and does not apply to values on the command line. */
    const char *names = pick->names;
    pick->names = NULL;
    const bool taken = glyph_file_parse(&catalog, error) && pick_glyphs(pick, &catalog, error);
    pick->names = names;
    catalog_free(&catalog);
    return taken;
}

/* The glyph for a word that is one character; else NULL. A variation selector may follow the
 * character, as it often does an emoji. */
static const struct bitmap *picture_of(const struct charset *charset, const char *word)
{
    const uint32_t typed = utf8_next(&word);
    const struct mapping mapping = map_character(charset, typed);
    const uint32_t character = mapping.cells[0].character;
    if ((*word && strcmp(word, "\ufe0f") != 0) || mapping.count != 1 || !character)
        return NULL;
    return font_find(charset->font, character, rom_look_alike(character));
}

static bool take_named(const struct context *context, struct pick *pick, const char *word,
                       struct catalog_style style, struct catalog *catalog, struct error *error)
{
    struct icon icon;
    struct error unknown;
    if (!is_file(word) && *word) {
        const struct bitmap *picture = picture_of(context->charset, word);
        if (font_find_icon(context->charset->font, word, &icon, &unknown))
            picture = &icon.glyph;
        else if (unknown.kind != ERROR_NO_INPUT)
            picture = NULL;
        if (picture)
            return pick_one(pick, word, style.invert ? bitmap_inverse(*picture) : *picture, error);
        if (!strpbrk(word, "./"))
            return fail(error, unknown.kind, "%s%s",
                        unknown.kind == ERROR_NO_INPUT ? "there is no such file, and " : "",
                        unknown.message);
    }
    catalog_free(catalog);
    return (strcmp(word, "-") != 0 || context_require_input(context, error)) &&
           library_read(word, style, catalog, error) && pick_glyphs(pick, catalog, error);
}

bool glyph_command_gather(const struct context *context, size_t first, struct pick *pick,
                          struct error *error)
{
    struct catalog last = {0};
    char **words = context->cmdline->words;
    struct catalog_style style;
    bool good = glyph_command_style(context, &style, error) && context_open_font(context, error);
    pick->characters = context_option(context, OPT_CHAR);
    pick->names = context_option(context, OPT_NAME);
    pick->set.items[0].slot = pick->set.next;
    for (size_t i = first; good && i < context->cmdline->count;) {
        size_t run = 0;
        while (i + run < context->cmdline->count && looks_like_values(words[i + run]))
            run++;
        /* Several numbers in a row are values, even if a file is called "0". */
        if (run == 1 && is_file(words[i]))
            run = 0;
        good = run ? take_values(context, pick, words + i, run, error)
                   : take_named(context, pick, words[i], style, &last, error);
        i += run ? run : 1;
    }
    good = good && pick_check_names(pick, &last, error);
    if (first && context->cmdline->count == HD_GLYPH_ROWS && pick->set.count == 1)
        notes_add(client_notes(context->client), NOTE_SEVEN_ROWS,
                  "%s was taken as the slot, and the other numbers as seven rows; for eight rows, "
                  "put the slot before them",
                  words[0]);
    char *rest = buffer_text(&pick->warnings);
    for (const char *line; good && (line = str_next_line(&rest));)
        output_complain("%s", line);
    buffer_free(&pick->warnings);
    catalog_free(&last);
    return good;
}
