/* Follows a text's brackets and names, and takes the lists of row values in it. */
#include "glyph/finder.h"

#include "glyph/formats.h"

#define MAX_DEPTH 24
#define MAX_SHORT_LISTS 65536

#define WIDE_TYPES "int long short float uint16_t uint32_t"
#define OTHER_TYPES "byte char uint8_t u8 unsigned const static PROGMEM __attribute__ new"
#define SLOT_KEYS "slot position location"
#define ROW_KEYS "data hd44780_data rows pattern bitmap"

enum group_kind { GROUP_BLOCK, GROUP_LIST, GROUP_CALL, GROUP_SUBSCRIPT };

/* What has been seen of one item, statement or argument. */
struct item {
    struct term term;
    struct span word;  /* the last */
    struct span label; /* what is before its = or : */
    struct span loop;  /* what is before its "in" */
    bool assigned;
    bool typed;
    bool wide;
    bool is_array;
    bool has_eight_rows; /* as it is declared */
    bool enumerates;
};

/* What a pair of brackets holds. */
struct group {
    enum group_kind kind;
    struct rows rows;
    struct rows dots; /* rows made of inner lists of five noughts and ones */
    struct call call;
    struct item item;
    struct span title; /* a string among the items */
    uint32_t first_member;
    unsigned next_enumerator;
    bool nested;
};

struct finder {
    struct finds finds;
    struct lexer lexer;
    struct lexeme previous;
    struct group groups[MAX_DEPTH];
    size_t depth;
    size_t excess; /* brackets beyond MAX_DEPTH */
};

void finder_add(struct finds *finds, struct rows *rows, struct glyph_entry model)
{
    struct catalog *catalog = finds->catalog;
    const size_t first = catalog_count(catalog);
    if (rows->count < HD_GLYPH_ROWS / 2 && finds->short_lists++ > MAX_SHORT_LISTS)
        return;
    if (model.slot == NO_SLOT)
        model.slot = finds->record.slot;
    rows_to_glyphs(catalog, rows, model);
    if (catalog_at(catalog, first)->rank != RANK_UNLIKELY)
        finds->record.slot = NO_SLOT;
    for (size_t i = first; i < catalog_count(catalog); i++)
        symbols_add_member(&finds->symbols, (uint32_t)i);
}

static void begin_record(struct finds *finds, struct span name)
{
    runs_end(finds);
    finds->record = (struct record){name, NO_SLOT, catalog_count(finds->catalog)};
}

/* The key may come before its rows or after them. */
static void take_slot_key(struct finds *finds, int slot)
{
    const size_t count = catalog_count(finds->catalog);
    if (count > finds->record.first_entry && catalog_at(finds->catalog, count - 1)->slot == NO_SLOT)
        catalog_at(finds->catalog, count - 1)->slot = slot;
    else
        finds->record.slot = slot;
}

static struct span name_here(const struct finder *finder)
{
    struct span plain = {0};
    for (size_t i = finder->depth + 1; i--;) {
        const struct group *group = &finder->groups[i];
        const struct span label = group->item.label;
        if (label.length && (!span_is_any(label, ROW_KEYS) || (!i && group->item.assigned)))
            return label;
        if (group->title.length)
            return group->title;
        if (label.length && !group->item.assigned && group->kind == GROUP_BLOCK)
            return finder->finds.record.name;
        plain = label.length ? label : plain;
    }
    return plain;
}

static bool all_differ(const struct rows *rows)
{
    uint32_t seen = 0;
    for (size_t i = 0; i < rows->count; i++)
        seen |= UINT32_C(1) << rows_value(rows, i) % 32;
    return (size_t)__builtin_popcount(seen) == rows->count;
}

static void add_list(struct finder *finder, struct rows *rows, char bracket)
{
    const struct group *group = &finder->groups[finder->depth];
    const struct item *item = &group->item;
    const struct item *declared =
        group->kind == GROUP_LIST && !item->is_array ? &group[-1].item : item;
    struct glyph_entry model = catalog_entry(name_here(finder), 0);
    const bool is_struct = bracket == '}' && item->typed && item->assigned && !item->is_array;
    if (!rows_are_bits(rows) && (declared->wide || is_struct || span_holds_any(model.name, "pin")))
        model.rank = all_differ(rows) ? RANK_UNLIKELY : RANK_DOUBTFUL;
    if (group->kind == GROUP_LIST && term_is_constant(&item->term) && item->term.sum < HD_SLOTS)
        model.slot = (int)item->term.sum;
    /* C fills the rest with noughts. */
    if (rows->count < HD_GLYPH_ROWS - 1 &&
        (declared->has_eight_rows || (rows->count == 1 && !rows_value(rows, 0)))) {
        if (rows->count < HD_GLYPH_ROWS / 2 && (declared == item || !declared->has_eight_rows))
            model.rank = RANK_UNLIKELY;
        while (rows->count < HD_GLYPH_ROWS)
            rows_add(rows, (struct literal){NOTATION_DECIMAL, 0, 0}, rows_line(rows, 0));
    }
    finder_add(&finder->finds, rows, model);
}

/* An empty array that the program writes to is computed. Any other keeps its first value. */
static void note_change(struct finds *finds, struct span name)
{
    const struct symbol symbol = symbols_find(&finds->symbols, name);
    const struct glyph_entry *entry =
        symbol.bank.count
            ? catalog_at(finds->catalog, symbols_member(&finds->symbols, symbol.bank.first))
            : NULL;
    if (symbol.kind != SYMBOL_VARIABLE &&
        (!entry || bitmap_equal(&entry->glyph, &(struct bitmap){{0}})))
        symbols_set(&finds->symbols, (struct symbol){.name = name});
}

static void end_item(struct finder *finder, struct group *group)
{
    struct finds *finds = &finder->finds;
    const struct item *item = &group->item;
    const struct term *term = &item->term;
    const bool constant = term_is_constant(term);
    if (finder->depth && group[-1].item.enumerates) {
        group->next_enumerator = constant ? term->sum : group->next_enumerator;
        symbols_set(&finds->symbols,
                    (struct symbol){item->assigned ? item->label : item->word, SYMBOL_CONSTANT,
                                    .value = (uint16_t)group->next_enumerator++});
    } else if (group->kind == GROUP_BLOCK && item->assigned && constant && !item->is_array) {
        symbols_set(&finds->symbols,
                    (struct symbol){item->label, SYMBOL_CONSTANT, .value = (uint16_t)term->sum});
    } else if (group->kind != GROUP_LIST && item->assigned && !term->bank.count) {
        note_change(finds, item->label);
    } else if (constant && term->sum < HD_SLOTS && span_holds_any(item->label, SLOT_KEYS)) {
        take_slot_key(finds, (int)term->sum);
    } else if (group->kind == GROUP_BLOCK && span_is_any(item->label, "name")) {
        finds->record.name = item->word;
    }
    if (group->call.count < CALL_ARGUMENTS)
        group->call.arguments[group->call.count++] = *term;
    group->item = (struct item){0};
}

static enum group_kind kind_of(const struct lexeme *previous, const struct lexeme *bracket)
{
    const bool attached = (previous->kind == LEX_WORD || previous->kind == LEX_CLOSE) &&
                          previous->line == bracket->line &&
                          !span_is_any(previous->span, "return in");
    if (lexer_is(bracket, "{"))
        return lexer_is(previous, ")") ? GROUP_BLOCK : GROUP_LIST;
    return !attached ? GROUP_LIST : lexer_is(bracket, "(") ? GROUP_CALL : GROUP_SUBSCRIPT;
}

static void open_group(struct finder *finder, const struct lexeme *bracket)
{
    struct group *outer = &finder->groups[finder->depth];
    if (finder->depth + 1 == MAX_DEPTH) {
        finder->excess++;
        return;
    }
    struct group *group = &finder->groups[++finder->depth];
    rows_reset(&group->rows);
    rows_reset(&group->dots);
    *group = (struct group){kind_of(&finder->previous, bracket), group->rows, group->dots,
                            .call = {.callee = outer->item.word, .line = bracket->line},
                            .first_member = symbols_member_count(&finder->finds.symbols)};
    if (group->kind == GROUP_CALL && calls_is_definer(group->call.callee))
        runs_end(&finder->finds);
    if (lexer_is(bracket, "{") && outer->item.is_array && !outer->item.label.length)
        outer->item.label = outer->item.word;
    if (lexer_is(bracket, "{") && !outer->item.label.length)
        begin_record(&finder->finds, (struct span){0});
}

/* A cast or a conversion hands its value on. */
static void merge_term(struct term *term, const struct group *inner)
{
    const struct term *value = &inner->call.arguments[0];
    if (inner->kind == GROUP_SUBSCRIPT) {
        term->each = term->each || !term_is_constant(value);
        term->sum += term->counted ? 0 : value->sum;
        term->counted = true;
    } else if (inner->call.count > 1 ||
               (inner->kind == GROUP_CALL && term->varies && !value->bank.count)) {
        term->varies = true;
    } else if (value->counted || value->varies || value->bank.count) {
        *term = *value;
    }
}

static void close_list(struct finder *finder, struct group *group, const struct lexeme *bracket)
{
    struct group *outer = group - 1;
    const int row = rows_as_dots(&group->rows);
    if (group->dots.count)
        add_list(finder, &group->dots, 0);
    else if (row >= 0)
        rows_add(&outer->dots, (struct literal){NOTATION_DOTS, (uint16_t)row, (uint16_t)row},
                 bracket->line);
    else if (group->rows.count >= (group->nested || group->rows.flaw_line ? HD_GLYPH_ROWS / 2 : 1))
        add_list(finder, &group->rows, *bracket->span.text);
    else if (!finder->depth && lexer_is(bracket, "]") && !outer->item.label.length)
        begin_record(&finder->finds, group->title);
}

static void close_group(struct finder *finder, const struct lexeme *bracket)
{
    struct finds *finds = &finder->finds;
    if (finder->excess || !finder->depth) {
        finder->excess -= finder->excess > 0;
        return;
    }
    struct group *group = &finder->groups[finder->depth];
    struct group *outer = group - 1;
    const struct term *value = &group->call.arguments[0];
    const struct span last = group->item.word;
    const bool cast = !group->rows.count && !group->call.count && span_is_any(last, OTHER_TYPES);
    const uint32_t before = symbols_member_count(&finds->symbols);
    end_item(finder, group);
    finder->depth--;
    group->title = last;
    if (group->kind == GROUP_LIST && !cast)
        close_list(finder, group, bracket);
    if (group->kind == GROUP_CALL && span_holds_any(group->call.callee, "cpy"))
        note_change(finds, value->name);
    if (group->kind == GROUP_CALL && finds->statement.rows.count)
        runs_end_statement(finds);
    if (group->kind == GROUP_CALL)
        calls_take(&finds->calls, &group->call);
    if (group->kind == GROUP_SUBSCRIPT && !outer->item.assigned) {
        outer->item.is_array = true;
        outer->item.has_eight_rows = value->sum == HD_GLYPH_ROWS;
    }
    merge_term(&outer->item.term, group);
    outer->nested |= !cast;
    if (!cast)
        rows_note_flaw(&outer->rows, bracket->line);

    const struct bank bank = {group->first_member,
                              symbols_member_count(&finds->symbols) - group->first_member,
                              before == group->first_member};
    if (group->kind == GROUP_LIST && bank.count)
        outer->item.term = (struct term){.bank = bank};
    if (group->kind != GROUP_BLOCK && bank.count && outer->item.term.bank.count)
        symbols_set(&finds->symbols,
                    (struct symbol){outer->item.label, SYMBOL_BANK, 0, outer->item.term.bank});
    if (group->kind == GROUP_BLOCK || (outer->kind == GROUP_BLOCK && outer->item.enumerates))
        outer->item = (struct item){0};
}

static void take_name(struct finder *finder, struct group *group, struct span name,
                      struct literal *literal)
{
    struct symbols *symbols = &finder->finds.symbols;
    struct item *item = &group->item;
    const struct symbol symbol = symbols_find(symbols, name);
    item->wide |= span_is_any(name, WIDE_TYPES);
    item->enumerates |= span_is_any(name, "enum");
    item->typed |=
        finder->previous.kind == LEX_WORD && item->word.length && !span_is_any(item->word, "local");
    if (span_is_any(name, WIDE_TYPES " " OTHER_TYPES)) {
        item->word = item->word.length ? item->word : name;
        return;
    }
    if (span_is_any(name, "in")) {
        item->loop = item->word;
        note_change(&finder->finds, item->loop);
    }
    const struct span loop = item->loop.length || !finder->depth ? item->loop : group[-1].item.loop;
    if (loop.length && symbol.kind == SYMBOL_BANK)
        symbols_set(symbols, (struct symbol){loop, SYMBOL_MEMBER, 0, symbol.bank});
    item->word = name;
    if (symbol.kind == SYMBOL_CONSTANT) {
        *literal = (struct literal){NOTATION_DECIMAL, symbol.value, symbol.value};
        return;
    }
    item->term.name = name;
    item->term.varies = true;
    item->term.each |= item->term.bank.count || symbol.kind == SYMBOL_MEMBER;
    item->term.bank = symbol.bank.count ? symbol.bank : item->term.bank;
    /* A table of glyphs by their names. */
    if (group->kind == GROUP_LIST && symbol.bank.count == 1 && *finder->lexer.at != '[')
        symbols_add_member(symbols, symbols_member(symbols, symbol.bank.first));
}

static void take_value(struct finder *finder, struct group *group, const struct lexeme *lexeme)
{
    struct finds *finds = &finder->finds;
    struct item *item = &group->item;
    struct literal literal = literal_of(lexeme);
    struct glyph_entry model = catalog_entry((struct span){0}, 0);
    struct rows packed = {0};
    if (lexeme->span.length > HD_GLYPH_ROWS * (size_t)2 - 1 &&
        rows_add_packed(&packed, lexeme, &model.slot)) {
        const uint32_t first = symbols_member_count(&finds->symbols);
        runs_end(finds);
        model.name = name_here(finder);
        finder_add(finds, &packed, model);
        item->term =
            (struct term){.bank = {first, symbols_member_count(&finds->symbols) - first, true}};
        symbols_set(&finds->symbols, (struct symbol){item->label, SYMBOL_BANK, 0, item->term.bank});
        literal.notation = NOTATION_NONE;
    }
    buffer_free(&packed.items);
    if (group->kind != GROUP_SUBSCRIPT &&
        (group->kind != GROUP_LIST || lexeme->kind == LEX_PICTURE))
        runs_take(finds, lexeme, literal);
    if (!literal.notation && lexeme->kind == LEX_WORD && !packed.count)
        take_name(finder, group, lexeme->span, &literal);
    if (!literal.notation && lexeme->kind == LEX_STRING && !packed.count && lexeme->span.length > 2)
        item->word = (struct span){lexeme->span.text + 1, lexeme->span.length - 2};
    if (literal_is_number(literal)) {
        item->term.sum += literal.value;
        item->term.counted = true;
    }
    if (group->kind == GROUP_LIST && lexeme->kind != LEX_PICTURE)
        rows_add(&group->rows, literal, lexeme->line);
}

static void take_label(struct finder *finder, struct group *group, bool assigned)
{
    struct finds *finds = &finder->finds;
    struct item *item = &group->item;
    /* After a type, as in "heart: [u8; 8] =", the name is already there. */
    if (!assigned || !item->label.length || item->assigned)
        item->label = item->word;
    item->assigned = assigned;
    if (item->label.length)
        item->term = (struct term){0};
    if (assigned || group->kind != GROUP_BLOCK)
        return;
    finds->statement.label = (struct span){0};
    runs_end_statement(finds);
    runs_end(finds);
    if (!span_is_any(item->label, ROW_KEYS) && !span_holds_any(item->label, SLOT_KEYS))
        finds->record.name = item->label;
}

static void take_mark(struct finder *finder, struct group *group, const struct lexeme *mark)
{
    struct finds *finds = &finder->finds;
    struct item *item = &group->item;
    const bool paired =
        finder->previous.kind == LEX_OTHER && finder->previous.span.text + 1 == mark->span.text;
    const bool ends = lexer_is(mark, ";");
    if (ends && group->kind == GROUP_LIST)
        group->kind = GROUP_BLOCK;
    if (ends && !finds->statement.is_code && finds->statement.lead.length && !finder->depth &&
        !lexer_is(&finder->previous, ")"))
        lexer_skip_line(&finder->lexer);
    if (ends)
        runs_end_statement(finds);
    else if (group->kind == GROUP_BLOCK || group->kind == GROUP_CALL)
        runs_take(finds, mark, (struct literal){0});
    if (!lexer_is(mark, ",&"))
        rows_note_flaw(&group->rows, mark->line);

    if (lexer_is(mark, ",") && finder->previous.kind == LEX_STRING && item->word.length)
        group->title = item->word;
    if (lexer_is(mark, ",;"))
        end_item(finder, group);
    else if (paired && lexer_is(&finder->previous, "+-") && lexer_is(mark, "+-="))
        note_change(finds, item->word);
    else if (lexer_is(mark, "=:") && mark->span.text[1] != *mark->span.text &&
             (!paired || (lexer_is(&finder->previous, ":") && lexer_is(mark, "="))))
        take_label(finder, group, lexer_is(mark, "="));
    else if (lexer_is(mark, ".:>"))
        item->term = (struct term){0};
    if (!lexer_is(mark, ",;=:.>+&*") ||
        (lexer_is(mark, "*+") && (paired || (lexer_is(mark, "*") && item->term.counted))))
        item->term.varies = true;
}

/* A line's end also ends a statement, unless the value that it awaits opens on the next. */
static void begin_line(struct finder *finder, const struct lexeme *first)
{
    struct group *group = &finder->groups[finder->depth];
    struct lexer ahead = finder->lexer;
    if (group->kind == GROUP_BLOCK || finder->previous.kind == LEX_PICTURE)
        runs_end_statement(&finder->finds);
    if (group->kind == GROUP_BLOCK &&
        !(first->kind == LEX_OPEN && (lexer_is(&finder->previous, "=:") || lexer_is(first, "{"))))
        end_item(finder, group);
    /* In YAML, "- key:" begins an item of settings. */
    if (lexer_is(first, "-") && lexer_next(&ahead).kind == LEX_WORD && *ahead.at == ':')
        begin_record(&finder->finds, (struct span){0});
}

static void take(struct finder *finder, const struct lexeme *next)
{
    if (next->line != finder->previous.line)
        begin_line(finder, next);
    struct group *group = &finder->groups[finder->depth];
    if (next->kind == LEX_OPEN) {
        if (kind_of(&finder->previous, next) == GROUP_CALL)
            runs_take(&finder->finds, next, (struct literal){0});
        open_group(finder, next);
    } else if (next->kind == LEX_CLOSE) {
        close_group(finder, next);
    } else if (next->kind == LEX_OTHER) {
        take_mark(finder, group, next);
    } else {
        take_value(finder, group, next);
    }
    finder->previous = *next;
}

static void scan(struct finder *finder)
{
    for (struct lexeme next; (next = lexer_next(&finder->lexer)).kind != LEX_END;) {
        const bool defines = span_equal(finder->previous.span, span_of("#define"));
        const bool prefix =
            span_is_any(next.span, "b") && *finder->lexer.at && strchr("'\"", *finder->lexer.at);
        if (lexer_is(&next, "\\"))
            finder->previous.line = next.line + 1;
        else if (!prefix)
            take(finder, &next);
        if (defines)
            take(finder, &(struct lexeme){LEX_OTHER, span_of("="), next.line});
    }
    /* A paste that was cut short. */
    for (finder->excess = 0; finder->depth;) {
        struct rows *rows = &finder->groups[finder->depth].rows;
        rows_note_flaw(rows, finder->previous.line);
        rows->damaged = true;
        close_group(finder, &finder->previous);
    }
    runs_end_statement(&finder->finds);
    end_item(finder, finder->groups);
    finder->finds.ended = true;
    runs_end(&finder->finds);
    calls_finish(&finder->finds.calls);
}

void finder_parse(struct catalog *catalog, const char *text)
{
    struct finder *finder = allocate(sizeof *finder);
    struct finds *finds = &finder->finds;
    *finds = (struct finds){catalog, .calls = {catalog, &finds->symbols}, .record.slot = NO_SLOT};
    finder->lexer = (struct lexer){.at = text, .line = 1};
    finder->previous.span = span_of("");
    scan(finder);
    for (size_t i = 0; i < MAX_DEPTH; i++) {
        buffer_free(&finder->groups[i].rows.items);
        buffer_free(&finder->groups[i].dots.items);
    }
    buffer_free(&finds->statement.rows.items);
    buffer_free(&finds->run.all.rows.items);
    symbols_free(&finds->symbols);
    free(finder);
}
