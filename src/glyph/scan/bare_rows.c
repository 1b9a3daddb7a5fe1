/*
 * Finds row values that have no brackets round them: bare numbers, a YAML list, an assembler's "db
 * 4, 14, 21", or a call such as lcd_data(0x04) on each line.
 *
 * Each line or statement is gathered as a `struct statement`. Those that follow each other and
 * begin with the same word are joined into a `struct run`, which becomes one or more glyphs when it
 * ends.
 */
#include "glyph/scan/scanner.h"

#define DIRECTIVES "db dt dw byte b data fcb defb retlw lcdout"

static void reset(struct statement *statement)
{
    rows_reset(&statement->rows);
    *statement = (struct statement){.rows = statement->rows};
}

/* Numbers that stand alone or follow a data directive are likely to be a glyph. After any other
 * word they are less so, and least if they are decimal. */
static enum rank rank_of(const struct statement *all)
{
    const bool bits = rows_are_bits(&all->rows);
    if (!all->lead.length || (!all->is_code && span_is_any(all->lead, DIRECTIVES)))
        return RANK_LIKELY;
    if (all->assigns)
        return bits ? RANK_LIKELY : RANK_DOUBTFUL;
    return bits ? RANK_DOUBTFUL : RANK_UNLIKELY;
}

/* Enters a finished run in the catalog, with any slot that its first word or an earlier Set CGRAM
 * Address gives it. */
static void add_run(struct finds *finds, struct run *run)
{
    struct rows *rows = &run->all.rows;
    const uint32_t first = symbols_member_count(&finds->symbols);
    struct glyph_entry model = catalog_entry(run->all.assigns ? run->all.lead : run->name, 0);
    model.rank = rank_of(&run->all);
    if (!run->gap && slot_calls_is_definer(run->all.lead) && rows->count >= HD_GLYPH_ROWS - 1) {
        rows_take_slot(rows, span_is_any(run->all.lead, "deflcdchar"), &model.slot);
        model.rank = RANK_USED;
    } else if (run->all.is_code && !run->all.assigns && rows->count % HD_GLYPH_ROWS == 0) {
        model.slot =
            slot_calls_take_address(&finds->calls, rows_line(rows, 0), rows->count / HD_GLYPH_ROWS);
        model.rank = model.slot == NO_SLOT ? model.rank : RANK_LIKELY;
    }
    /* Numbers with no word before them can only be meant as a glyph, so a flaw in them is reported
     * and not passed over. */
    rows->damaged |= !run->all.lead.length;
    if (rows->count < HD_GLYPH_ROWS / 2 &&
        (run->all.lead.length || !finds->ended || catalog_count(finds->catalog)))
        return;
    finds_add(finds, rows, model);
    const struct bank bank = {first, symbols_member_count(&finds->symbols) - first, true};
    symbols_set(&finds->symbols, (struct symbol){model.name, SYMBOL_BANK, 0, bank});
}

void bare_rows_end(struct finds *finds)
{
    if (finds->run.all.rows.count)
        add_run(finds, &finds->run);
    reset(&finds->run.all);
}

/* Whether the statement adds to the run. A run ends after a line that holds a whole glyph, or where
 * a glyph is complete and the gap to the next line is wider than before. */
static bool continues(const struct run *run, const struct statement *next)
{
    const size_t count = run->all.rows.count;
    const unsigned gap = rows_line(&next->rows, 0) - run->last_line;
    if (!span_equal(run->all.lead, next->lead) || run->all.is_picture != next->is_picture)
        return false;
    if (next->is_picture || (count >= HD_GLYPH_ROWS - 1 && !run->gap))
        return next->is_picture && gap == 1;
    return (count % HD_GLYPH_ROWS && count != HD_GLYPH_ROWS - 1) ||
           (gap <= run->gap && next->rows.count < HD_GLYPH_ROWS - 1);
}

void bare_rows_end_statement(struct finds *finds)
{
    struct statement *next = &finds->statement;
    struct run *run = &finds->run;
    const bool labelled = next->label.length && !next->is_code &&
                          (!next->rows.count || next->label.text != next->lead.text);
    const bool foreign = next->rows.flaw_line && next->lead.length;
    if (labelled || (next->rows.count && (foreign || !continues(run, next))))
        bare_rows_end(finds);
    if (labelled)
        finds->record.name = next->label;
    if (next->rows.count && !foreign) {
        const unsigned line = rows_line(&next->rows, 0);
        if (!run->all.rows.count) {
            const struct rows kept = run->all.rows;
            *run = (struct run){.all = *next, .name = finds->record.name};
            run->all.rows = kept;
        } else if (!run->gap) {
            run->gap = (unsigned)max_u64(line - run->last_line, 1);
        }
        rows_append(&run->all.rows, &next->rows);
        run->last_line = rows_line(&next->rows, next->rows.count - 1);
    }
    reset(next);
}

void bare_rows_take(struct finds *finds, const struct lexeme *lexeme, struct literal literal)
{
    struct statement *statement = &finds->statement;
    const char *text = lexeme->span.text;
    const bool minus = *text == '-' && !strchr(" \t", text[1]);
    /* In BASIC an apostrophe begins a comment, which the lexer has taken for a string. */
    if (*text == '\'' && !literal.notation && !statement->is_code)
        return;
    statement->is_code |= lexer_is(lexeme, "(=");
    statement->assigns |= lexer_is(lexeme, "=");
    statement->is_picture |= lexeme->kind == LEX_PICTURE;
    if (literal.notation || minus || (statement->rows.count && !lexer_is(lexeme, ",)"))) {
        rows_add(&statement->rows, literal, lexeme->line);
    } else if (lexeme->kind == LEX_WORD) {
        const bool at_margin =
            text == (const char *)finds->catalog->content.data || strchr("\r\n", text[-1]);
        statement->label = at_margin ? lexeme->span : statement->label;
        statement->lead = lexeme->span;
    }
}

void bare_rows_begin_record(struct finds *finds, struct span name)
{
    bare_rows_end(finds);
    finds->record = (struct record){name, NO_SLOT, catalog_count(finds->catalog)};
}
