/* Glyphs, and larger pictures, drawn in text. */
#include <ctype.h>

#include "base/utf8.h"
#include "glyph/formats/formats.h"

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

/* What one line of the text holds. */
struct row {
    bool is_dots;    /* nothing but dots and spaces, and perhaps a comment after them */
    bool has_off;    /* it has a sign for an unlit dot, so its spaces are only layout */
    bool has_digits; /* it has 0 or 1, so it may be numbers and not dots */
    unsigned dots;
    unsigned columns; /* up to the last dot, spaces included */
    unsigned length;
    unsigned packed; /* the dots as bits, ignoring spaces */
};

static bool is_comment(const char *text)
{
    return str_starts_with(text, "//") || *text == ';';
}

/* Whether the line is a rule, such as the ######## round a title, or the --- that begins YAML. */
static bool is_rule(const char *text)
{
    if (str_starts_with(text, "---") && strchr("\r\n", text[3]) &&
        isalpha((unsigned char)*formats_skip_line(text)))
        return true;
    return *text && strchr("#*-=", *text) && strspn(text, (const char[]){*text, 0}) > 16;
}

/* In a `large` picture, a long run of one sign is a row and not a rule. */
static struct row scan_row(const char *text, bool large)
{
    struct row row = {.is_dots = true};
    if (!large && is_rule(text))
        return (struct row){0};
    while (*text && *text != '\n' && *text != '\r' && !(row.dots && is_comment(text))) {
        row.has_digits |= isdigit((unsigned char)*text) != 0;
        const enum dot dot = art_dot(utf8_next(&text));
        if (dot == DOT_NONE)
            return (struct row){0};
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

/* Whether the line is a comment, or a name over a glyph. A row of dots with a typing slip in it is
 * neither. */
static bool is_label(const char *text)
{
    text += strspn(text, " \t");
    const size_t length = strcspn(text, "\r\n");
    if (is_comment(text) || is_rule(text))
        return true;
    if (*text == '#')
        return text[strspn(text, "#")] == ' ' || strspn(text + 1, "abcdefghijklmnopqrstuvwxyz") > 2;
    return isalpha((unsigned char)*text) && strcspn(text, "#*.=,;({\r\n") >= length &&
           (isalpha((unsigned char)text[1]) || text[1] == ':');
}

int art_row(const char *line)
{
    const struct row row = scan_row(line, false);
    return row.dots == HD_GLYPH_COLS && !row.has_digits ? (int)row.packed : -1;
}

static bool is_mistyped_row(const char *text, bool large)
{
    text += strspn(text, " \t");
    const size_t length = strcspn(text, " \t\r\n");
    size_t dots = 0;
    for (size_t i = 0; i < length; i++)
        dots += strchr("#*.Xx@_-", text[i]) != NULL;
    return (large || length <= HD_GLYPH_ROWS) && 2 * dots > length;
}

/* A text is art if it holds nothing but pictures and their labels. Short runs of 0 and 1 are left
 * to the scanner, as numbers. */
bool art_recognise(const struct catalog *catalog, const char *text)
{
    const bool large = catalog->style.use != PICTURE_AS_GLYPH;
    bool drawn = false;
    for (; *text; text = formats_skip_line(text)) {
        const struct row row = scan_row(text, large);
        const char *start = text + strspn(text, " \t");
        if (!large && !drawn && row.dots && row.has_digits &&
            (row.dots <= 2 || row.dots == 16 ||
             (row.dots != HD_GLYPH_COLS && strspn(start, "01") != row.dots)))
            return false;
        if (!row.is_dots && !is_label(text) && !is_mistyped_row(text, large))
            return false;
        drawn = drawn || row.dots;
    }
    return drawn;
}

struct drawing {
    struct catalog *catalog;
    bool large; /* it may be larger than a glyph */
    bool spaces_are_dots;
    struct glyph_entry entry;
    struct picture_size size;
    const char *rows[PICTURE_SIDE_LIMIT];
    bool flawed;
};

static void draw_row(const struct drawing *drawing, uint32_t y)
{
    struct pixel *row = picture_row(&drawing->catalog->picture, y);
    const char *text = drawing->rows[y];
    for (uint32_t x = 0; x < drawing->size.width && *text && !is_comment(text);) {
        const enum dot dot = art_dot(utf8_next(&text));
        if (dot == DOT_ON)
            row[x] = PIXEL_BLACK;
        x += dot != DOT_SPACE || drawing->spaces_are_dots;
    }
}

/* Fills the picture in. One of under seven rows is taken as a glyph only if it is alone in its
 * file: among others, it may be part of a glyph that has an empty line in it. */
static bool draw(struct drawing *drawing, bool last)
{
    struct catalog *catalog = drawing->catalog;
    if (drawing->size.height < HD_GLYPH_ROWS - 1 && catalog->style.use != PICTURE_WHOLE &&
        (catalog_count(catalog) || !last))
        return catalog_fail(catalog, drawing->entry.line,
                            "fewer than seven rows, so this may be a glyph or part of one; write "
                            "empty rows as ..... and leave empty lines only between glyphs");
    if (!formats_begin_picture(catalog, drawing->entry.line, drawing->size))
        return false;
    for (uint32_t y = 0; y < drawing->size.height; y++)
        draw_row(drawing, y);
    return true;
}

static void finish_picture(struct drawing *drawing, bool last)
{
    struct picture_size *size = &drawing->size;
    while (drawing->large && size->height && size->height <= COUNT(drawing->rows) &&
           !*drawing->rows[size->height - 1])
        size->height--;
    if (!size->height)
        return;
    if (!drawing->flawed && draw(drawing, last))
        formats_end_picture(drawing->catalog, drawing->entry);
    else
        catalog_add(drawing->catalog, drawing->entry, false);
    *size = (struct picture_size){0};
    drawing->flawed = false;
}

static bool add_row(struct drawing *drawing, unsigned line, const char *text, const struct row *row)
{
    struct picture_size *size = &drawing->size;
    const unsigned width = !drawing->spaces_are_dots ? row->dots
                           : drawing->large          ? row->length
                                                     : row->columns;
    if (!size->height)
        drawing->entry.line = line;
    if (size->height < COUNT(drawing->rows))
        drawing->rows[size->height] = text;
    size->height++;
    if (!row->is_dots)
        return catalog_fail(drawing->catalog, line, "this is not a row of dots such as .#.#.");
    if (!drawing->large && width > HD_GLYPH_COLS)
        return catalog_fail(drawing->catalog, line,
                            "this row is %u dots wide; the most is five" FORMATS_TOO_LARGE, width);
    if (!drawing->large && size->height > HD_GLYPH_ROWS)
        return catalog_fail(
            drawing->catalog, line,
            "more than eight rows; put an empty line between glyphs" FORMATS_TOO_LARGE);
    if (row->has_digits &&
        (drawing->large ? size->height > 1 && width != size->width : width < HD_GLYPH_COLS))
        return catalog_fail(drawing->catalog, line,
                            "ambiguous: a row of dots or a number; give %s, or put commas between "
                            "numbers",
                            drawing->large ? "each row as many dots" : "five dots");
    size->width = drawing->large ? (uint32_t)max_u64(size->width, width) : HD_GLYPH_COLS;
    return true;
}

/* Takes a name or a slot from a label: "# heart", "heart:", or "# slot 3" as `glyph dump` writes
 * it. */
static void take_label(struct glyph_entry *entry, const char *line)
{
    const char *word = line + strspn(line, " \t#/;*=-");
    const struct span name = {word, strcspn(word, " \t:")};
    const char *rest = word + name.length + strspn(word + name.length, " \t:");
    if (span_holds_any(name, "slot") && *rest >= '0' && *rest < '0' + HD_SLOTS &&
        !isdigit((unsigned char)rest[1]))
        entry->slot = *rest - '0';
    else if (name.length)
        entry->name = name;
}

/* Whether spaces are unlit dots. They are if the file has no other sign for those, unless every row
 * has five lit dots, so that its spaces can only be indentation. */
static bool uses_spaces(const char *text, bool large)
{
    bool gaps = false;
    for (; *text; text = formats_skip_line(text)) {
        const struct row row = scan_row(text, large);
        if (row.has_off)
            return false;
        gaps = gaps || (row.dots && row.dots < HD_GLYPH_COLS);
    }
    return gaps || large;
}

void art_parse(struct catalog *catalog, char *text)
{
    const bool large = catalog->style.use != PICTURE_AS_GLYPH;
    struct drawing drawing = {.catalog = catalog,
                              .large = large,
                              .spaces_are_dots = uses_spaces(text, large),
                              .entry = catalog_entry((struct span){0}, 0)};
    /* Editors trim a row of spaces to an empty line. In a file of one picture such a line is a row,
     * since it cannot be a gap between glyphs. */
    const bool alone = large || formats_line_of(&(struct line_counter){text, 0},
                                                text + strlen(text)) <= HD_GLYPH_ROWS + 1;
    unsigned number = 0;
    bool ended = false;
    struct glyph_entry next = drawing.entry;
    for (const char *line; (line = str_next_line(&text));) {
        const struct row row = scan_row(line, large);
        const bool blank_row = drawing.spaces_are_dots && row.is_dots && (row.length || alone) &&
                               (large || ended || drawing.size.height < HD_GLYPH_ROWS);
        number++;
        if (row.is_dots ? !row.dots && !blank_row : is_label(line)) {
            take_label(&next, line);
            ended = true;
            continue;
        }
        if (ended) {
            finish_picture(&drawing, false);
            drawing.entry = next;
            next = catalog_entry((struct span){0}, 0);
        }
        ended = false;
        drawing.flawed = drawing.flawed || !add_row(&drawing, number, line, &row);
    }
    finish_picture(&drawing, true);
}
