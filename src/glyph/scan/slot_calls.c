#include "glyph/scan/slot_calls.h"

#include "glyph/scan/rows.h"

#define ADDRESS_REACH 6 /* rows belong to a Set CGRAM Address up to this many lines before them */

static bool names_glyphs(struct span name)
{
    return span_holds_any(name, "char chr glyph cgram udc symbol custom icon bitmap");
}

static bool only_shows(struct span name)
{
    return span_holds_any(name, "print draw show put mem");
}

bool slot_calls_is_definer(struct span name)
{
    return span_holds_any(name, "creat def build load store gen custom cgram") &&
           names_glyphs(name) && !only_shows(name);
}

static struct glyph_entry *member_of(const struct slot_calls *calls, struct bank bank, size_t index)
{
    return catalog_at(calls->catalog, symbols_member(calls->symbols, bank.first + index));
}

static void use(struct glyph_entry *entry, int slot)
{
    if (entry->slot == NO_SLOT || (slot != NO_SLOT && entry->rank != RANK_USED))
        entry->slot = slot;
    else if (slot != NO_SLOT && slot != entry->slot)
        entry->more_slots |= (uint8_t)(1u << slot);
    entry->rank = RANK_USED;
}

/* Marks the bank's glyphs as used. Their slots start at `first`, and go up by `step`. Slot 8 is
 * slot 0, as the libraries take it. */
static void use_bank(const struct slot_calls *calls, struct bank bank, int first, unsigned step)
{
    const bool fits = bank.count <= HD_SLOTS;
    if (!fits && member_of(calls, bank, bank.count - 1)->rank == RANK_USED &&
        member_of(calls, bank, 0)->rank == RANK_USED)
        return;
    for (unsigned i = 0; i < bank.count; i++)
        use(member_of(calls, bank, i),
            first == NO_SLOT || !fits ? NO_SLOT : (first + (int)(i * step)) % HD_SLOTS);
}

static int slot_of(const struct expression *expression)
{
    return !expression_is_constant(expression) ? NO_SLOT
           : expression->sum < 2 * HD_SLOTS    ? (int)expression->sum % HD_SLOTS
                                               : rows_slot_of_address(expression->sum);
}

/* Whether a function whose name says nothing may be the program's own for loading a slot. It may if
 * it is given a whole, likely glyph, and is not one for printing. */
static bool could_define(const struct slot_calls *calls, const struct call *call,
                         const struct expression *glyphs)
{
    const struct glyph_entry *first = member_of(calls, expression_bank(glyphs), 0);
    const bool one_row =
        glyphs->bank.flat && (glyphs->each || (glyphs->counted && glyphs->bank.count == 1));
    return !only_shows(call->callee) && !one_row && !first->flaw && first->rank >= RANK_LIKELY;
}

/* The first slot of a loop such as createChar(i + 1, icons[i]). It is NO_SLOT if the glyphs have
 * slots written beside them, which they then keep. */
static int first_slot_of_loop(const struct slot_calls *calls, const struct expression *slot,
                              const struct expression *glyphs)
{
    const struct glyph_entry *first = member_of(calls, glyphs->bank, 0);
    if (slot->imported || (first->slot != NO_SLOT && first->rank != RANK_USED))
        return NO_SLOT;
    return slot->varies ? (int)((slot->sum - (glyphs->bank.flat ? 0 : glyphs->sum)) % HD_SLOTS) : 0;
}

/* Argument `at` of the call is one or more glyphs. This works out their slots: from the argument
 * before or after it, or from a Set CGRAM Address just before the call. */
static void take_glyphs(struct slot_calls *calls, const struct call *call, size_t at)
{
    const struct expression *glyphs = &call->arguments[at];
    const struct expression *before = at ? glyphs - 1 : &(const struct expression){0};
    const struct bank bank = expression_bank(glyphs);
    const bool sure = slot_calls_is_definer(call->callee);
    const bool named = names_glyphs(call->callee);
    int slot = slot_of(before);
    if (slot == NO_SLOT && named && bank.count == 1 && at + 1 < call->count &&
        glyphs[1].sum < HD_SLOTS)
        slot = slot_of(glyphs + 1);
    if (sure || could_define(calls, call, glyphs)) {
        member_of(calls, bank, 0)->slot_unknown |=
            slot == NO_SLOT && (before->imported || (sure && before->varies && bank.count == 1));
        if (slot != NO_SLOT)
            use_bank(calls, bank, slot, !glyphs->each);
        else if (named && bank.count > 1 && (sure || before->varies))
            use_bank(calls, bank, first_slot_of_loop(calls, before, glyphs), 1);
        else if (sure)
            use_bank(calls, bank, NO_SLOT, 0);
    } else if (glyphs->each && member_of(calls, bank, 0)->rank >= RANK_DOUBTFUL) {
        slot = slot_calls_take_address(calls, call->line, bank.count);
        if (slot != NO_SLOT)
            use_bank(calls, bank, slot, 1);
    }
}

int slot_calls_take_address(struct slot_calls *calls, unsigned line, size_t count)
{
    const int slot = calls->address_slot;
    if (!calls->address_line || line - calls->address_line > ADDRESS_REACH || slot >= HD_SLOTS)
        return NO_SLOT;
    calls->address_slot += (int)min_size(count, HD_SLOTS);
    return slot;
}

/* Finds the argument that is a known glyph, and takes it. If several are lists, as a struct of pins
 * may be, it takes the one with the highest rank. Returns false if none is. */
static bool take_known(struct slot_calls *calls, const struct call *call)
{
    size_t best = call->count;
    for (size_t i = 0; i < call->count; i++) {
        const struct bank bank = call->arguments[i].bank;
        if (bank.count &&
            (best == call->count || member_of(calls, bank, 0)->rank >=
                                        member_of(calls, call->arguments[best].bank, 0)->rank))
            best = i;
    }
    if (best < call->count)
        take_glyphs(calls, call, best);
    return best < call->count;
}

void slot_calls_take(struct slot_calls *calls, const struct call *call)
{
    const struct expression *last = &call->arguments[call->count - 1];
    if (take_known(calls, call))
        return;
    if (span_holds_any(call->callee, "cmd com instr")) {
        calls->address_slot =
            expression_is_constant(last) ? rows_slot_of_address(last->sum) : NO_SLOT;
        calls->address_line = calls->address_slot == NO_SLOT ? 0 : call->line;
    } else if (last->varies && slot_calls_is_definer(call->callee)) {
        buffer_add(&calls->waiting, call, sizeof *call);
    }
}

static void add_computed(struct slot_calls *calls, const struct call *call)
{
    struct glyph_entry entry = catalog_entry(call->arguments[call->count - 1].name, call->line);
    entry.slot = call->count > 1 ? slot_of(&call->arguments[call->count - 2]) : NO_SLOT;
    entry.rank = RANK_UNLIKELY;
    entry.computed = true;
    if (entry.slot == NO_SLOT)
        return;
    catalog_complain(calls->catalog, call->line,
                     "the glyph for slot %d is computed as the program runs", entry.slot);
    catalog_add(calls->catalog, entry, false);
}

void slot_calls_finish(struct slot_calls *calls)
{
    struct call *waiting = (void *)calls->waiting.data;
    for (size_t i = 0; i < calls->waiting.size / sizeof *waiting; i++) {
        struct expression *last = &waiting[i].arguments[waiting[i].count - 1];
        last->bank = symbols_find(calls->symbols, last->name).bank;
        if (!take_known(calls, &waiting[i]))
            add_computed(calls, &waiting[i]);
    }
    buffer_free(&calls->waiting);
}
