#include "tests/fuzz/targets.h"

#include <stdio.h>

#include "bus/wiring/spec.h"
#include "cli/command.h"
#include "cli/script.h"
#include "config/config.h"
#include "glyph/glyph_file.h"
#include "glyph/pick.h"
#include "number/extract.h"
#include "number/parse.h"
#include "number/style.h"
#include "screen/console.h"
#include "screen/layout.h"
#include "text/big.h"
#include "text/fit.h"
#include "text/tokenizer.h"
#include "text/transcribe.h"

static struct buffer copy_of(const uint8_t *data, size_t size)
{
    struct buffer copy = {0};
    buffer_add(&copy, data, size);
    return copy;
}

static const struct charset charsets[] = {{ROM_A00, NULL}, {ROM_A02, NULL}};

struct sinks {
    struct screen terminal;
    struct console console;
    struct block block;
    uint64_t hash;
};

static void put_everywhere(void *data, const struct token *token)
{
    struct sinks *sinks = data;
    const uint64_t seen[] = {sinks->hash, token->kind, token->cell.code, token->cell.character};
    sinks->hash = hash_bytes(seen, sizeof seen);
    console_put(&sinks->terminal, &sinks->console, token);
    layout_block_put(&sinks->block, token);
}

static void read_text(struct sinks *sinks, const uint8_t *data, size_t size, size_t piece,
                      unsigned options)
{
    static const struct geometry geometry = {20, 4, false, 1, HD_CELLS};
    static struct tokenizer tokenizer;
    sinks->hash = 0;
    sinks->console = (struct console){.rows = geometry.rows, .whole = true};
    screen_init(&sinks->terminal, &geometry);
    screen_begin(&sinks->terminal);
    screen_clear(&sinks->terminal);
    layout_block_init(&sinks->block, &geometry, options & 1);
    tokenizer_init(&tokenizer, &charsets[options >> 1 & 1], options & 4,
                   (struct token_sink){put_everywhere, sinks});
    for (size_t at = 0; at < size; at += piece)
        tokenizer_feed(&tokenizer, data + at, min_size(piece, size - at));
    tokenizer_end(&tokenizer);
    layout_block_end(&sinks->block);
}

/* A slot reaches the glass only with the cell's own glyph in it, and no control code does. */
static void require_clean_glass(struct screen *screen, enum rom rom)
{
    struct commit commit;
    screen_commit(screen, fit_for(&charsets[rom]), &commit);
    REQUIRE(fit_has_room(screen));
    for (unsigned i = 0; i < geometry_cells(&screen->geometry); i++) {
        const struct cell *cell = &screen->cells[i];
        const uint8_t code = transcribe_code(screen, geometry_position(&screen->geometry, i));
        struct bitmap slot;
        /* A circled number asks for a slot. */
        if (code < HD_SLOTS)
            REQUIRE((cell->kind == CELL_GLYPH || !cell->character) &&
                    screen_read_slot(&screen->images[0], code, &slot) &&
                    bitmap_equal(&slot, &cell->glyph));
        else
            REQUIRE(code >= ' ' ||
                    (rom == ROM_A02 && code >= 0x18 && code <= 0x1b && cell->character != code));
    }
    struct buffer text = {0};
    transcribe_row(screen, rom, 0, &text);
    for (size_t i = 0; i < text.size; i++)
        REQUIRE(text.data[i] >= ' ' && text.data[i] != 0x7f);
    buffer_free(&text);
}

static void require_field_kept(const struct block *block, const struct field *field,
                               enum align align)
{
    static struct screen screen;
    screen_init(&screen, &block->geometry);
    screen_begin(&screen);
    layout_field(&screen, field, block->rows[0].cells, block->row_count ? block->rows[0].length : 0,
                 align);
    for (unsigned i = 0; i < geometry_cells(&block->geometry); i++) {
        const struct position at = geometry_position(&block->geometry, i);
        REQUIRE(screen.cells[i].touched == (at.row == field->row && at.col >= field->col &&
                                            at.col < field->col + field->width));
    }
}

static void fuzz_text(const uint8_t *data, size_t size)
{
    static struct sinks sinks;
    const unsigned options = (unsigned)(size % 8);
    read_text(&sinks, data, size, 1, options);
    const uint64_t bytewise = sinks.hash;
    read_text(&sinks, data, size, size, options);
    REQUIRE(sinks.hash == bytewise);
    require_field_kept(&sinks.block, &(struct field){1, 3, 1 + (unsigned)(size % 17), true},
                       (enum align)(size % 3));
    /* With -e, the user may ask for any code. */
    if (options & 4)
        return;
    const enum rom rom = options & 2 ? ROM_A02 : ROM_A00;
    require_clean_glass(&sinks.terminal, rom);
    screen_begin(&sinks.terminal);
    layout_block(&sinks.terminal, &sinks.block, (struct row_span){0}, ALIGN_CENTER);
    require_clean_glass(&sinks.terminal, rom);
}

static void parse_glyphs(const char *prefix, const char *characters, const uint8_t *data,
                         size_t size)
{
    const struct catalog_style style = {size % 3 ? PICTURE_AS_GLYPH : PICTURE_AS_TILES,
                                        .threshold = (unsigned)(size % 100),
                                        .invert = size % 7 == 0};
    struct pick pick = {.characters = characters,
                        .names = size % 5 || characters ? NULL : "a",
                        .own_slots = size % 2,
                        .set.end = HD_SLOTS};
    struct error error = {0};
    struct catalog catalog = {.label = "input", .style = style};
    buffer_add_text(&catalog.content, prefix);
    buffer_add(&catalog.content, data, size);
    if (glyph_file_parse(&catalog, &error) && pick_glyphs(&pick, &catalog, &error))
        REQUIRE((pick.set.count >= 1 || pick.names) && pick.set.count <= HD_SLOTS);
    else
        REQUIRE(error.kind == ERROR_DATA && str_starts_with(error.message, "input:"));
    for (unsigned i = 0; i < pick.set.count * HD_GLYPH_ROWS; i++)
        REQUIRE(pick.set.items[i / HD_GLYPH_ROWS].slot < HD_SLOTS &&
                pick.set.items[i / HD_GLYPH_ROWS].glyph.rows[i % HD_GLYPH_ROWS] <= HD_GLYPH_MASK);
    catalog_free(&catalog);
    buffer_free(&pick.warnings);
}

static void fuzz_glyph(const uint8_t *data, size_t size)
{
    parse_glyphs("", NULL, data, size);
}

static void fuzz_pbm(const uint8_t *data, size_t size)
{
    parse_glyphs(size % 2 ? "P1 " : "P4 ", NULL, data, size);
}

static void fuzz_xbm(const uint8_t *data, size_t size)
{
    parse_glyphs("/* _bits */ #define a_width 5\n#define a_height ", NULL, data, size);
}

static void fuzz_bdf(const uint8_t *data, size_t size)
{
    parse_glyphs("STARTFONT 2.1\nENCODING 65\n", "A", data, size);
}

static void fuzz_config(const uint8_t *data, size_t size)
{
    struct buffer text = copy_of(data, size);
    struct config config;
    struct error error;
    if (!config_parse("input", &text, "a", &config, &error))
        REQUIRE(error.kind == ERROR_CONFIG && str_starts_with(error.message, "input:"));
    buffer_free(&text);
}

static void fuzz_batch(const uint8_t *data, size_t size)
{
    struct buffer text = copy_of(data, size);
    struct words words = {0};
    struct error error;
    decoder_convert(&text);
    struct script script = {.rest = buffer_text(&text)};
    while (script_next(&script, &words, &error) && words.count) {
        struct cmdline cmdline;
        REQUIRE(script.line >= 1 && script.line <= size);
        REQUIRE(cmdline_parse(script_words(&words), words.count, &cmdline, &error) ||
                error.kind == ERROR_USAGE);
        cmdline_free(&cmdline);
    }
    script_free_words(&words);
    buffer_free(&text);
}

static bool require_number(void *data, struct number number, struct error *error)
{
    (void)data, (void)error;
    REQUIRE(__builtin_isfinite(number.value));
    return true;
}

/* On every carrier, a pin's name gives the same pin back, and the light's pin is no line's. */
static void require_pin_names(const char *text, size_t size)
{
    static const struct {
        struct wiring wiring;
        const char *name;
        uint16_t pin;
    } kinds[] = {{{.carrier = CARRIER_FTDI}, "C7", 15},
                 {{.carrier = CARRIER_EXPANDER}, "P7", 7},
                 {{.carrier = CARRIER_EXPANDER, .expander = EXPANDER_MCP23017}, "B7", 15},
                 {{.carrier = CARRIER_GPIO}, "287", 287}};
    struct wiring wiring = kinds[size % COUNT(kinds)].wiring;
    uint16_t *light = &wiring.lamps[LAMP_PLAIN].pin;
    uint16_t again;
    for (enum lamp lamp = 0; lamp < LAMP_COUNT; lamp++)
        wiring.lamps[lamp].pin = PIN_NONE;
    REQUIRE(wiring_parse_pin(&wiring, kinds[size % COUNT(kinds)].name, light) &&
            *light == kinds[size % COUNT(kinds)].pin && wiring_light_pins(&wiring) &&
            !wiring_lines(&wiring, wiring_light_pins(&wiring)));
    if (wiring_parse_pin(&wiring, text, light))
        REQUIRE(wiring_parse_pin(&wiring, wiring_pin_name(&wiring, *light).text, &again) &&
                again == *light);
}

/* Whatever a pick finds can be scaled and shown, or is refused with a reason. */
static void require_good_picks(const char *line)
{
    static const char *const picks[] = {"1", "3", "-1", "-2", "%", "=", "a", "1 "};
    const struct number_style style = {.scale = 0.001, .rounds = true, .decimals = 2};
    for (size_t i = 0; i < COUNT(picks); i++) {
        struct number_pick pick;
        struct number number;
        struct error error = {0};
        struct buffer shown = {0};
        struct extraction found;
        REQUIRE(extract_parse_pick(picks[i], NULL, &pick, &error));
        pick.words = (enum unit_words)(i % 3);
        extract_respell(&pick, line, &shown);
        REQUIRE(shown.size || !*line);
        buffer_free(&shown);
        extract_number(&pick, line, &found);
        if (!*found.number)
            continue;
        if (number_parse(found.number, (enum number_comma)(i % 2), &number, &error) &&
            style_apply(&style, &number, &error))
            style_format(&style, number, 0, &shown);
        REQUIRE(shown.size || *error.message);
        buffer_free(&shown);
    }
}

static void fuzz_values(const uint8_t *data, size_t size)
{
    struct buffer copy = copy_of(data, size);
    const char *text = buffer_text(&copy);
    struct error error;
    struct wiring wiring;
    struct geometry geometry;
    struct device device;
    struct number number;
    struct big_number big;
    static struct text_line rows[MAX_ROWS];
    uint64_t duration_ns;
    if (wiring_parse(text, (enum carrier)(size % 3), &wiring, &error))
        REQUIRE(__builtin_popcount(wiring_pins(&wiring, LINES_ALL)) ==
                __builtin_popcount(wiring_lines(&wiring, UINT32_MAX)));
    require_pin_names(text, size);
    if (geometry_parse(text, &geometry, &error))
        REQUIRE(geometry_cells(&geometry) >= 1 &&
                geometry_cells(&geometry) <= HD_CELLS * geometry.controllers);
    if (backend_choose(text, &device, &error))
        REQUIRE(device.backend && *device.spec);
    if (number_parse(text, (enum number_comma)(size % 2), &number, &error))
        require_number(NULL, number, &error);
    number_parse_list(text, &(struct number_list){.take = require_number, .alone = size % 2},
                      &error);
    require_good_picks(text);
    if (big_parse(text, &big, &error))
        big_compose(&big, (enum big_form)(size % 4), size % 2 ? 2 : 4, charsets, rows);
    if (parse_duration(text, SECOND, &duration_ns))
        REQUIRE(duration_ns < UINT64_MAX / 2);
    buffer_free(&copy);
}

#define FRAGMENTS(...) ((const char *const[]){__VA_ARGS__, NULL})

static const struct target targets[] = {
    {"text", fuzz_text,
     FRAGMENTS("word ", "\n", "\r\n", "\t", "\b", "\f", "\033[1;31m", "\033]0;", "\a", "é",
               "e\u0301", "Жщ", "ガ", "€↑", "ČŘŽĄĘŁ", "\xff\xfe", "\\g{bell}", "\\x", "\U0001F1E9",
               "\u200d", "\033[K", "\033[1K", "\033[LG1", "℃", "БбДдЛлйЙюяψΨή▟")},
    {"glyph", fuzz_glyph,
     FRAGMENTS(".#.#.\n", "#####\n", "\n", "0x1f,", "B01010,", "10, ", "{", "}", "(", ")",
               "byte a[8] = ", "createChar(0, a);", "Row1 '*.|*'\n", "/*", "*/", "//", "b'\\x00",
               "'", "000a1f1f0e040000 ", "1,2,3,4,5,6,7,8", "slot: 1\n", "- ", "a:\n",
               ".byte %00100\n", "#define A 2\n", "enum ", "for g in ", "a", "[", "]", ";",
               "\"01110\",", "cmd(0x48);", "#if 1\n", "#ifdef A\n", "#else\n", "#endif\n",
               "$CustomChar(1,", "[a b]\n", "\"\"\"")},
    {"pbm", fuzz_pbm, FRAGMENTS("5 8\n", "1 1 ", "0", "1", "10101\n", "# note\n", "P1 ", "P4 ")},
    {"xbm", fuzz_xbm, FRAGMENTS("2\n", "8\n", "{", "}", "0x1f,", "/* */", "_width 3", "_height 1")},
    {"bdf", fuzz_bdf,
     FRAGMENTS("BBX 5 8 0 -1\n", "BBX 3 2 -1 9\n", "FONTBOUNDINGBOX 5 7 0 -1\n", "BITMAP\n", "F8\n",
               "20\n", "ENCODING 65\n")},
    {"picture", fuzz_picture,
     FRAGMENTS("P1 ", "P4 ", "12 3\n", "4096 ", "0", "1", "#", ".", " ", "\n", "..##..##..##\n",
               "####################\n", "logo\n", "// ", "#define a_width 9\n",
               "#define a_height 2\n", "a_bits[] = {", "0x1f,", "}", "BM", "\x89PNG", "<svg")},
    {"png", fuzz_png, FRAGMENTS("\x01", "\x02", "\x03", "\x04", "\x08", "\x7f", "\xff")},
    {"bmp", fuzz_bmp, FRAGMENTS("\x01", "\x02", "\x03", "\x04", "\x08", "\x7f", "\xff")},
    {"config", fuzz_config,
     FRAGMENTS("[a]\n", "[default]\n", "[", "geometry", "wiring", " = ", "\"", "20x4", "\n", "\r\n",
               " # ", ";", "profile")},
    {"batch", fuzz_batch,
     FRAGMENTS("print ", "glyph ", "load ", "watch ", "--row ", "-e", "-5 ", "-- ", "--", "'", "\"",
               "\\", "#", "\n", " ", "=")},
    {"values", fuzz_values,
     FRAGMENTS("8bit", "i2c", "pi-spy", ":3v3", "red=", ",", "rw=", "e2=", "bl=D4:low", "C4",
               "GPB3", "none", "20", "x", "4", "-linear", "s:0x403:", "d:1/", "%", "/", "e9", "ms",
               ".", ",500", "Gi", " ", "°")},
    {"mock", fuzz_mock_file, FRAGMENTS("\x1d\x01\x7f", "\x1e\x01\x04")},
    {"state", fuzz_state_file, FRAGMENTS("\x0d\x01\x31", "\x0d\x01\x32", "\x0f\x01\x28")},
};

struct names target_names(void)
{
    return NAMES(targets);
}

const struct target *target_find(const char *name)
{
    struct error error;
    const int index = names_choose("target", name ? name : "", target_names(), &error);
    if (index < 0) {
        fprintf(stderr, "%s\n", error.message);
        exit(EXIT_FAILURE);
    }
    return &targets[index];
}
