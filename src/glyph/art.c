/* Glyphs drawn in text. */
#include <ctype.h>

#include "base/utf8.h"
#include "glyph/formats.h"

enum dot art_dot(uint32_t character)
{
    static const uint32_t on[] = {'#', '*', 'X', 'x', '@', '1', 0x2588, 0x25a0, 0x25cf};
    static const uint32_t off[] = {'.', '_', '-', '0', 0xb7, 0x2591, 0x25a1, 0x25cb};
    for (size_t i = 0; i < COUNT(on); i++)
        if (character == on[i])
            return DOT_ON;
    for (size_t i = 0; i < COUNT(off); i++)
        if (character == off[i])
            return DOT_OFF;
    return character == ' ' || character == '\t' ? DOT_SPACE : DOT_NONE;
}

/* One line, summed up. */
struct row {
    bool is_dots;    /* nothing but dots and spaces, and perhaps a comment after them */
    bool has_off;    /* so spaces are only layout */
    bool has_digits; /* so it may be numbers */
    unsigned dots;
    unsigned columns; /* up to the last dot, spaces included */
    unsigned length;
    unsigned packed; /* the dots as bits, ignoring spaces */
    unsigned spread; /* the first five columns as bits */
};

static bool is_comment(const char *text)
{
    return str_starts_with(text, "//") || *text == ';';
}

static struct row scan_row(const char *text)
{
    struct row row = {.is_dots = true};
    while (*text && *text != '\n' && *text != '\r' && !(row.dots && is_comment(text))) {
        row.has_digits |= isdigit((unsigned char)*text) != 0;
        const enum dot dot = art_dot(utf8_next(&text));
        if (dot == DOT_NONE)
            return (struct row){0};
        if (dot == DOT_ON && row.length < HD_GLYPH_COLS)
            row.spread |= 0x10u >> row.length;
        row.length++;
        if (dot == DOT_SPACE)
            continue;
        row.has_off |= dot == DOT_OFF;
        row.packed = row.packed << 1 | (dot == DOT_ON);
        row.dots++;
        row.columns = row.length;
    }
    return row;
}

/* A comment, or a name over a glyph. A row with a slip of the finger in it is neither. */
static bool is_label(const char *text)
{
    text += strspn(text, " \t");
    const size_t length = strcspn(text, "\r\n");
    if (is_comment(text))
        return true;
    if (*text == '#')
        return text[strspn(text, "#")] == ' ' || strspn(text + 1, "abcdefghijklmnopqrstuvwxyz") > 2;
    return isalpha((unsigned char)*text) && strcspn(text, "#*.=,;({\r\n") >= length &&
           (isalpha((unsigned char)text[1]) || text[1] == ':');
}

/* Judged by the first line that is not a label. Short runs of 0 and 1 are numbers. */
bool art_recognise(const char *text)
{
    for (; *text; text = glyph_skip_line(text)) {
        const struct row row = scan_row(text);
        const char *start = text + strspn(text, " \t");
        if (row.dots && row.has_digits)
            return row.dots > 2 && row.dots != 16 &&
                   (row.dots == HD_GLYPH_COLS || strspn(start, "01") == row.dots);
        if (row.dots)
            return true;
        if (!row.is_dots && !is_label(text) && !str_starts_with(start, "#i") &&
            !str_starts_with(start, "#d"))
            return *start == '.';
    }
    return false;
}

struct drawing {
    const struct glyph_source *source;
    bool spaces_are_dots;
    struct bitmap glyph;
    unsigned rows;
    unsigned first_line;
    unsigned glyphs;
    unsigned short_line; /* where a glyph of fewer than seven rows began */
};

static bool finish_glyph(struct drawing *drawing)
{
    if (!drawing->rows)
        return true;
    if (drawing->rows < HD_GLYPH_ROWS - 1 && !drawing->short_line)
        drawing->short_line = drawing->first_line;
    if (drawing->glyphs++ && drawing->short_line)
        return glyph_fail(drawing->source, drawing->short_line,
                          "fewer than seven rows, so this may be a glyph or part of one; write "
                          "empty rows as ..... and leave empty lines only between glyphs");
    const bool added = glyph_add(drawing->source, drawing->first_line, &drawing->glyph);
    drawing->glyph = (struct bitmap){{0}};
    drawing->rows = 0;
    return added;
}

static bool add_row(struct drawing *drawing, unsigned line, const struct row *row)
{
    const unsigned width = drawing->spaces_are_dots ? row->columns : row->dots;
    if (width > HD_GLYPH_COLS)
        return glyph_fail(drawing->source, line, "this row is %u dots wide; the most is five",
                          width);
    if (drawing->rows == HD_GLYPH_ROWS)
        return glyph_fail(drawing->source, line,
                          "more than eight rows; put an empty line between glyphs");
    if (row->has_digits && width < HD_GLYPH_COLS)
        return glyph_fail(drawing->source, line,
                          "ambiguous: a row of dots or a number; give five dots, or put commas "
                          "between numbers");
    if (!drawing->rows)
        drawing->first_line = line;
    drawing->glyph.rows[drawing->rows++] =
        (uint8_t)(drawing->spaces_are_dots ? row->spread : row->packed << (HD_GLYPH_COLS - width));
    return true;
}

/* Without a sign for "off", spaces are it, unless every row is solid and so only indented. */
static bool uses_spaces(const char *text)
{
    bool gaps = false;
    for (; *text; text = glyph_skip_line(text)) {
        const struct row row = scan_row(text);
        if (row.has_off)
            return false;
        gaps = gaps || (row.dots && row.dots < HD_GLYPH_COLS);
    }
    return gaps;
}

bool art_parse(const struct glyph_source *source, char *text)
{
    struct drawing drawing = {.source = source, .spaces_are_dots = uses_spaces(text)};
    /* Editors trim a row of spaces to nothing. In a file of one glyph, that cannot be a gap. */
    const bool alone = glyph_line_of(text, text + strlen(text)) <= HD_GLYPH_ROWS + 1;
    unsigned number = 0;
    for (const char *line; (line = str_next_line(&text));) {
        const struct row row = scan_row(line);
        const bool blank_row = drawing.spaces_are_dots && row.is_dots && (row.length || alone) &&
                               drawing.rows < HD_GLYPH_ROWS;
        number++;
        if (!row.is_dots && !is_label(line))
            return glyph_fail(source, number, "this is not a row of dots such as .#.#.");
        if (!(row.dots || blank_row ? add_row(&drawing, number, &row) : finish_glyph(&drawing)))
            return false;
    }
    return finish_glyph(&drawing);
}
