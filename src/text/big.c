#include "text/big.h"

#include <ctype.h>
#include <uchar.h>

#include "base/utf8.h"
#include "text/rom.h"

/* The wide digits, in five bands from top to bottom: a stroke, the upper body, a stroke, the lower
 * body and a stroke. An o is a round corner. */
static const char characters[] = "0123456789-+";
static const char *const bands[5] = {
    "o#o ##. ##o ##o #.# ### o## ### o#o o#o ... ...",
    "#.# .#. ..# ..# #.# #.. #.. ..# #.# #.# ... .#.",
    "#.# .#. ### ### ### ### ### ..# ### ### ### ###",
    "#.# .#. #.. ..# ..# ..# #.# ..# #.# ..# ... .#.",
    "o#o ### ### ##o ..# ##o o#o ..# o#o ##o ... ...",
};

/* The upper and lower halves of the narrow digits, which are one cell wide. */
static const char32_t *const narrow[2] = {U"⊓╿⊐⊐⊔⊏⊏⊓▯▯", U"⊔╿⌊⌋▕⌋⊔▕⊔⌋"};

bool big_parse(const char *text, struct big_number *number, struct error *error)
{
    size_t length = 0;
    size_t unit = 0;
    *number = (struct big_number){0};
    for (const char *at = text; *at;) {
        const uint32_t typed = utf8_next(&at);
        const uint32_t plain = rom_look_alike(map_plain_form(typed));
        const bool is_digit = plain >= '0' && plain <= '9';
        if (plain == ' ' && (unit || length == BIG_DIGITS_LIMIT) && str_is_blank(at))
            break;
        if (!unit && plain < 0x80 && (is_digit || strchr("-+:., ", (int)plain))) {
            if (length == BIG_DIGITS_LIMIT)
                return fail(error, ERROR_DATA, "'%.60s...' is too long to draw", text);
            number->digits[length++] = (char)plain;
        } else if (!is_digit && unit < BIG_UNIT_LIMIT && strpbrk(number->digits, characters) &&
                   typed >= ' ') {
            number->unit[unit++] = typed;
        } else {
            return fail(error, ERROR_DATA,
                        "cannot draw '%.60s' big; give digits with + - : . or spaces, and then a "
                        "unit of up to %d characters",
                        text, BIG_UNIT_LIMIT);
        }
    }
    return true;
}

struct canvas {
    const struct charset *charset;
    struct text_line *rows;
    unsigned height;
};

static void put(const struct canvas *canvas, unsigned row, uint32_t character)
{
    const struct mapping mapping = map_character(canvas->charset, character);
    for (unsigned i = 0; i < mapping.count; i++)
        layout_line_put(&canvas->rows[row], &(struct token){TOKEN_CELL, mapping.cells[i]});
}

static void level(const struct canvas *canvas)
{
    unsigned length = 0;
    for (unsigned row = 0; row < canvas->height; row++)
        length = (unsigned)max_u64(length, canvas->rows[row].length);
    for (unsigned row = 0; row < canvas->height; row++)
        while (canvas->rows[row].length < length)
            put(canvas, row, ' ');
}

static uint32_t piece(size_t x, unsigned row, unsigned height)
{
    static const uint8_t two_high[2][3] = {{0, 1, 2}, {0, 3, 4}};
    static const uint8_t four_high[4][2] = {{0, 1}, {1, 2}, {3, 3}, {4, 4}};
    const bool last = row + 1 == height;
    const bool left = x % 4 == 0;
    if (!row && bands[0][x] == 'o')
        return left ? U'▟' : U'▙';
    if (last && bands[4][x] == 'o')
        return height == 2 ? (left ? U'▜' : U'▛') : left ? U'◥' : U'◤';
    if (height == 4)
        return U" ▀▄█"[(bands[four_high[row][0]][x] != '.') +
                       2 * (!last && bands[four_high[row][1]][x] != '.')];
    if (bands[two_high[row][1]][x] != '.')
        return U'█';
    return U" ▔▂═"[(!row && bands[0][x] != '.') + 2 * (bands[two_high[row][2]][x] != '.')];
}

/* A space is as wide as a colon, so that a blinking colon moves nothing. */
static void put_wide(const struct canvas *canvas, const char *digits)
{
    const unsigned height = canvas->height;
    const struct bitmap point =
        height == 2 ? (struct bitmap){{[6] = 0x0e, 0x0e}} : (struct bitmap){{0, 0x0e, 0x0e, 0x0e}};
    for (const char *at = digits; *at; at++) {
        const char *digit = strchr(characters, *at);
        for (unsigned row = 0; row < height; row++) {
            if (*at == ' ' || (digit && at > digits && strchr(characters, at[-1])))
                put(canvas, row, ' ');
            for (size_t x = 0; digit && x < 3; x++)
                put(canvas, row, piece((size_t)(digit - characters) * 4 + x, row, height));
            if (*at == ':' && (height == 2 || row == 1 || row == 2))
                put(canvas, row, U'▪');
            if (*at == ',' && row + 1 == height)
                put(canvas, row, ',');
            if (*at == '.' && row + 1 == height)
                layout_line_put(
                    &canvas->rows[row],
                    &(struct token){TOKEN_CELL, {'.', CELL_GLYPH, '.', .glyph = point}});
        }
        level(canvas);
    }
}

static void put_narrow(const struct canvas *canvas, const char *digits, unsigned top, bool spaced)
{
    for (const char *at = digits; *at; at++) {
        const char *digit = strchr(characters, *at);
        for (unsigned half = 0; half < 2; half++) {
            if (spaced && at > digits && isdigit((unsigned char)*at) &&
                isdigit((unsigned char)at[-1]))
                put(canvas, top + half, ' ');
            if (digit && digit < characters + 10)
                put(canvas, top + half, narrow[half][digit - characters]);
            else if (*at == ':')
                put(canvas, top + half, '.');
            else if (half == (strchr(".,", *at) != NULL))
                put(canvas, top + half, *at == '-' ? '_' : (uint32_t)*at);
        }
        level(canvas);
    }
}

void big_compose(const struct big_number *number, enum big_form form, unsigned height,
                 const struct charset *charset, struct text_line *rows)
{
    const struct canvas digits = {&(struct charset){charset->rom, NULL}, rows, height};
    const unsigned top = form == BIG_WIDE ? 0 : height / 2 - 1;
    const unsigned bottom = form == BIG_WIDE ? height - 1 : form == BIG_PLAIN ? top : top + 1;
    const bool raised = *number->unit == U'°' || *number->unit == U'℃' || *number->unit == U'℉';
    for (unsigned row = 0; row < height; row++)
        layout_line_reset(&rows[row]);
    if (form == BIG_WIDE)
        put_wide(&digits, number->digits);
    else if (form != BIG_PLAIN)
        put_narrow(&digits, number->digits, top, form == BIG_SPACED);
    for (const char *at = number->digits; form == BIG_PLAIN && *at; at++)
        put(&digits, top, (uint32_t)*at);
    for (const uint32_t *at = number->unit; *at; at++)
        put(&(struct canvas){charset, rows, height}, raised ? top : bottom, *at);
    level(&digits);
}
