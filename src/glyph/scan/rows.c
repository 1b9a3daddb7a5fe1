#include "glyph/scan/rows.h"

#define HIGH_BITS 0xe0
#define PICBASIC_COMMAND 0xfe /* PICBASIC sends this byte before an instruction */

struct item {
    uint16_t value;
    uint16_t as_hex;
    unsigned line;
};

static struct item *item_at(const struct rows *rows, size_t index)
{
    return (struct item *)(void *)rows->items.data + index;
}

void rows_reset(struct rows *rows)
{
    *rows = (struct rows){.items = {rows->items.data, 0, rows->items.capacity}};
}

void rows_add(struct rows *rows, struct literal literal, unsigned line)
{
    if (!literal_is_number(literal))
        rows_note_flaw(rows, line);
    rows->damaged |= literal.notation == NOTATION_TYPO;
    if (literal.notation == NOTATION_NONE)
        return;
    buffer_add(&rows->items, &(struct item){literal.value, literal.as_hex, line},
               sizeof(struct item));
    rows->count++;
    rows->notations |= 1u << literal.notation;
}

void rows_append(struct rows *rows, const struct rows *more)
{
    buffer_add(&rows->items, more->items.data, more->items.size);
    rows->count += more->count;
    rows->notations |= more->notations;
    rows->damaged |= more->damaged;
    rows_note_flaw(rows, more->flaw_line);
}

void rows_note_flaw(struct rows *rows, unsigned line)
{
    if (!rows->flaw_line)
        rows->flaw_line = line;
}

unsigned rows_value(const struct rows *rows, size_t index)
{
    const struct item *item = item_at(rows, index);
    return rows->notations >> NOTATION_BARE_HEX & 1 ? item->as_hex : item->value;
}

unsigned rows_line(const struct rows *rows, size_t index)
{
    return item_at(rows, index)->line;
}

bool rows_are_bits(const struct rows *rows)
{
    return rows->notations >> NOTATION_HEX;
}

static void add_byte(struct rows *rows, unsigned value, unsigned line)
{
    rows_add(rows, (struct literal){NOTATION_HEX, (uint16_t)value, (uint16_t)value}, line);
}

static unsigned hex_pair(const char *text)
{
    return (unsigned)(str_hex_digit(text[0]) * 16 + str_hex_digit(text[1]));
}

/* Reads one byte of a string as Python prints it: \xHH, \n, \t or \r. Returns -1 for anything
 * else. */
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

bool rows_add_packed(struct rows *rows, const struct lexeme *lexeme, int *slot)
{
    enum { DIGITS = 2 * HD_GLYPH_ROWS };
    const char *text = lexeme->span.text;
    const char *end = text + lexeme->span.length;
    const bool quoted = lexeme->kind == LEX_STRING;
    const char *command = memmem(text, lexeme->span.length, "LG", 2);
    if (quoted && !command && lexeme->span.length > sizeof "'\\x00'" && text[1] == '\\') {
        for (const char *at = text + 1; at < end - 1;) {
            const int byte = take_byte(&at);
            if (byte < 0)
                return false;
            add_byte(rows, (unsigned)byte, lexeme->line);
        }
        return rows->count >= HD_GLYPH_ROWS - 1;
    }
    const char *digits =
        command ? command + 3 : text + quoted + (str_starts_with(text, "0x") ? 2 : 0);
    if (digits + DIGITS > end || strspn(digits, "0123456789abcdefABCDEF") != DIGITS ||
        (!command && digits + DIGITS + quoted != end))
        return false;
    if (command && command[2] >= '0' && command[2] < '0' + HD_SLOTS)
        *slot = command[2] - '0';
    for (size_t i = 0; i < DIGITS; i += 2)
        add_byte(rows, hex_pair(digits + i), lexeme->line);
    return true;
}

int rows_as_dots(const struct rows *rows)
{
    int row = 0;
    for (size_t i = 0; i < HD_GLYPH_COLS; i++) {
        if (rows->count != HD_GLYPH_COLS || rows->flaw_line || rows_value(rows, i) > 1)
            return -1;
        row = row << 1 | (int)rows_value(rows, i);
    }
    return row;
}

int rows_slot_of_address(unsigned instruction)
{
    return (instruction & ~0x38u) == HD_CGRAM ? (int)(instruction - HD_CGRAM) / HD_GLYPH_ROWS
                                              : NO_SLOT;
}

static void drop_first(struct rows *rows, size_t count)
{
    rows->count -= count;
    rows->items.size = rows->count * sizeof(struct item);
    memmove(item_at(rows, 0), item_at(rows, count), rows->items.size);
}

static void keep_low_bits(struct rows *rows)
{
    for (size_t i = 0; i < rows->count; i++) {
        struct item *item = item_at(rows, i);
        item->value = item->as_hex = rows_value(rows, i) & HD_GLYPH_MASK;
    }
}

void rows_take_slot(struct rows *rows, bool masked, int *slot)
{
    if (rows->count == HD_GLYPH_ROWS + 1 && rows_value(rows, 0) < HD_SLOTS) {
        *slot = (int)rows_value(rows, 0);
        drop_first(rows, 1);
    }
    if (masked)
        keep_low_bits(rows);
}

/* Some lists begin with the Set CGRAM Address instruction for their rows. This takes it off, and
 * sets the slot from it. */
static void take_address(struct rows *rows, int *slot)
{
    const size_t extra = rows->count % HD_GLYPH_ROWS;
    if (rows->count > HD_GLYPH_ROWS &&
        (extra == 1 || (extra == 2 && rows_value(rows, 0) == PICBASIC_COMMAND)) &&
        rows_slot_of_address(rows_value(rows, extra - 1)) != NO_SLOT) {
        *slot = rows_slot_of_address(rows_value(rows, extra - 1));
        drop_first(rows, extra);
    }
}

/*
 * Some programs set the top three bits of every row, which the controller ignores. Returns those
 * bits if all the values share them, and otherwise 0. It also returns 0 if the values only ever
 * rise, since such a list is a table of addresses or letters, and no glyph.
 */
static unsigned common_high_bits(const struct rows *rows, size_t count)
{
    const unsigned high = rows_value(rows, 0) & ~(unsigned)HD_GLYPH_MASK;
    bool rises = true;
    for (size_t i = 1; i < count; i++) {
        if ((rows_value(rows, i) & ~(unsigned)HD_GLYPH_MASK) != high)
            return 0;
        rises = rises && rows_value(rows, i) > rows_value(rows, i - 1);
    }
    return rises || high > HIGH_BITS ? 0 : high;
}

/* Whether this many values make a whole number of glyphs, of seven rows or of eight. */
static bool is_whole(size_t count)
{
    return count >= HD_GLYPH_ROWS - 1 && !(count % HD_GLYPH_ROWS && count % (HD_GLYPH_ROWS - 1));
}

/*
 * Whether the numbers seem to be meant as glyphs, even if they have a mistake in them. Such a glyph
 * must rank with the good ones, so that it is reported. Were it skipped, the glyphs after it would
 * move up into its slot.
 */
static bool is_meant(const struct rows *rows)
{
    const bool drawn = rows->notations >> NOTATION_DOTS;
    const size_t count = rows->count;
    size_t wide = 0;
    for (size_t i = 0; i < count; i++)
        wide += rows_value(rows, i) > HD_GLYPH_MASK;
    if (count < HD_GLYPH_ROWS / 2 || wide > (is_whole(count) ? 1 : 0))
        return false;
    if (rows->flaw_line)
        return rows->damaged || rows_are_bits(rows);
    return is_whole(count) || drawn || rows->damaged ||
           (rows_are_bits(rows) && count >= HD_GLYPH_ROWS - 2 && count <= HD_GLYPH_ROWS + 1);
}

/* Whether values such as "04 10 11" make a glyph both in decimal and in hexadecimal, but not the
 * same one. */
static bool is_decimal_or_hex(const struct rows *rows)
{
    bool differs = false;
    for (size_t i = 0; i < rows->count; i++) {
        if (item_at(rows, i)->as_hex > HD_GLYPH_MASK)
            return false;
        differs = differs || item_at(rows, i)->as_hex != rows_value(rows, i);
    }
    return differs && (rows->notations >> NOTATION_PADDED & 1);
}

static bool check(struct catalog *catalog, const struct rows *rows)
{
    const size_t count = rows->count;
    const unsigned line = rows_line(rows, 0);
    if (rows->flaw_line)
        return catalog_fail(catalog, rows->flaw_line,
                            "this list is not closed, or holds something other than row values");
    for (size_t i = 0; i < count; i++)
        if (rows_value(rows, i) > HD_GLYPH_MASK)
            return catalog_fail(catalog, rows_line(rows, i),
                                "the row value %u is wider than five dots; the most is 31",
                                rows_value(rows, i));
    if (count < HD_GLYPH_ROWS - 1)
        return catalog_fail(catalog, line, "%zu row values; a glyph has seven or eight", count);
    if (!is_whole(count))
        return catalog_fail(catalog, rows_line(rows, HD_GLYPH_ROWS),
                            "%zu row values: more than eight rows, and no whole number of glyphs",
                            count);
    if (is_decimal_or_hex(rows))
        return catalog_fail(catalog, line,
                            "ambiguous: decimal or hexadecimal; write 0x before each value, or "
                            "drop the leading zeros");
    if (count == (size_t)(HD_GLYPH_ROWS - 1) * HD_GLYPH_ROWS &&
        line != rows_line(rows, HD_GLYPH_ROWS - 1) && line == rows_line(rows, HD_GLYPH_ROWS - 2))
        return catalog_fail(catalog, line,
                            "ambiguous: seven glyphs of eight rows, or eight of seven; put each "
                            "glyph in brackets");
    return true;
}

void rows_to_glyphs(struct catalog *catalog, struct rows *rows, struct glyph_entry model)
{
    /* A glyph that is kept as a C string has high bits set, so that an empty row does not end the
     * string. A 0 at the end of such a list is then the terminator, and no row. */
    const size_t last = rows->count - 1;
    if (is_whole(last) && !rows_value(rows, last) && common_high_bits(rows, last))
        rows->items.size = --rows->count * sizeof(struct item);
    take_address(rows, &model.slot);
    model.dismissed = model.rank == RANK_UNLIKELY;
    const unsigned high = is_whole(rows->count) ? common_high_bits(rows, rows->count) : 0;
    if (high)
        keep_low_bits(rows);
    /* Values from 0x20 to 0x7f could just as well be the codes of letters. */
    if (high && high < 0x80 && model.rank == RANK_LIKELY)
        model.rank = RANK_DOUBTFUL;
    if (model.rank != RANK_USED && !is_meant(rows))
        model.rank = RANK_UNLIKELY;
    model.decimal = !rows_are_bits(rows);
    model.line = rows_line(rows, 0);
    if (!check(catalog, rows)) {
        catalog_add(catalog, model, false);
        return;
    }
    const size_t height = rows->count % HD_GLYPH_ROWS ? HD_GLYPH_ROWS - 1 : HD_GLYPH_ROWS;
    for (size_t first = 0; first < rows->count; first += height) {
        for (size_t y = 0; y < height; y++)
            model.glyph.rows[y] = (uint8_t)rows_value(rows, first + y);
        model.line = rows_line(rows, first);
        catalog_add(catalog, model, true);
        model.slot = model.slot == NO_SLOT ? NO_SLOT : (model.slot + 1) % HD_SLOTS;
    }
}
