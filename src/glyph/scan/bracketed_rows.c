/* Follows brackets as they open and close, and finds the lists of row values that some of them
 * hold. */
#include <ctype.h>

#include "glyph/scan/scanner.h"

static bool all_differ(const struct rows *rows)
{
    uint32_t seen = 0;
    for (size_t i = 0; i < rows->count; i++)
        seen |= UINT32_C(1) << rows_value(rows, i) % 32;
    return (size_t)__builtin_popcount(seen) == rows->count;
}

/*
 * Enters a list in the catalog. Decimal numbers in a struct, in an array of int, or under a name
 * with "pin" in it may be pin numbers instead. If no two of them are alike, they are taken to be.
 */
static void add_list(struct scanner *scanner, struct rows *rows, char bracket)
{
    const struct group *group = &scanner->groups[scanner->depth];
    const struct item *item = &group->item;
    const struct item *declared =
        group->kind == GROUP_LIST && !item->is_array ? &group[-1].item : item;
    struct glyph_entry model = catalog_entry(declarations_nearest_name(scanner), 0);
    const bool is_struct = bracket == '}' && item->typed && item->assigned && !item->is_array;
    if (!rows_are_bits(rows) && (declared->wide || is_struct || span_holds_any(model.name, "pin")))
        model.rank = all_differ(rows) ? RANK_UNLIKELY : RANK_DOUBTFUL;
    model.slot = declarations_slot_key(&scanner->finds.symbols, group);
    /* C fills an array that has too few values with zeros, so a short list for eight rows is filled
     * up too. */
    if (rows->count < HD_GLYPH_ROWS - 1 &&
        (declared->has_eight_rows || (rows->count == 1 && !rows_value(rows, 0)))) {
        if (rows->count < HD_GLYPH_ROWS / 2 && (declared == item || !declared->has_eight_rows))
            model.rank = RANK_UNLIKELY;
        while (rows->count < HD_GLYPH_ROWS)
            rows_add(rows, (struct literal){NOTATION_DECIMAL, 0, 0}, rows_line(rows, 0));
    }
    finds_add(&scanner->finds, rows, model);
}

/* Whether a number and a comma follow the opening bracket, or follow a second { after it. */
static bool opens_with_number(const struct scanner *scanner)
{
    struct lexer ahead = scanner->lexer;
    struct lexeme next = lexer_next(&ahead);
    if (lexer_is(&next, "{"))
        next = lexer_next(&ahead);
    const struct lexeme after = lexer_next(&ahead);
    return literal_is_number(literal_of(&next)) && lexer_is(&after, ",");
}

/* Tells what an opening bracket begins, from the token before it. What is taken for a list becomes
 * a block if a semicolon turns up in it. */
enum group_kind bracketed_rows_kind_of(const struct scanner *scanner, const struct lexeme *bracket)
{
    const struct lexeme *previous = &scanner->previous;
    const bool attached = (previous->kind == LEX_WORD || previous->kind == LEX_CLOSE) &&
                          previous->line == bracket->line &&
                          !span_is_any(previous->span, "return in");
    if (lexer_is(bracket, "{"))
        return lexer_is(previous, ")") && scanner->groups[scanner->depth].kind != GROUP_CALL
                   ? GROUP_BLOCK
                   : GROUP_LIST;
    if (!attached || lexer_is(bracket, "["))
        return attached ? GROUP_SUBSCRIPT : GROUP_LIST;
    /* Some languages make a list with a function, such as byteArrayOf(4, 14, 21). That counts as a
     * list. */
    return span_holds_any(previous->span, "array list") && !slot_calls_is_definer(previous->span) &&
                   opens_with_number(scanner)
               ? GROUP_LIST
               : GROUP_CALL;
}

void bracketed_rows_open(struct scanner *scanner, const struct lexeme *bracket)
{
    struct group *outer = &scanner->groups[scanner->depth];
    if (scanner->depth + 1 == MAX_DEPTH) {
        scanner->excess++;
        return;
    }
    struct group *group = &scanner->groups[++scanner->depth];
    rows_reset(&group->rows);
    rows_reset(&group->dots);
    *group = (struct group){bracketed_rows_kind_of(scanner, bracket), group->rows, group->dots,
                            .call = {.callee = outer->item.word, .line = bracket->line},
                            .first_member = symbols_member_count(&scanner->finds.symbols)};
    if (group->kind == GROUP_CALL && slot_calls_is_definer(group->call.callee))
        bare_rows_end(&scanner->finds);
    if (!lexer_is(bracket, "{") || outer->item.label.length)
        return;
    /* C++ needs no = between a name and its value, as in "byte heart[] {0, 10}". */
    if (outer->item.is_array ||
        (outer->kind == GROUP_BLOCK && scanner->previous.kind == LEX_WORD &&
         !span_is_any(scanner->previous.span, "return") && opens_with_number(scanner)))
        outer->item.label = outer->item.word;
    if (!outer->item.label.length)
        bare_rows_begin_record(&scanner->finds, (struct span){0});
}

/*
 * Carries the value of a pair of brackets out into the expression round them, so that a cast or a
 * conversion does not hide it. `key` is the symbol for a string in the brackets, as in
 * icons["heart"].
 */
static void merge_expression(struct expression *expression, const struct group *inner,
                             struct symbol key)
{
    const struct expression *value = &inner->call.arguments[0];
    if (inner->kind == GROUP_SUBSCRIPT && key.bank.count)
        *expression = (struct expression){.bank = key.bank};
    else if (inner->kind == GROUP_SUBSCRIPT)
        expression_take_index(expression, value);
    else if (inner->call.count > 1 ||
             (inner->kind == GROUP_CALL && expression->varies &&
              (!value->bank.count || span_is_any(inner->call.callee, "sizeof len"))))
        expression->varies = true;
    else
        expression_take_inner(expression, value);
}

/* Deals with a list that has closed. It may hold row values, or the five dots of one row, or be the
 * [name] of a section. */
static void close_list(struct scanner *scanner, struct group *group, const struct lexeme *bracket)
{
    struct group *outer = group - 1;
    const int row = rows_as_dots(&group->rows);
    if (group->dots.count)
        add_list(scanner, &group->dots, 0);
    else if (row >= 0)
        rows_add(&outer->dots, (struct literal){NOTATION_DOTS, (uint16_t)row, (uint16_t)row},
                 bracket->line);
    else if (group->rows.count >= (group->nested || group->rows.flaw_line ? HD_GLYPH_ROWS / 2 : 1))
        add_list(scanner, &group->rows, *bracket->span.text);
    else if (!scanner->depth && lexer_is(bracket, "]") && !outer->item.label.length)
        bare_rows_begin_record(&scanner->finds, group->title);
}

/* Deals with a call that has closed. A memcpy or an enumerate makes one name stand for another's
 * glyphs. Any call may also load a slot. */
static void close_call(struct finds *finds, const struct call *call, const struct item *item)
{
    const struct expression *first = &call->arguments[0];
    const struct expression *second = &call->arguments[1];
    const bool copies = span_holds_any(call->callee, "cpy");
    if (copies && !first->counted && second->bank.count && call->arguments[2].sum <= HD_GLYPH_ROWS)
        symbols_set(&finds->symbols,
                    (struct symbol){first->name, SYMBOL_MEMBER, 0, expression_bank(second)});
    else if (copies)
        declarations_note_change(finds, first->name);
    else if (span_is_any(call->callee, "enumerate") && first->bank.count)
        symbols_set(&finds->symbols,
                    (struct symbol){item->loop, SYMBOL_MEMBER, (uint16_t)second->sum, first->bank});
    if (finds->statement.rows.count)
        bare_rows_end_statement(finds);
    slot_calls_take(&finds->calls, call);
}

static void close_subscript(struct finds *finds, const struct call *call, struct item *item)
{
    const struct expression *index = &call->arguments[0];
    item->is_array = true;
    item->has_eight_rows = index->sum == HD_GLYPH_ROWS;
    /* BASCOM's glyph editor writes the slot in brackets, as in "Deflcdchar [0], 32, 10". */
    if (span_is_any(call->callee, "deflcdchar") && expression_is_constant(index) &&
        index->sum < HD_SLOTS) {
        bare_rows_end(finds);
        finds->record.slot = (int)index->sum;
    }
}

/* Whether the brackets are no list after all. They may be round a sum, round a length before its
 * type as in Go's [8]byte, or round an index as in "[0] =". */
static bool holds_no_list(const struct group *group, const struct lexeme *bracket)
{
    const char *rest = bracket->span.text + 1;
    const char after = *rest;
    return group->call.count == 1 && group->rows.count < HD_GLYPH_ROWS / 2 &&
           (lexer_is(bracket, ")") ||
            (lexer_is(bracket, "]") &&
             (after == '[' || rest[strspn(rest, " ")] == '=' || isalpha((unsigned char)after))));
}

void bracketed_rows_close(struct scanner *scanner, const struct lexeme *bracket)
{
    struct finds *finds = &scanner->finds;
    if (scanner->excess || !scanner->depth) {
        scanner->excess -= scanner->excess > 0;
        return;
    }
    struct group *group = &scanner->groups[scanner->depth];
    struct group *outer = group - 1;
    const struct span last = group->item.word;
    const bool cast = !group->rows.count && !group->call.count && span_is_any(last, OTHER_TYPES);
    const uint32_t before = symbols_member_count(&finds->symbols);
    declarations_end(scanner, group);
    scanner->depth--;
    group->title = last;
    if (group->kind == GROUP_LIST && !cast && !holds_no_list(group, bracket))
        close_list(scanner, group, bracket);
    else if (group->kind == GROUP_CALL)
        close_call(finds, &group->call, &outer->item);
    else if (group->kind == GROUP_SUBSCRIPT && !outer->item.assigned)
        close_subscript(finds, &group->call, &outer->item);
    merge_expression(&outer->item.expression, group,
                     scanner->previous.kind == LEX_STRING ? symbols_find(&finds->symbols, last)
                                                          : (struct symbol){0});
    outer->nested |= !cast;
    if (!cast)
        rows_note_flaw(&outer->rows, bracket->line);

    /* The glyphs that were found inside the brackets are their value. So a name that is given that
     * value stands for those glyphs. */
    const struct bank bank = {group->first_member,
                              symbols_member_count(&finds->symbols) - group->first_member,
                              before == group->first_member};
    if (bank.count &&
        (group->kind == GROUP_LIST ||
         (group->kind == GROUP_CALL && !outer->item.expression.bank.count && outer->item.assigned)))
        outer->item.expression = (struct expression){.bank = bank};
    if (group->kind != GROUP_BLOCK && bank.count && outer->item.expression.bank.count)
        symbols_set(&finds->symbols, (struct symbol){outer->item.label, SYMBOL_BANK, 0,
                                                     outer->item.expression.bank});
    /* The end of a block also ends the statement round it. But Rust's [u8; 8] is only a type,
     * although its semicolon made it look like a block. */
    if ((group->kind == GROUP_BLOCK && !lexer_is(bracket, "]")) ||
        (outer->kind == GROUP_BLOCK && outer->item.enumerates))
        outer->item = (struct item){0};
}
