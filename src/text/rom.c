#include "text/rom.h"

#include <uchar.h>

#include "base/span.h"
#include "hd44780/instruction.h"

/* A00 has U+FF61 to U+FF9F from 0xa1 on. */
#define HALFWIDTH_OFFSET (0xff61u - 0xa1)

/* The characters of the codes from `first` on. A space stands for a code that this range does not
 * describe. */
struct range {
    uint8_t first;
    const char32_t *characters;
};

struct rom_table {
    const char *name;
    struct range exact[5];  /* codes that text may use */
    struct range drawn[7];  /* codes that are known well enough only to draw the panel */
    const char32_t *serves; /* pairs: the first character is shown with the code of the second */
    /* ASCII characters whose codes show something else, which is not known. */
    const char *not_ascii;
    const char32_t *lacks; /* characters in `exact` that this ROM lacks after all */
    bool has_kana;
};

/* There is no sheet for the Western ROM here, so text uses only the codes on which other drivers
 * agree. */
#define WESTERN                                                                                    \
    .exact = {{0x80, U"ÇüéâäàåçêëèïîìÄ ÉæÆôöòûù ÖÜñÑ  ¿áíóú¢ ¥ ƒ¡ÃãÕõØø  °  ½¼×÷≤≥«»≠√"},          \
              {0xc2, U"∞ ↵↑↓→←┌┐└┘ ®©™ §¶ΓΔΘΛΞΠΣ ΦΨΩαβγδε ηθικλμνξπρστυχψω▼▶◀"}},                  \
    .drawn = {{0x10, U"±         ≈   ²³"},                                                         \
              {0x8f, U"Å        ÿ    ªº      £ ₧"},                                                \
              {0xb1, U"¨ `´          ¯"},                                                          \
              {0xcd, U"•   †         Y        ζ"},                                                 \
              {0xf8, U"R F □-SP"}},                                                                \
    .serves = U"ßβ"

static const struct rom_table roms[] = {
    [ROM_A00] = {"a00",
                 .exact = {{0x5c, U"¥"},
                           {0x7e, U"→←"},
                           {0xe0, U"αäβεμσρ √   ¢ ñö  θ∞ΩüΣπ  千万円÷ █"}},
                 .drawn = {{0xe7, U"g ⁻jˣ £  pq      ẋy"}}, .serves = U"°ﾟ·･ßβ", .has_kana = true},
    [ROM_A02] = {"a02",
                 .exact = {{0x18, U"↑↓→←"},
                           {0x7f, U"⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩‖       ƒ   ЮЯ          ω"}},
                 .drawn = {{0x10, U"▶◀“”⏫⏬●↵    ≤≥▲▼"}, {0xaf, U"‘    ₧"}}, .serves = U"μµ"},
    [ROM_CYRILLIC] = {"cyrillic",
                      .exact = {{0xa0, U"БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнптчшъыьэюя"},
                                {0xe0, U"ДЦЩдфцщ"}},
                      .serves = U"ЬbΓГΠПΦФκкËЁëё", .not_ascii = "\\{|}~"},
    [ROM_WESTERN] = {"western", WESTERN},
    [ROM_WESTERN_II] = {"western", WESTERN, .lacks = U"ØΞγ"},
    /* Text uses the codes on which two of three sources agree. This ROM has no solid block. */
    [ROM_ST7032] = {"st7032",
                    .exact = {{0x10, U"™†§¶ΓΔΘΛΞΠΣ ΦΨΩα"},
                              {0x7e, U"→←ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿"},
                              {0xe0, U"áíóú¢£¥ ƒ¡ÃãÕõØø ¨  ´½¼×÷≤≥«»≠√¯"}},
                    .drawn = {{0x1b, U"Y"}, {0x5c, U"¥"}, {0xf0, U"· °`"}}, .serves = U"°ﾟ·･",
                    .not_ascii = "\\", .has_kana = true},
};

const struct names rom_names = {roms, ROM_CHOICES, sizeof roms[0]};

const char *rom_usual_name(const char *name)
{
    static const struct {
        const char *maker;
        enum rom rom;
    } others[] = {{"0a st7066-0a 001 splc780-001 japanese", ROM_A00},
                  {"0t st7066-0t 002 splc780-002 russian", ROM_CYRILLIC},
                  {"0b st7066-0b 003 splc780-003", ROM_WESTERN}};
    for (size_t i = 0; i < COUNT(others); i++)
        if (span_is_any(span_of(name), others[i].maker))
            return roms[others[i].rom].name;
    return name;
}

/* Pairs of a character and a commoner one that looks the same. So Greek and Cyrillic letters that
 * are Latin ones in 5x7 dots need no slot. */
static const char32_t alikes[] = U"µμ\u2126Ω∑Σ∆Δ∏Πẞß˚°∙·⋅·・･\u0387·"
                                 U"‘'’'‚,‛'′'ʼ'“\"”\"„\"‟\"″\"‹<›>"
                                 U"‐-‑-‒-–-—-―-−-⁄/∕/∗*∣|│|─-ˆ^˜~∼~"
                                 U"ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXοoΪÏ\u037e;"
                                 U"АAВBЕEКKМMНHОOРPСCТTХXЅSІIЈJЁËЇÏ"
                                 U"аaеeоoрpсcуyхxѕsіiјjёëїï"
                                 U"。｡「｢」｣、､ーｰ゛ﾞ゜ﾟ\u3099ﾞ\u309aﾟ❤♥✔✓✘✗►▶◄◀⏎↵";

static uint32_t partner_of(const char32_t *pairs, uint32_t character)
{
    for (; *pairs; pairs += 2)
        if (pairs[0] == character)
            return pairs[1];
    return character;
}

uint32_t rom_look_alike(uint32_t character)
{
    return partner_of(alikes, character);
}

static uint32_t from_ranges(const struct range *ranges, uint8_t code)
{
    for (; ranges->characters; ranges++)
        for (unsigned i = 0; ranges->characters[i]; i++)
            if (ranges->first + i == code && ranges->characters[i] != ' ')
                return ranges->characters[i];
    return 0;
}

static uint32_t exact_character(enum rom rom, uint8_t code)
{
    const uint32_t listed = from_ranges(roms[rom].exact, code);
    if (listed)
        return listed;
    if (code >= ' ' && code <= '~')
        return roms[rom].not_ascii && strchr(roms[rom].not_ascii, code) ? 0 : code;
    if (roms[rom].has_kana)
        return code >= 0xa1 && code <= 0xdf ? code + HALFWIDTH_OFFSET : 0;
    return rom == ROM_A02 && code >= 0xa1 && !from_ranges(roms[rom].drawn, code) ? code : 0;
}

static int find_exact(enum rom rom, uint32_t character)
{
    for (const char32_t *lacking = roms[rom].lacks; lacking && *lacking; lacking++)
        if (*lacking == character)
            return -1;
    /* For ASCII, Latin-1 and kana the code usually follows from the code point, so that is tried
     * first. */
    const uint32_t guess = character > UINT8_MAX ? character - HALFWIDTH_OFFSET : character;
    if (character && guess <= UINT8_MAX && exact_character(rom, (uint8_t)guess) == character)
        return (int)guess;
    for (const struct range *range = roms[rom].exact; range->characters; range++)
        for (int i = 0; range->characters[i]; i++)
            if (range->characters[i] == character)
                return range->first + i;
    return -1;
}

int rom_code(enum rom rom, uint32_t character)
{
    const int code = find_exact(rom, character);
    return code >= 0 ? code
                     : find_exact(rom, partner_of(roms[rom].serves, rom_look_alike(character)));
}

bool rom_is_slot(enum rom rom, uint8_t code)
{
    return rom == ROM_ST7032 ? code < HD_SLOTS : hd_code_is_slot(code);
}

uint32_t rom_character(enum rom rom, uint8_t code)
{
    if (rom_is_slot(rom, code))
        return 0;
    const uint32_t exact = exact_character(rom, code);
    const uint32_t character = exact ? exact : from_ranges(roms[rom].drawn, code);
    /* On its own, the kana's ring is nearly always meant as a degree sign. */
    return character == U'ﾟ' ? U'°' : character ? character : ' ';
}
