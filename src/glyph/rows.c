#include "glyph/rows.h"

static void add(struct rows *rows, unsigned value, unsigned as_hex, unsigned line,
                enum notation notation)
{
    if (rows->count < COUNT(rows->items)) {
        rows->items[rows->count].value = (uint16_t)value;
        rows->items[rows->count].as_hex = (uint16_t)as_hex;
        rows->items[rows->count].line = line;
    }
    rows->count++;
    rows->notations |= 1u << notation;
}

void rows_add(struct rows *rows, unsigned value, unsigned line)
{
    add(rows, value, value, line, NOTATION_PREFIXED);
}

bool rows_add_number(struct rows *rows, const struct lexeme *lexeme)
{
    unsigned value;
    unsigned as_hex;
    const enum notation notation = lexer_number(lexeme, &value, &as_hex);
    if (notation != NOTATION_NONE)
        add(rows, value, as_hex, lexeme->line, notation);
    return notation != NOTATION_NONE;
}

static unsigned hex_pair(const char *text)
{
    return (unsigned)(str_hex_digit(text[0]) * 16 + str_hex_digit(text[1]));
}

bool rows_add_charlcd(struct rows *rows, const struct lexeme *lexeme)
{
    enum { DIGITS = 2 * HD_GLYPH_ROWS };
    const size_t skip = str_starts_with(lexeme->text, "LG")   ? 3
                        : str_starts_with(lexeme->text, "0x") ? 2
                                                              : 0;
    if (lexeme->length != skip + DIGITS ||
        strspn(lexeme->text + skip, "0123456789abcdefABCDEF") != DIGITS)
        return false;
    for (size_t i = 0; i < DIGITS; i += 2)
        rows_add(rows, hex_pair(lexeme->text + skip + i), lexeme->line);
    return true;
}

/* One byte as Python prints it, or -1. */
static int take_byte(const char **at)
{
    const char *text = *at;
    if (text[0] != '\\')
        return -1;
    if (text[1] == 'x' && str_hex_digit(text[2]) >= 0 && str_hex_digit(text[3]) >= 0) {
        *at += 4;
        return (int)hex_pair(text + 2);
    }
    *at += 2;
    return text[1] == 'n' ? '\n' : text[1] == 't' ? '\t' : text[1] == 'r' ? '\r' : -1;
}

bool rows_add_bytes(struct rows *rows, const struct lexeme *lexeme)
{
    const char *end = lexeme->text + lexeme->length - 1;
    if (lexeme->kind != LEX_STRING || !str_starts_with(lexeme->text + 1, "\\x"))
        return false;
    for (const char *at = lexeme->text + 1; at < end;) {
        const int byte = take_byte(&at);
        if (byte < 0)
            return false;
        rows_add(rows, (unsigned)byte, lexeme->line);
    }
    return true;
}

int rows_as_dots(const struct rows *rows)
{
    int row = 0;
    for (size_t i = 0; i < HD_GLYPH_COLS; i++) {
        if (rows->count != HD_GLYPH_COLS || rows->items[i].value > 1)
            return -1;
        row = row << 1 | rows->items[i].value;
    }
    return row;
}

static bool check_values(const struct glyph_source *source, const struct rows *rows, bool hex)
{
    for (size_t i = 0; i < min_size(rows->count, COUNT(rows->items)); i++) {
        const unsigned value = hex ? rows->items[i].as_hex : rows->items[i].value;
        if (value > HD_GLYPH_MASK)
            return glyph_fail(source, rows->items[i].line,
                              "the row value %u is wider than five dots; the most is 31", value);
    }
    return true;
}

/* "04 10 11" fits both ways. */
static bool is_decimal_or_hex(const struct rows *rows)
{
    bool differs = false;
    for (size_t i = 0; i < min_size(rows->count, COUNT(rows->items)); i++) {
        if (rows->items[i].as_hex > HD_GLYPH_MASK)
            return false;
        differs = differs || rows->items[i].as_hex != rows->items[i].value;
    }
    return differs && (rows->notations >> NOTATION_PADDED & 1);
}

static bool check_count(const struct glyph_source *source, const struct rows *rows)
{
    const size_t count = rows->count;
    const unsigned line = rows->items[0].line;
    if (count < HD_GLYPH_ROWS - 1)
        return glyph_fail(source, line, "%zu row values; a glyph has seven or eight", count);
    if (count % HD_GLYPH_ROWS && count % (HD_GLYPH_ROWS - 1))
        return glyph_fail(source, rows->items[HD_GLYPH_ROWS].line,
                          "%zu row values: more than eight rows, and no whole number of glyphs",
                          count);
    return true;
}

bool rows_to_glyphs(const struct glyph_source *source, const struct rows *rows)
{
    const bool hex = rows->notations >> NOTATION_BARE_HEX & 1;
    if (!check_values(source, rows, hex) || !check_count(source, rows))
        return false;
    if (!hex && is_decimal_or_hex(rows))
        return glyph_fail(source, rows->items[0].line,
                          "ambiguous: decimal or hexadecimal; write 0x before each value, or drop "
                          "the leading zeros");
    const size_t height = rows->count % HD_GLYPH_ROWS ? HD_GLYPH_ROWS - 1 : HD_GLYPH_ROWS;
    if (rows->count == (size_t)(HD_GLYPH_ROWS - 1) * HD_GLYPH_ROWS &&
        rows->items[0].line != rows->items[HD_GLYPH_ROWS - 1].line &&
        rows->items[0].line == rows->items[1].line)
        return glyph_fail(source, rows->items[0].line,
                          "ambiguous: seven glyphs of eight rows, or eight of seven; put each "
                          "glyph in brackets");
    for (size_t first = 0; first < rows->count; first += height) {
        struct bitmap glyph = {{0}};
        for (size_t y = 0; y < height; y++)
            glyph.rows[y] =
                (uint8_t)(hex ? rows->items[first + y].as_hex : rows->items[first + y].value);
        if (!glyph_add(source, rows->items[first].line, &glyph))
            return false;
    }
    return true;
}
