/* The glyphs in a C, Arduino or Python program, among its other numbers. */
#include "glyph/rows.h"

#define MAX_DEPTH 16
#define MAX_ARRAYS 64

/* A bracket's worth of numbers. */
struct array {
    struct rows rows;
    struct lexeme name;
    bool wide;          /* declared int or the like, or named for pins */
    bool created;       /* handed to createChar */
    unsigned flaw_line; /* where something other than a number is in it; or 0 */
};

struct group {
    struct rows rows;
    struct rows dots; /* rows made of inner groups of five noughts and ones */
    unsigned flaw_line;
    bool nested;
    bool listing; /* not a call, a subscript or a block */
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
    size_t name_depth;
    bool wide;
    unsigned overflow_line;
};

static bool is_one_of(const struct lexeme *lexeme, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (lexer_is(lexeme, words[i]))
            return true;
    return false;
}

static bool names_pins(const struct lexeme *name)
{
    const char *text = name->text;
    return name->length >= 3 &&
           (memmem(text, name->length, "Pin", 3) || memmem(text, name->length, "PIN", 3) ||
            memmem(text, name->length, "_pin", 4) || str_starts_with(text, "pins"));
}

static bool is_prefixed(const struct rows *rows)
{
    return rows->notations >> NOTATION_PREFIXED & 1;
}

static void keep_array(struct program *program, const struct rows *rows, const struct group *group)
{
    const bool small = rows->count < HD_GLYPH_ROWS - 1;
    if (!rows->count || (small && program->array_count >= MAX_ARRAYS / 2))
        return;
    if (program->array_count == MAX_ARRAYS) {
        program->overflow_line = rows->items[0].line;
        return;
    }
    program->arrays[program->array_count++] = (struct array){
        *rows, program->name, (program->wide && !is_prefixed(rows)) || names_pins(&program->name),
        group->creating, rows == &group->rows ? group->flaw_line : 0};
}

static void note_flaw(struct group *group, unsigned line)
{
    if (!group->flaw_line)
        group->flaw_line = line;
}

static void open_group(struct program *program, const struct lexeme *bracket)
{
    static const char *const creators[] = {"createChar", "create_char", "custom_char",
                                           "createchar", "lcdCharDef",  "load_custom_character"};
    const struct lexeme *previous = &program->previous;
    if (program->depth++ >= MAX_DEPTH - 1)
        return;
    struct group *group = &program->groups[program->depth];
    const bool attached = (previous->kind == LEX_WORD || previous->kind == LEX_CLOSE) &&
                          previous->line == bracket->line && *bracket->text != '{';
    group[-1].nested = true;
    note_flaw(&group[-1], bracket->line);
    group->rows.count = group->dots.count = 0;
    group->rows.notations = group->dots.notations = group->flaw_line = 0;
    group->nested = false;
    group->listing = !attached && !(*previous->text == ')' && *bracket->text == '{');
    group->creating = group[-1].creating || is_one_of(previous, creators, COUNT(creators));
}

static void close_group(struct program *program)
{
    if (!program->depth || program->depth-- >= MAX_DEPTH)
        return;
    struct group *group = &program->groups[program->depth + 1];
    const int row = group->flaw_line ? -1 : rows_as_dots(&group->rows);
    if (group->dots.count)
        keep_array(program, &group->dots, group);
    else if (group->listing && row >= 0)
        rows_add(&group[-1].dots, (unsigned)row, group->rows.items[0].line);
    else if (group->listing && (!group->nested || group->rows.count >= HD_GLYPH_ROWS / 2))
        keep_array(program, &group->rows, group);
    if (program->depth <= program->name_depth)
        program->name = (struct lexeme){0};
}

static void take_word(struct program *program, struct group *group, const struct lexeme *word)
{
    static const char *const wide_types[] = {"int",   "long",     "short",
                                             "float", "uint16_t", "uint32_t"};
    struct rows alone;
    alone.count = alone.notations = 0;
    if (rows_add_charlcd(&alone, word) || rows_add_bytes(&alone, word))
        keep_array(program, &alone, group);
    if (!alone.count && rows_add_number(&group->rows, word))
        return;
    note_flaw(group, word->line);
    program->wide |= is_one_of(word, wide_types, COUNT(wide_types));
    if (word->kind == LEX_WORD && *program->previous.text != '[')
        program->word = lexer_is(word, "PROGMEM") ? program->word : *word;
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
            note_flaw(group, next.line);
            program->wide = program->wide && *next.text != ';';
            if (*next.text == '=') {
                program->name = program->word;
                program->name_depth = program->depth;
            }
        }
    }
    /* A paste that was cut short. */
    while (program->depth) {
        note_flaw(&program->groups[min_size(program->depth, MAX_DEPTH - 1)],
                  program->previous.line);
        close_group(program);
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

/* How sure it is that an array is meant as a glyph. Only the surest in a file are taken. */
enum rank { RANK_UNLIKELY, RANK_DOUBTFUL, RANK_LIKELY, RANK_CREATED };

static enum rank rank_of(const struct program *program, const struct array *array)
{
    const bool prefixed = is_prefixed(&array->rows);
    if (is_created(program, array))
        return RANK_CREATED;
    if (array->rows.count < (prefixed ? HD_GLYPH_ROWS / 2 : HD_GLYPH_ROWS - 1))
        return RANK_UNLIKELY;
    return array->wide ? RANK_DOUBTFUL : RANK_LIKELY;
}

static bool take_array(const struct glyph_source *source, const struct array *array)
{
    const struct rows *rows = &array->rows;
    if (array->flaw_line)
        return glyph_fail(source, array->flaw_line,
                          "this list is not closed, or holds something other than row values");
    /* C's way to write an empty one. */
    if (rows->count == 1 && !rows->items[0].value && array->name.length)
        return glyph_add(source, rows->items[0].line, &(struct bitmap){{0}});
    return rows_to_glyphs(source, rows);
}

static bool take_arrays(const struct glyph_source *source, const struct program *program)
{
    enum rank best = RANK_UNLIKELY;
    const struct array *first = NULL;
    for (size_t i = 0; i < program->array_count; i++)
        best = (enum rank)max_u64(best, rank_of(program, &program->arrays[i]));
    if (program->overflow_line)
        return glyph_fail(source, program->overflow_line, "more glyphs than fit: over %d arrays",
                          MAX_ARRAYS);
    for (size_t i = 0; i < program->array_count; i++) {
        const struct array *array = &program->arrays[i];
        if (rank_of(program, array) != best)
            continue;
        first = first ? first : array;
        if (best != RANK_CREATED && array->name.text != first->name.text &&
            is_prefixed(&array->rows) != is_prefixed(&first->rows))
            return glyph_fail(source,
                              (is_prefixed(&array->rows) ? first : array)->rows.items[0].line,
                              "ambiguous: this list may be a glyph or other numbers; remove it, or "
                              "name the glyphs in createChar calls");
        if (!take_array(source, array))
            return false;
    }
    return true;
}

bool program_parse(const struct glyph_source *source, const char *text)
{
    struct program *program = allocate(sizeof *program);
    scan(program, text);
    const bool parsed = take_arrays(source, program);
    free(program);
    return parsed;
}
