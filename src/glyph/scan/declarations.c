/* Follows the words and punctuation between brackets, to learn names, labels, constants and
 * sums. */
#include "glyph/scan/scanner.h"

/* A name such as "data" or "rows" says little, so a name from further out is preferred to one of
 * those. */
struct span declarations_nearest_name(const struct scanner *scanner)
{
    struct span plain = {0};
    for (size_t i = scanner->depth + 1; i--;) {
        const struct group *group = &scanner->groups[i];
        const struct span label = group->item.label;
        if (label.length && (!span_is_any(label, ROW_KEYS) || (!i && group->item.assigned)))
            return label;
        /* A string of one letter in a call is not a name but a type code, as in Python's array('B',
         * ...). */
        if (group->title.length > (group->kind == GROUP_CALL))
            return group->title;
        if (label.length && !group->item.assigned && group->kind == GROUP_BLOCK)
            return scanner->finds.record.name;
        plain = label.length ? label : plain;
    }
    return plain;
}

int declarations_slot_key(const struct symbols *symbols, const struct group *group)
{
    const struct item *item = &group->item;
    const struct symbol named = symbols_find(symbols, item->label);
    if (group->kind == GROUP_LIST && !item->assigned && named.kind == SYMBOL_CONSTANT &&
        named.value < HD_SLOTS && !span_is_any(item->label, ROW_KEYS))
        return named.value;
    const struct expression *key = group->call.count == 1 && !group->item.expression.counted
                                       ? group->call.arguments
                                       : &group->item.expression;
    return group->kind == GROUP_LIST && expression_is_constant(key) && key->sum < HD_SLOTS
               ? (int)key->sum
               : NO_SLOT;
}

/* Takes a setting such as "slot: 2". It may come after its glyph's rows, or before them. */
static void take_slot_key(struct finds *finds, int slot)
{
    const size_t count = catalog_count(finds->catalog);
    if (count > finds->record.first_entry && catalog_at(finds->catalog, count - 1)->slot == NO_SLOT)
        catalog_at(finds->catalog, count - 1)->slot = slot;
    else
        finds->record.slot = slot;
}

/* If the name was a constant, a copy of a glyph or an all-zero array, its value is no longer known.
 * Any other glyph keeps the rows that it was declared with. */
void declarations_note_change(struct finds *finds, struct span name)
{
    const struct symbol symbol = symbols_find(&finds->symbols, name);
    const struct glyph_entry *entry =
        symbol.bank.count
            ? catalog_at(finds->catalog, symbols_member(&finds->symbols, symbol.bank.first))
            : NULL;
    if (symbol.kind != SYMBOL_VARIABLE && (!entry || symbol.kind == SYMBOL_MEMBER ||
                                           bitmap_equal(&entry->glyph, &(struct bitmap){{0}})))
        symbols_set(&finds->symbols, (struct symbol){.name = name});
}

/* Ends an item or a statement, and notes what it did. It may have been an enum's member, set a
 * constant, changed an array, or given a glyph's slot or name. */
void declarations_end(struct scanner *scanner, struct group *group)
{
    struct finds *finds = &scanner->finds;
    struct item *item = &group->item;
    const struct expression *expression = &item->expression;
    item->expression.varies |= item->unsure;
    const bool constant = expression_is_constant(expression);
    if (scanner->depth && group[-1].item.enumerates) {
        group->next_enumerator = constant ? expression->sum : group->next_enumerator;
        symbols_set(&finds->symbols,
                    (struct symbol){item->assigned ? item->label : item->word, SYMBOL_CONSTANT,
                                    .value = (uint16_t)group->next_enumerator++});
    } else if (group->kind == GROUP_BLOCK && item->assigned && constant && !item->is_array) {
        const struct symbol old = symbols_find(&finds->symbols, item->label);
        const bool rivalled = finds->branch && old.name.length &&
                              (old.kind != SYMBOL_CONSTANT || old.value != expression->sum);
        symbols_set(&finds->symbols, rivalled
                                         ? (struct symbol){.name = item->label}
                                         : (struct symbol){item->label, SYMBOL_CONSTANT,
                                                           .value = (uint16_t)expression->sum});
    } else if (group->kind != GROUP_LIST && item->assigned && !expression->bank.count) {
        declarations_note_change(finds, item->label);
    } else if (constant && expression->sum < HD_SLOTS && span_holds_any(item->label, SLOT_KEYS)) {
        take_slot_key(finds, (int)expression->sum);
    } else if (group->kind == GROUP_BLOCK && span_is_any(item->label, "name")) {
        finds->record.name = item->word;
    }
    if (group->call.count < CALL_ARGUMENTS)
        group->call.arguments[group->call.count++] = *expression;
    group->item = (struct item){0};
}

void declarations_end_line(struct scanner *scanner, struct group *group)
{
    declarations_end(scanner, group);
    if (group->is_bare_call)
        slot_calls_take(&scanner->finds.calls, &group->call);
    group->is_bare_call = false;
}

/* Takes a word that is not a number: a type, a keyword or a name. If it names a constant, `literal`
 * becomes that constant's value. */
static void take_name(struct scanner *scanner, struct group *group, struct span name,
                      struct literal *literal)
{
    struct symbols *symbols = &scanner->finds.symbols;
    struct item *item = &group->item;
    const struct symbol symbol = symbols_find(symbols, name);
    item->wide |= span_is_any(name, WIDE_TYPES);
    item->enumerates |= span_is_any(name, "enum");
    item->typed |= scanner->previous.kind == LEX_WORD && item->word.length &&
                   !span_is_any(item->word, "local");
    if (span_is_any(name, WIDE_TYPES " " OTHER_TYPES)) {
        item->word = item->word.length ? item->word : name;
        return;
    }
    /* In BASIC the type follows the name, as in "Dim heart As Byte". */
    if (span_is_any(name, "as") && !item->label.length)
        item->label = item->word;
    if (span_is_any(name, "in") ||
        (span_is_any(name, "range") && lexer_is(&scanner->previous, "="))) {
        item->loop = item->word;
        declarations_note_change(&scanner->finds, item->loop);
    }
    const struct span loop =
        item->loop.length || !scanner->depth ? item->loop : group[-1].item.loop;
    if (loop.length && symbol.kind == SYMBOL_BANK)
        symbols_set(symbols, (struct symbol){loop, SYMBOL_MEMBER, 0, symbol.bank});
    item->word = name;
    if (symbol.kind == SYMBOL_CONSTANT) {
        *literal = (struct literal){NOTATION_DECIMAL, symbol.value, symbol.value};
        return;
    }
    /* This list is a table of glyphs that were declared earlier, as in {heart, bell}. Each becomes
     * a member of the table too. */
    if (group->kind == GROUP_LIST && symbol.bank.count == 1 && *scanner->lexer.at != '[') {
        const uint32_t entry = symbols_member(symbols, symbol.bank.first);
        symbols_add_member(symbols, entry);
        const int slot = declarations_slot_key(symbols, group);
        if (slot != NO_SLOT &&
            (lexer_is(&scanner->previous, ":") || !strchr(",", *scanner->lexer.at)))
            catalog_at(scanner->finds.catalog, entry)->slot = slot;
    }
    expression_take_name(&item->expression, name, symbol);
}

/* Enters a token that holds whole glyphs, such as a string of escapes. Returns false if it is not
 * one. */
static bool take_packed(struct scanner *scanner, struct item *item, const struct lexeme *lexeme)
{
    struct finds *finds = &scanner->finds;
    struct glyph_entry model = catalog_entry((struct span){0}, 0);
    struct rows rows = {0};
    const bool packed = lexeme->span.length >= 2 * (size_t)HD_GLYPH_ROWS &&
                        rows_add_packed(&rows, lexeme, &model.slot);
    if (packed) {
        bare_rows_end(finds);
        const uint32_t first = symbols_member_count(&finds->symbols);
        model.name = declarations_nearest_name(scanner);
        finds_add(finds, &rows, model);
        item->expression = (struct expression){
            .bank = {first, symbols_member_count(&finds->symbols) - first, true}};
        symbols_set(&finds->symbols,
                    (struct symbol){item->label, SYMBOL_BANK, 0, item->expression.bank});
    }
    buffer_free(&rows.items);
    return packed;
}

void declarations_take_value(struct scanner *scanner, struct group *group,
                             const struct lexeme *lexeme)
{
    struct finds *finds = &scanner->finds;
    struct item *item = &group->item;
    const bool packed = take_packed(scanner, item, lexeme);
    struct literal literal = packed ? (struct literal){0} : literal_of(lexeme);
    if (group->kind == GROUP_BLOCK && literal_is_number(literal) &&
        scanner->previous.kind == LEX_WORD && scanner->previous.line == lexeme->line &&
        slot_calls_is_definer(scanner->previous.span)) {
        group->call = (struct call){.callee = item->word, .line = lexeme->line};
        group->is_bare_call = true;
        *item = (struct item){0};
    }
    if (group->kind != GROUP_SUBSCRIPT &&
        (group->kind != GROUP_LIST || lexeme->kind == LEX_PICTURE))
        bare_rows_take(finds, lexeme, literal);
    if (!literal.notation && lexeme->kind == LEX_WORD && !packed)
        take_name(scanner, group, lexeme->span, &literal);
    if (!literal.notation && lexeme->kind == LEX_STRING && !packed && lexeme->span.length > 2)
        item->word = (struct span){lexeme->span.text + 1, lexeme->span.length - 2};
    if (literal_is_number(literal))
        expression_take_number(&item->expression, literal.value);
    if (group->kind == GROUP_LIST && lexeme->kind != LEX_PICTURE)
        rows_add(&group->rows, literal, lexeme->line);
}

static void take_label(struct scanner *scanner, struct group *group, bool assigned)
{
    struct finds *finds = &scanner->finds;
    struct item *item = &group->item;
    /* An = after a type, as in Rust's "heart: [u8; 8] =", keeps the name that came before the
     * colon. */
    if (!assigned || !item->label.length || item->assigned)
        item->label = item->word;
    item->assigned = assigned;
    if (item->label.length)
        item->expression = (struct expression){0};
    if (assigned || group->kind != GROUP_BLOCK)
        return;
    finds->statement.label = (struct span){0};
    bare_rows_end_statement(finds);
    bare_rows_end(finds);
    if (!span_is_any(item->label, ROW_KEYS) && !span_holds_any(item->label, SLOT_KEYS))
        finds->record.name = item->label;
}

/* Skips a method with no arguments, such as .data(), which is taken to stand for the array before
 * it. */
static bool skip_method(struct lexer *lexer)
{
    struct lexer ahead = *lexer;
    if (lexer_next(&ahead).kind != LEX_WORD || !str_starts_with(ahead.at, "()"))
        return false;
    ahead.at += strlen("()");
    *lexer = ahead;
    return true;
}

void declarations_take_mark(struct scanner *scanner, struct group *group, const struct lexeme *mark)
{
    struct finds *finds = &scanner->finds;
    struct item *item = &group->item;
    const bool paired =
        scanner->previous.kind == LEX_OTHER && scanner->previous.span.text + 1 == mark->span.text;
    const bool ends = lexer_is(mark, ";");
    if (lexer_is(mark, ".") && item->expression.bank.count && skip_method(&scanner->lexer))
        return;
    if (ends && group->kind == GROUP_LIST)
        group->kind = GROUP_BLOCK;
    /* In assembly language a semicolon begins a comment. */
    if (ends && !finds->statement.is_code && finds->statement.lead.length && !scanner->depth &&
        !lexer_is(&scanner->previous, ")"))
        lexer_skip_line(&scanner->lexer);
    if (ends)
        bare_rows_end_statement(finds);
    else if (group->kind == GROUP_BLOCK || group->kind == GROUP_CALL)
        bare_rows_take(finds, mark, (struct literal){0});
    if (!lexer_is(mark, ",&"))
        rows_note_flaw(&group->rows, mark->line);

    item->unsure |= lexer_is(mark, "?") || (lexer_is(mark, ">") && mark->span.text[1] == '>');
    if (lexer_is(mark, ",") && scanner->previous.kind == LEX_STRING && item->word.length)
        group->title = item->word;
    if (lexer_is(mark, ",;"))
        declarations_end(scanner, group);
    else if (paired && lexer_is(&scanner->previous, "+-") && lexer_is(mark, "+-="))
        declarations_note_change(finds, item->word);
    else if (lexer_is(mark, "=:") && mark->span.text[1] != *mark->span.text &&
             mark->span.text[1] != '=' &&
             (!paired || (lexer_is(&scanner->previous, ":") && lexer_is(mark, "="))))
        take_label(scanner, group, lexer_is(mark, "="));
    else if (lexer_is(mark, ".:>"))
        item->expression = (struct expression){0};
    else if (!lexer_is(mark, "="))
        expression_take_mark(&item->expression, mark->span.text, paired);
}
