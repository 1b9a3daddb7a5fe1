/* Row values with no brackets around them. */
#include "glyph/rows.h"

/* A line of seven or eight values is a glyph; otherwise the values run on to an empty line. */
static bool ends_glyph(const struct rows *rows, unsigned next_line)
{
    if (!rows->count || rows->count > HD_GLYPH_ROWS || rows->count < HD_GLYPH_ROWS - 1)
        return false;
    const unsigned last_line = rows->items[rows->count - 1].line;
    return next_line > last_line + (rows->items[0].line != last_line);
}

static bool parse_bare(const struct glyph_source *source, const char *text)
{
    struct lexer lexer = {text, 1};
    struct rows rows = {0};
    for (struct lexeme next; (next = lexer_next(&lexer)).kind != LEX_END;) {
        if (ends_glyph(&rows, next.line)) {
            if (!rows_to_glyphs(source, &rows))
                return false;
            rows = (struct rows){0};
        }
        if (next.kind != LEX_COMMA && *next.text != ';' && !rows_add_charlcd(&rows, &next) &&
            !rows_add_bytes(&rows, &next) && !rows_add_number(&rows, &next) &&
            !(lexer_is(&next, "b") && strchr("'\"", next.text[1])))
            return glyph_fail(source, next.line, "'%.*s' is not a row value or a row of dots",
                              (int)min_size(next.length, 24), next.text);
    }
    return !rows.count || rows_to_glyphs(source, &rows);
}

bool list_parse(const struct glyph_source *source, const char *text)
{
    struct lexer lexer = {text, 1};
    for (struct lexeme next; (next = lexer_next(&lexer)).kind != LEX_END;)
        if (next.kind == LEX_OPEN || *next.text == '=')
            return program_parse(source, text);
    return parse_bare(source, text);
}
