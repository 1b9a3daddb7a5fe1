#include "glyph/scan/scan.h"

#include "glyph/scan/scanner.h"

/*
 * Whether a line such as [display_glyph heart] begins here. Such a heading closes any brackets that
 * are still open: a template above it may have had a // that was no comment, and so lost its
 * closing bracket.
 */
static bool is_section_heading(const struct lexeme *first)
{
    const char *text = first->span.text;
    const char *end = text + 1 + strspn(text + 1, "abcdefghijklmnopqrstuvwxyz_");
    return lexer_is(first, "[") && strchr("\r\n", text[-1]) && end > text + 1 && *end == ' ' &&
           end[strcspn(end, ",]\r\n")] == ']';
}

/* Is called for a line's first token. The end of a line also ends a statement, unless the value
 * that it awaits opens on this next line. */
static void begin_line(struct scanner *scanner, const struct lexeme *first)
{
    if (scanner->depth && is_section_heading(first))
        scanner->depth = scanner->excess = 0;
    struct group *group = &scanner->groups[scanner->depth];
    struct lexer ahead = scanner->lexer;
    if (group->kind == GROUP_BLOCK || scanner->previous.kind == LEX_PICTURE)
        bare_rows_end_statement(&scanner->finds);
    if (group->kind == GROUP_BLOCK &&
        !(first->kind == LEX_OPEN && (lexer_is(&scanner->previous, "=:") || lexer_is(first, "{"))))
        declarations_end_line(scanner, group);
    /* In YAML, "- key:" begins an item of settings. */
    if (lexer_is(first, "-") && lexer_next(&ahead).kind == LEX_WORD && *ahead.at == ':')
        bare_rows_begin_record(&scanner->finds, (struct span){0});
}

static void take(struct scanner *scanner, const struct lexeme *next)
{
    if (next->line != scanner->previous.line)
        begin_line(scanner, next);
    struct group *group = &scanner->groups[scanner->depth];
    /* A list that runs on from one branch of an #if into another is flawed, since the compiler
     * would see only one of them. */
    if (scanner->finds.branch != conditions_branch(&scanner->lexer.conditions) &&
        group->rows.count) {
        rows_note_flaw(&group->rows, next->line);
        group->rows.damaged = true;
    }
    scanner->finds.branch = conditions_branch(&scanner->lexer.conditions);
    if (next->kind == LEX_OPEN) {
        if (bracketed_rows_kind_of(scanner, next) == GROUP_CALL)
            bare_rows_take(&scanner->finds, next, (struct literal){0});
        bracketed_rows_open(scanner, next);
    } else if (next->kind == LEX_CLOSE) {
        bracketed_rows_close(scanner, next);
    } else if (next->kind == LEX_OTHER) {
        declarations_take_mark(scanner, group, next);
    } else {
        declarations_take_value(scanner, group, next);
    }
    scanner->previous = *next;
}

/* Hands each token on. An = is put after the name in a #define, so that it looks like an
 * assignment. The b before a Python string, and a backslash at the end of a line, are dropped. */
static void scan(struct scanner *scanner)
{
    for (struct lexeme next; (next = lexer_next(&scanner->lexer)).kind != LEX_END;) {
        const bool defines = span_equal(scanner->previous.span, span_of("#define"));
        const bool prefix =
            span_is_any(next.span, "b") && *scanner->lexer.at && strchr("'\"", *scanner->lexer.at);
        if (lexer_is(&next, "\\"))
            scanner->previous.line = next.line + 1;
        else if (!prefix)
            take(scanner, &next);
        if (defines)
            take(scanner, &(struct lexeme){LEX_OTHER, span_of("="), scanner->previous.line});
    }
    /* Brackets that are still open are closed, and their lists are flawed. The text was probably
     * pasted, and cut short. */
    for (scanner->excess = 0; scanner->depth;) {
        struct rows *rows = &scanner->groups[scanner->depth].rows;
        rows_note_flaw(rows, scanner->previous.line);
        rows->damaged = true;
        bracketed_rows_close(scanner, &scanner->previous);
    }
    bare_rows_end_statement(&scanner->finds);
    declarations_end_line(scanner, scanner->groups);
    scanner->finds.ended = true;
    bare_rows_end(&scanner->finds);
    slot_calls_finish(&scanner->finds.calls);
}

void scan_text(struct catalog *catalog, const char *text)
{
    struct scanner *scanner = allocate(sizeof *scanner);
    struct finds *finds = &scanner->finds;
    *finds = (struct finds){catalog, .calls = {catalog, &finds->symbols}, .record.slot = NO_SLOT};
    scanner->lexer = (struct lexer){.at = text, .line = 1};
    scanner->previous.span = span_of("");
    scan(scanner);
    for (size_t i = 0; i < MAX_DEPTH; i++) {
        buffer_free(&scanner->groups[i].rows.items);
        buffer_free(&scanner->groups[i].dots.items);
    }
    buffer_free(&finds->statement.rows.items);
    buffer_free(&finds->run.all.rows.items);
    symbols_free(&finds->symbols);
    free(scanner);
}
