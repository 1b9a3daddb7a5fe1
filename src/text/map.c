#include "text/map.h"

#include <uchar.h>
#include <utf8proc.h>

#include "text/rom.h"

#define HALFWIDTH_FIRST 0xff66
#define HALFWIDTH_LAST 0xff9d
#define HIRAGANA_TO_KATAKANA 0x60

/* Pairs, for what Unicode's decompositions leave out. */
static const char32_t nearest_pairs[] =
    U"\\/~-€E£L¥Y¢c¡!¿?«<»>×x÷/±+¬-¦|§S©c®R°o·.•*…._-←<→>↑^↓v⇐<⇒>⬅<➡>⬆^⬇v▶>◀<▲^▼v✓v✗x★*●*■#♥*"
    U"ÆAæaÐDðdØOøoÞPþpßsĐDđdĦHħhıiĸkŁLłlŊNŋnŒOœoŦTŧt"
    U"ΓGΔDΘOΛLΞXΠPΣSΦFΨPΩOαaβbγgδdεeζzηhθoιiκkλlμuνvξxπpρpςsσsτtυuφfχxψpωw"
    U"БBГGДDЖZЗZИIЛLПPУUФFЦCЧCШSЩSЪ'ЫYЬ'ЭEЮUЯAЄEҐG"
    U"бbвvгgдdжzзzиiкkлlмmнnпpтtфfцcчcшsщsъ'ыyь'эeюuяaєeґg"
    U"█#▓#▒#░.▁_▂_▃-▄-▅-▆#▇#▏|▎|▌|▊#▀-▔-═=▪.";

static size_t decompose(uint32_t character, utf8proc_option_t options, utf8proc_int32_t parts[4])
{
    int boundary = 0;
    const utf8proc_ssize_t count = utf8proc_decompose_char((utf8proc_int32_t)character, parts, 4,
                                                           UTF8PROC_DECOMPOSE | options, &boundary);
    if (count >= 1 && count <= 4)
        return (size_t)count;
    parts[0] = (utf8proc_int32_t)character;
    return 1;
}

static int listed_nearest(enum rom rom, uint32_t character)
{
    for (const char32_t *pair = nearest_pairs; *pair; pair += 2)
        if (pair[0] == character)
            return rom_code(rom, pair[1]);
    return -1;
}

static uint8_t nearest_code(enum rom rom, uint32_t character)
{
    utf8proc_int32_t parts[4];
    int code = listed_nearest(rom, rom_look_alike(character));
    decompose(character, UTF8PROC_COMPAT, parts);
    if (code < 0 && parts[0] != ' ')
        code = rom_code(rom, (uint32_t)parts[0]);
    if (code < 0)
        code = listed_nearest(rom, (uint32_t)parts[0]);
    return code < 0 ? '?' : (uint8_t)code;
}

static struct cell faithful(uint32_t character, int code)
{
    return (struct cell){.character = character, .kind = CELL_CODE, .code = (uint8_t)code};
}

static uint32_t halfwidth_of(uint32_t kana)
{
    utf8proc_int32_t parts[4];
    for (uint32_t narrow = HALFWIDTH_FIRST; narrow <= HALFWIDTH_LAST; narrow++)
        if (decompose(narrow, UTF8PROC_COMPAT, parts) == 1 && (uint32_t)parts[0] == kana)
            return narrow;
    return 0;
}

static bool map_whole(enum rom rom, uint32_t shown, uint32_t typed, struct cell *cell)
{
    const int code = rom_code(rom, shown);
    const struct bitmap *glyph = code >= 0 ? NULL : font_find(rom_look_alike(shown));
    if (code >= 0)
        *cell = faithful(typed, code);
    else if (glyph)
        *cell = (struct cell){typed, CELL_GLYPH, nearest_code(rom, shown), false, *glyph};
    return code >= 0 || glyph;
}

static bool map_kana(enum rom rom, uint32_t character, struct mapping *mapping)
{
    const bool hiragana = character >= 0x3041 && character <= 0x3096;
    if (!hiragana && (character < 0x30a1 || character > 0x30fa))
        return false;
    utf8proc_int32_t parts[4];
    const size_t count = decompose(character + (hiragana ? HIRAGANA_TO_KATAKANA : 0), 0, parts);
    const uint32_t base = (uint32_t)parts[0];
    if (!map_whole(rom, halfwidth_of(base), base, &mapping->cells[0]))
        return false;
    /* The mark reads back as the combining one, which makes the two cells the character again. */
    if (count == 2)
        map_whole(rom, (uint32_t)parts[1], (uint32_t)parts[1], &mapping->cells[mapping->count++]);
    mapping->substituted = hiragana;
    return true;
}

static bool is_invisible(uint32_t character)
{
    const utf8proc_property_t *property = utf8proc_get_property((utf8proc_int32_t)character);
    const utf8proc_category_t category = (utf8proc_category_t)property->category;
    return category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_CF ||
           category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME ||
           property->ignorable;
}

/* The plain form of a space of any width, or of a full-width letter. */
static uint32_t plain_form(uint32_t character)
{
    utf8proc_int32_t parts[4];
    if (utf8proc_category((utf8proc_int32_t)character) == UTF8PROC_CATEGORY_ZS)
        return ' ';
    if (utf8proc_get_property((utf8proc_int32_t)character)->decomp_type !=
        UTF8PROC_DECOMP_TYPE_WIDE)
        return character;
    decompose(character, UTF8PROC_COMPAT, parts);
    return (uint32_t)parts[0];
}

struct mapping map_character(enum rom rom, uint32_t character)
{
    struct mapping mapping = {.count = 1};
    utf8proc_int32_t parts[4];
    if (is_invisible(character))
        return (struct mapping){0};
    for (unsigned slot = 0; slot < HD_SLOTS; slot++)
        if (character == cell_slot_character(slot))
            return (struct mapping){.cells = {{.character = character,
                                               .kind = CELL_SLOT,
                                               .code = (uint8_t)('0' + slot)}},
                                    .count = 1};
    /* Such as the kelvin sign, or a Greek letter with the other code point for its accent. */
    const uint32_t shown = decompose(character, 0, parts) == 1 ? (uint32_t)parts[0] : character;
    if (map_whole(rom, plain_form(shown), character, &mapping.cells[0]) ||
        map_kana(rom, character, &mapping))
        return mapping;
    mapping.cells[0] = cell_of_code(nearest_code(rom, character));
    mapping.substituted = true;
    return mapping;
}

struct cell map_icon(enum rom rom, const struct icon *icon)
{
    const uint8_t fallback = icon->character ? nearest_code(rom, icon->character) : '?';
    return (struct cell){icon->character, CELL_GLYPH, fallback, false, icon->glyph};
}

struct cell map_solid(enum rom rom)
{
    return map_character(rom, U'█').cells[0];
}
