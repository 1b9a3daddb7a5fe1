#include "text/map.h"

#include <uchar.h>
#include <utf8proc.h>

#include "text/rom.h"

#define HALFWIDTH_FIRST 0xff66
#define HALFWIDTH_LAST 0xff9d
#define MAX_PARTS 6
#define HIRAGANA_TO_KATAKANA 0x60

/* Pairs of a character and the nearest plain one, for those that Unicode's decompositions leave
 * out. */
static const char32_t nearest_pairs[] =
    U"\\/~-{(})|!€E£L¥Y¢c¡!¿?«<»>×x÷/±+¬-¦|§S©c®R°o·.•*…._-←<→>↑^↓v⇐<⇒>⬅<➡>⬆^⬇v▶>◀<▲^▼v✓v✗x★*●*■#♥*"
    U"ÆAæaÐDðdØOøoÞPþpßsĐDđdĦHħhıiĸkŁLłlŊNŋnŒOœoŦTŧt"
    U"ΓGΔDΘOΛLΞXΠPΣSΦFΨPΩOαaβbγgδdεeζzηhθoιiκkλlμuνvξxπpρpςsσsτtυuφfχxψpωw"
    U"БBГGДDЖZЗZИIЛLПPУUФFЦCЧCШSЩSЪ'ЫYЬ'ЭEЮUЯAЄEҐG"
    U"бbвvгgдdжzзzиiкkлlмmнnпpтtфfцcчcшsщsъ'ыyь'эeюuяaєeґg"
    U"▟#▙#▜#▛#◥-◤-├+┤+┬+┴+┼+┌+┐+└+┘+⛅~☂'❄*☑v☐o"
    U"█#▓#▒#░.▁_▂_▃-▄-▅-▆#▇#▏|▎|▌|▊#▀-▔-═=▪.";

/* Each string is a symbol that the font has, and then symbols that it lacks and that mean much the
 * same. */
/* clang-format off */
static const char32_t *const near_symbols[] = {
    U"☀🌞🌅🔆☼", U"⛅🌤🌥", U"🌧🌦", U"☂☔", U"❄🌨☃⛄❅❆❇", U"⛈🌩",
    U"🌬🌪💨🌀", U"🌫🌁", U"☾🌙🌛🌜☽", U"●🌕🔴🟢🟡🟠🔵⚫⬤⏺◉", U"○🌑⚪◯⭕",
    U"💧💦", U"✓✅🗸", U"✗❌❎✕✖☒", U"⊘🚫⛔", U"!❗❕‼", U"?❓❔؟",
    U"⚠🚨", U"iℹ", U"★⭐🌟☆✨", U"■⏹◼⬛🟥🟩▰", U"▪◾▖▗▘▝",
    U"□▫◻⬜☐▱", U"▶⏵▸▷⏯", U"»⏩", U"◀⏴◂◁", U"«⏪", U"▲▴△🔼🔺",
    U"▼▾▽🔽🔻", U"◆◇♦", U"→➜➔➤⟶", U"←⟵", U"♬♫🎶", U"♪🎵♩",
    U"🔈🔉🔊", U"🔔🔕", U"🔒🔐", U"♥💗💖💙💚🧡💛💜", U"☺🙂😀😃😊☻", U"☹🙁😞",
    U"⌛⏳", U"⏰⏱⏲⌚🕐🕒", U"✉📧📩📨", U"🏠🏡", U"🔋🪫", U"─━╌┄┈╴╶",
    U"│┃║╎┆┊╷╵", U"┌╭┏╔╒╓", U"┐╮┓╗╕╖", U"└╰┗╚╘╙", U"┘╯┛╝╛╜",
    U"├┣╠╞╟", U"┤┫╣╡╢", U"┬┳╦╤╥", U"┴┻╩╧╨", U"┼╋╬╪╫", U"/╱",
    U"\\╲", U"X╳", U"▎▍", U"▌▋", U"▊▉", U"█▮", U"▒▚▞",
    U".٫", U",٬،", U"%٪",
};
/* clang-format on */

static size_t decompose(uint32_t character, utf8proc_option_t options,
                        utf8proc_int32_t parts[MAX_PARTS])
{
    int boundary = 0;
    const utf8proc_ssize_t count = utf8proc_decompose_char(
        (utf8proc_int32_t)character, parts, MAX_PARTS, UTF8PROC_DECOMPOSE | options, &boundary);
    if (count >= 1 && count <= MAX_PARTS)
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
    utf8proc_int32_t parts[MAX_PARTS];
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
    utf8proc_int32_t parts[MAX_PARTS];
    for (uint32_t narrow = HALFWIDTH_FIRST; narrow <= HALFWIDTH_LAST; narrow++)
        if (decompose(narrow, UTF8PROC_COMPAT, parts) == 1 && (uint32_t)parts[0] == kana)
            return narrow;
    return 0;
}

static bool map_whole(const struct charset *charset, uint32_t shown, uint32_t typed,
                      struct cell *cell)
{
    const int code = rom_code(charset->rom, shown);
    const struct bitmap *glyph =
        code >= 0 ? NULL : font_find(charset->font, shown, rom_look_alike(shown));
    if (code >= 0)
        *cell = faithful(typed, code);
    else if (glyph)
        *cell =
            (struct cell){typed, CELL_GLYPH, nearest_code(charset->rom, shown), .glyph = *glyph};
    return code >= 0 || glyph;
}

bool map_exactly(const struct charset *charset, uint32_t character, struct cell *cell)
{
    return map_whole(charset, character, character, cell);
}

static bool map_kana(const struct charset *charset, uint32_t character, struct mapping *mapping)
{
    const bool hiragana = character >= 0x3041 && character <= 0x3096;
    if (!hiragana && (character < 0x30a1 || character > 0x30fa))
        return false;
    utf8proc_int32_t parts[MAX_PARTS];
    const size_t count = decompose(character + (hiragana ? HIRAGANA_TO_KATAKANA : 0), 0, parts);
    const uint32_t base = (uint32_t)parts[0];
    if (!map_whole(charset, halfwidth_of(base), base, &mapping->cells[0]))
        return false;
    /* The voicing mark is recorded as the combining character, so that `read` joins the two cells
     * into one character again. */
    if (count == 2)
        map_whole(charset, (uint32_t)parts[1], (uint32_t)parts[1],
                  &mapping->cells[mapping->count++]);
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

static bool is_digit(uint32_t character)
{
    return utf8proc_category((utf8proc_int32_t)character) == UTF8PROC_CATEGORY_ND;
}

uint32_t map_plain_form(uint32_t character)
{
    utf8proc_int32_t parts[MAX_PARTS];
    uint32_t zero = character;
    /* Unicode keeps each script's digits in a row, from 0. */
    while (is_digit(zero) && is_digit(zero - 1))
        zero--;
    if (is_digit(character))
        return '0' + (character - zero) % 10;
    if (utf8proc_category((utf8proc_int32_t)character) == UTF8PROC_CATEGORY_ZS)
        return ' ';
    if (utf8proc_get_property((utf8proc_int32_t)character)->decomp_type !=
        UTF8PROC_DECOMP_TYPE_WIDE)
        return character;
    decompose(character, UTF8PROC_COMPAT, parts);
    return (uint32_t)parts[0];
}

uint32_t map_base_letter(uint32_t character)
{
    utf8proc_int32_t parts[MAX_PARTS];
    decompose(character, 0, parts);
    return (uint32_t)parts[0];
}

/* Finds the letter with the first of its accents that can be shown, or else with none. */
static bool map_accented(const struct charset *charset, uint32_t character, struct cell *cell)
{
    utf8proc_int32_t parts[MAX_PARTS];
    const size_t count = decompose(character, 0, parts);
    for (size_t i = 1; i < count; i++) {
        utf8proc_int32_t pair[2] = {parts[0], parts[i]};
        if (utf8proc_normalize_utf32(pair, 2, UTF8PROC_COMPOSE) == 1 &&
            map_exactly(charset, (uint32_t)pair[0], cell))
            return true;
    }
    return count > 1 && map_exactly(charset, (uint32_t)parts[0], cell);
}

static bool map_compatible(const struct charset *charset, uint32_t character,
                           struct mapping *mapping)
{
    utf8proc_int32_t parts[MAX_PARTS];
    const size_t count = decompose(character, UTF8PROC_COMPAT | UTF8PROC_STRIPMARK, parts);
    mapping->count = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t part = (uint32_t)parts[i];
        if ((part == ' ' && !i) ||
            !map_exactly(charset, map_plain_form(part), &mapping->cells[mapping->count++]))
            return false;
    }
    return true;
}

static bool map_near_symbol(const struct charset *charset, uint32_t character, struct cell *cell)
{
    for (size_t i = 0; i < COUNT(near_symbols); i++)
        for (const char32_t *other = near_symbols[i] + 1; *other; other++)
            if (*other == character)
                return map_exactly(charset, near_symbols[i][0], cell);
    return false;
}

struct mapping map_character(const struct charset *charset, uint32_t character)
{
    struct mapping mapping = {.count = 1};
    struct cell *cell = mapping.cells;
    utf8proc_int32_t parts[MAX_PARTS];
    if (is_invisible(character))
        return (struct mapping){0};
    for (unsigned slot = 0; slot < HD_SLOTS; slot++)
        if (character == cell_slot_character(slot))
            return (struct mapping){.cells = {{.character = character,
                                               .kind = CELL_SLOT,
                                               .code = (uint8_t)('0' + slot)}},
                                    .count = 1};
    /* Some characters are only another code point for one that is known, such as the kelvin sign
     * for K. */
    const uint32_t shown = decompose(character, 0, parts) == 1 ? (uint32_t)parts[0] : character;
    const uint32_t plain = map_plain_form(shown);
    /* A digit of another script does not look like the ASCII one, so showing that counts as a
     * substitution. */
    const bool translated = is_digit(shown) && plain != shown && shown < 0xff10;
    if (map_whole(charset, translated ? shown : plain, character, cell) ||
        map_kana(charset, character, &mapping))
        return mapping;
    mapping.substituted = true;
    if (map_exactly(charset, plain, cell) || map_near_symbol(charset, character, cell) ||
        map_accented(charset, character, cell) || map_compatible(charset, character, &mapping))
        return mapping;
    return (struct mapping){{cell_of_code(nearest_code(charset->rom, character))}, 1, true};
}

struct cell map_icon(const struct charset *charset, const struct icon *icon)
{
    const uint8_t fallback = icon->character ? nearest_code(charset->rom, icon->character) : '?';
    return (struct cell){icon->character, CELL_GLYPH, fallback, .glyph = icon->glyph};
}

struct cell map_solid(const struct charset *charset)
{
    return map_character(&(struct charset){charset->rom, NULL}, U'█').cells[0];
}
