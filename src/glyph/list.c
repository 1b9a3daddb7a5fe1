/* Row values: a bare list, or the arrays in a program, among its other numbers. */
#include <stdlib.h>

#include "glyph/rows.h"

#define MAX_DEPTH 16
#define MAX_ARRAYS 64

/* A bracket's worth of numbers. */
struct array {
    struct rows rows;
    struct lexeme name;
    bool wide;    /* declared int or the like, or named for pins */
    bool created; /* handed to createChar */
};

struct group {
    struct rows rows;
    struct rows dots; /* rows made of inner groups of five noughts and ones */
    bool pure;        /* nothing but numbers so far */
    bool call;
    bool creating;
};

struct program {
    struct group groups[MAX_DEPTH];
    size_t depth;
    struct array arrays[MAX_ARRAYS];
    size_t array_count;
    struct lexeme created[MAX_ARRAYS];
    size_t created_count;
    struct lexeme previous;
    struct lexeme word; /* the last one outside square brackets */
    struct lexeme name; /* what is being assigned to */
    bool wide;
    unsigned overflow_line;
};

static bool is_one_of(const struct lexeme *lexeme, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (lexeme_is(lexeme, words[i]))
            return true;
    return false;
}

static bool names_pins(const struct lexeme *name)
{
    const char *text = name->text;
    return name->length >= 3 &&
           (memmem(text, name->length, "Pin", 3) || memmem(text, name->length, "PIN", 3) ||
            memmem(text, name->length, "_pin", 4) || starts_with(text, "pins"));
}

static void keep_array(struct program *program, const struct rows *rows, bool created)
{
    const bool binary = rows->notations == 1u << NOTATION_PREFIXED;
    if (rows->count < (binary ? 4 : HD_GLYPH_ROWS - 1))
        return;
    if (program->array_count == MAX_ARRAYS) {
        program->overflow_line = rows->items[0].line;
        return;
    }
    program->arrays[program->array_count++] = (struct array){
        *rows, program->name, (program->wide && !binary) || names_pins(&program->name), created};
}

static void open_group(struct program *program, const struct lexeme *bracket)
{
    static const char *const creators[] = {"createChar", "create_char", "custom_char",
                                           "createchar", "lcdCharDef",  "load_custom_character"};
    if (program->depth++ >= MAX_DEPTH - 1)
        return;
    struct group *group = &program->groups[program->depth];
    group[-1].pure = false;
    group->rows.count = group->dots.count = 0;
    group->rows.notations = group->dots.notations = 0;
    group->pure = true;
    group->call = *bracket->text == '(' && program->previous.kind == LEX_WORD &&
                  program->previous.line == bracket->line;
    group->creating =
        group[-1].creating || is_one_of(&program->previous, creators, COUNT(creators));
}

static void close_group(struct program *program)
{
    if (!program->depth || program->depth-- >= MAX_DEPTH)
        return;
    struct group *group = &program->groups[program->depth + 1];
    const int row = rows_as_dots(&group->rows);
    if (group->dots.count)
        keep_array(program, &group->dots, group->creating);
    else if (group->pure && !group->call && row >= 0)
        rows_add(&group[-1].dots, (unsigned)row, group->rows.items[0].line);
    else if (group->pure && !group->call)
        keep_array(program, &group->rows, group->creating);
}

static void take_word(struct program *program, struct group *group, const struct lexeme *word)
{
    static const char *const wide_types[] = {"int",   "long",     "short",
                                             "float", "uint16_t", "uint32_t"};
    struct rows alone;
    alone.count = alone.notations = 0;
    if (rows_add_charlcd(&alone, word) || rows_add_bytes(&alone, word))
        keep_array(program, &alone, group->creating);
    if (!alone.count && rows_add_number(&group->rows, word))
        return;
    group->pure = false;
    program->wide |= is_one_of(word, wide_types, COUNT(wide_types));
    if (word->kind == LEX_WORD && *program->previous.text != '[')
        program->word = lexeme_is(word, "PROGMEM") ? program->word : *word;
    if (group->creating && program->created_count < MAX_ARRAYS)
        program->created[program->created_count++] = *word;
}

static void scan(struct program *program, const char *text)
{
    struct lexer lexer = {text, 1};
    program->previous.text = "";
    for (struct lexeme next; (next = lexer_next(&lexer)).kind != LEX_END;
         program->previous = next) {
        struct group *group = &program->groups[min_size(program->depth, MAX_DEPTH - 1)];
        if (next.kind == LEX_OPEN) {
            open_group(program, &next);
        } else if (next.kind == LEX_CLOSE) {
            close_group(program);
        } else if (next.kind == LEX_WORD || next.kind == LEX_STRING) {
            take_word(program, group, &next);
        } else if (next.kind == LEX_OTHER) {
            group->pure = false;
            program->name = *next.text == '=' ? program->word : program->name;
            program->wide = program->wide && *next.text != ';';
        }
    }
}

static bool is_created(const struct program *program, const struct array *array)
{
    for (size_t i = 0; i < program->created_count; i++)
        if (array->name.length && array->name.length == program->created[i].length &&
            memcmp(array->name.text, program->created[i].text, array->name.length) == 0)
            return true;
    return array->created;
}

/* How sure it is that an array is a glyph. Only the surest in a file are taken. */
static unsigned rank_of(const struct program *program, const struct array *array)
{
    if (is_created(program, array))
        return 3;
    if (array->rows.count < HD_GLYPH_ROWS - 1)
        return array->name.length ? 0 : 2;
    return array->wide ? 1 : 2;
}

static bool take_arrays(const struct glyph_source *source, const struct program *program)
{
    unsigned best = 0;
    const struct array *first = NULL;
    for (size_t i = 0; i < program->array_count; i++)
        best = (unsigned)max_u64(best, rank_of(program, &program->arrays[i]));
    if (program->overflow_line)
        return glyph_fail(source, program->overflow_line, "more glyphs than fit: over %d arrays",
                          MAX_ARRAYS);
    for (size_t i = 0; i < program->array_count; i++) {
        const struct array *array = &program->arrays[i];
        if (rank_of(program, array) != best)
            continue;
        first = first ? first : array;
        const bool decimal = !(array->rows.notations >> NOTATION_PREFIXED & 1);
        if (best < 3 && array->name.text != first->name.text &&
            decimal == (first->rows.notations >> NOTATION_PREFIXED & 1) &&
            !program->created_count && array->name.length && first->name.length)
            return glyph_fail(source, (decimal ? array : first)->rows.items[0].line,
                              "ambiguous: this list may be a glyph or other numbers; remove it, or "
                              "name the glyphs in createChar calls");
        if (!rows_to_glyphs(source, &array->rows))
            return false;
    }
    return true;
}

static bool parse_program(const struct glyph_source *source, const char *text)
{
    struct program *program = allocate(sizeof *program);
    scan(program, text);
    const bool parsed = take_arrays(source, program);
    free(program);
    return parsed;
}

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
            !(lexeme_is(&next, "b") && strchr("'\"", next.text[1])))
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
            return parse_program(source, text);
    return parse_bare(source, text);
}
