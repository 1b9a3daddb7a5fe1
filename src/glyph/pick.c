#include "glyph/pick.h"

#include <strings.h>

#include "base/utf8.h"

#define LISTED_NAMES 24

/* One glyph for one slot. */
struct choice {
    const struct glyph_entry *entry;
    int slot;
};

struct choices {
    struct choice list[GLYPH_SET_LIMIT + 1];
    size_t count;
};

static void choose(struct choices *choices, const struct glyph_entry *entry, int slot)
{
    if (choices->count < COUNT(choices->list))
        choices->list[choices->count++] = (struct choice){entry, slot};
}

static void append_names(const struct catalog *catalog, struct error *error)
{
    size_t listed = 0;
    for (size_t i = 0; i < catalog_count(catalog); i++) {
        const struct glyph_entry *entry = catalog_at(catalog, i);
        if (pick_is_candidate(entry) && !entry->flaw && listed++ < LISTED_NAMES &&
            strlen(error->message) < sizeof error->message - 2 * sizeof(struct glyph_name))
            str_append(error->message, sizeof error->message, "%s%s",
                       listed > 1 ? ", " : "; pick with --name from ", catalog_name(entry).text);
    }
    if (listed > LISTED_NAMES)
        str_append(error->message, sizeof error->message,
                   " and more, which 'lcdctl glyph list FILE' shows");
}

static bool refuse(const struct catalog *catalog, struct error *error)
{
    *error = catalog->error;
    if (catalog_count(catalog) > 1 && !catalog->is_font)
        append_names(catalog, error);
    return false;
}

/* Chooses the font's characters that --char names: as "Ab", or as numbers such as
 * "U+20AC,0x41,66". */
static bool choose_characters(const char *text, struct catalog *catalog, struct choices *choices)
{
    const bool numbers = strncasecmp(text, "U+", 2) == 0 || strncasecmp(text, "0x", 2) == 0 ||
                         (text[1] && !text[strspn(text, "0123456789,")]);
    while (*text && choices->count < COUNT(choices->list)) {
        const bool hex = strncasecmp(text, "U+", 2) == 0 || strncasecmp(text, "0x", 2) == 0;
        const char *digits = text + (hex ? 2 : 0);
        char *end = NULL;
        const unsigned long character =
            numbers ? strtoul(digits, &end, hex ? 16 : 10) : utf8_next(&text);
        if (numbers && (end == digits || character > 0x10ffff || (*end && *end != ',')))
            return catalog_fail(catalog, 0, "bad --char; give characters, or U+20AC and the like");
        text = numbers ? end + (*end == ',') : text;
        size_t i = catalog_count(catalog);
        while (i && catalog_at(catalog, i - 1)->character != character)
            i--;
        if (!i)
            return catalog_fail(catalog, 0, "the font has no character U+%04lX", character);
        choose(choices, catalog_at(catalog, i - 1), NO_SLOT);
    }
    return true;
}

/* Takes the next name off the text of --name. Returns false at its end. */
static bool next_name(const char **rest, struct span *name)
{
    *rest += strspn(*rest, ", ");
    *name = (struct span){*rest, strcspn(*rest, ", ")};
    *rest += name->length;
    return name->length;
}

/* Whether the entry has this name: "kite", "bank[2]", or either with its line, as in "kite@12". */
static bool is_called(const struct glyph_entry *entry, struct span name, bool exactly)
{
    const char *at = memchr(name.text, '@', name.length);
    if (at && strtoul(at + 1, NULL, 10) == entry->line)
        name.length = (size_t)(at - name.text);
    if (name.length < entry->name.length || (*name.text | 0x20) != (*entry->name.text | 0x20))
        return false;
    const struct glyph_name full = catalog_name(entry);
    return (exactly ? strncmp : strncasecmp)(full.text, name.text, name.length) == 0 &&
           strchr("[", full.text[name.length]);
}

static void choose_names(struct pick *pick, const struct catalog *catalog, struct choices *choices)
{
    const char *rest = pick->names;
    struct span name;
    for (unsigned n = 0; n < PICK_NAME_LIMIT && next_name(&rest, &name); n++) {
        /* Letter case is ignored, unless some entry has the name in exactly this case. */
        bool exactly = false;
        for (size_t i = 0; i < catalog_count(catalog) && !exactly; i++)
            exactly = is_called(catalog_at(catalog, i), name, true);
        for (size_t i = 0; i < catalog_count(catalog); i++) {
            if (is_called(catalog_at(catalog, i), name, exactly)) {
                choose(choices, catalog_at(catalog, i), catalog_at(catalog, i)->slot);
                pick->found |= UINT64_C(1) << n;
            }
        }
    }
}

bool pick_check_names(const struct pick *pick, const struct catalog *last, struct error *error)
{
    const char *rest = pick->names ? pick->names : "";
    struct span name;
    for (unsigned n = 0; next_name(&rest, &name); n++) {
        if (n == PICK_NAME_LIMIT)
            return fail(error, ERROR_USAGE, "--name takes at most %d names", PICK_NAME_LIMIT);
        if (pick->found >> n & 1)
            continue;
        error_set(error, ERROR_DATA, "no glyph is called '%.*s'", (int)min_size(name.length, 60),
                  name.text);
        append_names(last, error);
        return false;
    }
    return pick->set.count || fail(error, ERROR_USAGE, "--name needs a name");
}

bool pick_has_candidate(const struct catalog *catalog, struct error *error)
{
    const size_t count = catalog_count(catalog);
    const struct glyph_entry *nearest = catalog_at(catalog, 0);
    for (size_t i = 0; i < count; i++) {
        if (catalog_at(catalog, i)->rank != RANK_UNLIKELY)
            return true;
        nearest = catalog_at(catalog, i)->computed ? catalog_at(catalog, i) : nearest;
    }
    if (nearest->computed || (nearest->flaw && !nearest->dismissed && count == 1))
        return fail(error, ERROR_DATA, "%s%s", catalog_flaw(catalog, nearest),
                    count > 1 ? ", and no other glyph was found" : "");
    if (nearest->flaw)
        return fail(error, ERROR_DATA, "%s: no glyph found, only other numbers", catalog->label);
    return fail(error, ERROR_DATA,
                "%s:%u: no glyph found: '%s' looks like other numbers, but --name takes it",
                catalog->label, nearest->line, catalog_name(nearest).text);
}

/* Chooses every entry of the highest rank, once for each slot that the program puts it in. */
static bool choose_surest(struct catalog *catalog, struct choices *choices)
{
    enum rank best = RANK_DOUBTFUL;
    for (size_t i = 0; i < catalog_count(catalog); i++)
        best = (enum rank)max_u64(best, catalog_at(catalog, i)->rank);
    for (size_t i = 0; i < catalog_count(catalog); i++) {
        const struct glyph_entry *entry = catalog_at(catalog, i);
        if (entry->rank != best)
            continue;
        choose(choices, entry, entry->slot);
        const struct glyph_entry *first = choices->list[0].entry;
        if (best != RANK_USED && entry->decimal != first->decimal && entry->slot == NO_SLOT &&
            !span_equal(entry->name, first->name) && !entry->flaw && !first->flaw)
            return catalog_fail(catalog, (entry->decimal ? entry : first)->line,
                                "ambiguous: this list may be a glyph or other numbers");
    }
    for (size_t i = choices->count; i--;)
        for (int slot = 0; slot < HD_SLOTS; slot++)
            if (choices->list[i].entry->more_slots >> slot & 1)
                choose(choices, choices->list[i].entry, slot);
    return true;
}

static struct glyph_name distinct_name(const struct glyph_entry *entry)
{
    struct glyph_name name = catalog_name(entry);
    if (!entry->number)
        str_append(name.text, sizeof name.text, "@%u", entry->line);
    return name;
}

/* Refuses a glyph that another branch of an #if defines differently. */
static bool check_branches(struct catalog *catalog, const struct choices *choices)
{
    for (size_t i = 0; i < min_size(choices->count, HD_SLOTS); i++) {
        const struct glyph_entry *own = choices->list[i].entry;
        for (size_t n = 0; n < catalog_count(catalog); n++) {
            const struct glyph_entry *other = catalog_at(catalog, n);
            if (other->branch != own->branch && span_equal(other->name, own->name) &&
                pick_is_candidate(other) && !bitmap_equal(&other->glyph, &own->glyph))
                return catalog_fail(catalog, own->line,
                                    "ambiguous: the preprocessor chooses between %s and %s",
                                    distinct_name(own < other ? own : other).text,
                                    distinct_name(own < other ? other : own).text);
        }
    }
    return true;
}

/* Finds a choice that shares its slot with another, or that has no slot while others do. Returns
 * NULL if there is none. */
static const struct choice *find_clash(const struct choices *choices)
{
    unsigned taken = 0;
    for (const struct choice *choice = choices->list; choice < choices->list + choices->count;
         choice++) {
        if ((choice->slot == NO_SLOT) != (choices->list[0].slot == NO_SLOT) ||
            (choice->slot != NO_SLOT && (taken >> choice->slot & 1)))
            return choice->slot == NO_SLOT || choices->list[0].slot != NO_SLOT ? choice
                                                                               : choices->list;
        taken |= choice->slot == NO_SLOT ? 0 : 1u << choice->slot;
    }
    return NULL;
}

static int by_slot(const void *a, const void *b)
{
    return ((const struct choice *)a)->slot - ((const struct choice *)b)->slot;
}

/* Decides whether the file's own slots are used. If they are not, or they clash, the glyphs go into
 * slots in a row. A clash is refused if the user gave neither a slot nor a name. */
static bool settle_slots(const struct pick *pick, struct catalog *catalog, struct choices *choices)
{
    const struct choice *clash = find_clash(choices);
    if (clash && pick->own_slots && !pick->names) {
        const struct glyph_name name = catalog_name(clash->entry);
        return clash->slot == NO_SLOT
                   ? catalog_fail(catalog, clash->entry->line,
                                  "ambiguous: only some glyphs have a slot, and %s has none",
                                  name.text)
                   : catalog_fail(catalog, clash->entry->line,
                                  "ambiguous: %s is not the only glyph for slot %d", name.text,
                                  clash->slot);
    }
    if (!clash && !pick->names && choices->count && choices->list[0].slot != NO_SLOT)
        qsort(choices->list, choices->count, sizeof choices->list[0], by_slot);
    while (clash &&
           choices->list[choices->count - 1].slot != choices->list[choices->count - 1].entry->slot)
        choices->count--;
    for (size_t i = 0; i < choices->count && (clash || !pick->own_slots); i++)
        choices->list[i].slot = NO_SLOT;
    return true;
}

static bool place(struct glyph_set *set, struct catalog *catalog, const struct choice *choice)
{
    const struct glyph_entry *entry = choice->entry;
    const unsigned slot = choice->slot == NO_SLOT ? set->next : (unsigned)choice->slot;
    if (entry->flaw) {
        error_set(&catalog->error, ERROR_DATA, "%s", catalog_flaw(catalog, entry));
        return false;
    }
    if (slot >= set->end)
        return catalog_fail(catalog, entry->line,
                            "more glyphs than fit: from slot %u there is room for %u",
                            set->items[0].slot, set->end - set->items[0].slot);
    for (unsigned i = 0; i < set->count; i++)
        if (set->items[i].slot == slot)
            return catalog_fail(
                catalog, entry->line,
                "an earlier source takes slot %u too; give a first slot, to load them in a row",
                slot);
    set->items[set->count].glyph = entry->glyph;
    set->items[set->count++].slot = slot;
    set->next = (unsigned)max_u64(set->next, slot + 1);
    return true;
}

static void warn_of_computed(struct pick *pick, const struct catalog *catalog, bool others_used)
{
    unsigned told = 0;
    for (size_t i = 0; i < catalog_count(catalog); i++) {
        const struct glyph_entry *entry = catalog_at(catalog, i);
        if (!entry->computed || (told >> entry->slot & 1))
            continue;
        told |= others_used ? 1u << entry->slot : UINT8_MAX;
        buffer_printf(&pick->warnings, "%s, %s\n", catalog_flaw(catalog, entry),
                      others_used ? "and was left out"
                                  : "so the file's own were loaded in their order");
    }
}

static void warn_of_unknown_slot(struct pick *pick, const struct catalog *catalog,
                                 const struct choices *choices)
{
    for (const struct choice *choice = choices->list; choice < choices->list + choices->count;
         choice++) {
        if (!choice->entry->slot_unknown || choice->slot != NO_SLOT)
            continue;
        buffer_printf(&pick->warnings,
                      "%s:%u: the program's slot for %s cannot be worked out, so the glyphs were "
                      "loaded in a row; to choose, give a slot and --name\n",
                      catalog->label, choice->entry->line, catalog_name(choice->entry).text);
        return;
    }
}

bool pick_glyphs(struct pick *pick, struct catalog *catalog, struct error *error)
{
    struct choices choices;
    bool good = true;
    choices.count = 0;
    if (pick->characters && !catalog->is_font)
        return fail(error, ERROR_DATA, "%s: --char picks from a BDF font, and this is not one",
                    catalog->label);
    if (pick->names)
        choose_names(pick, catalog, &choices);
    else if (catalog->is_font && pick->characters && *pick->characters)
        good = choose_characters(pick->characters, catalog, &choices);
    else if (catalog->is_font)
        good = catalog_fail(catalog, 1, "this is a BDF font; say which character with --char");
    else if (!pick_has_candidate(catalog, error))
        return false;
    else
        good = choose_surest(catalog, &choices) && check_branches(catalog, &choices);
    good = good && settle_slots(pick, catalog, &choices);
    for (size_t i = 0; good && i < choices.count; i++)
        good = place(&pick->set, catalog, &choices.list[i]);
    if (good && !pick->names && choices.count)
        warn_of_computed(pick, catalog, choices.list[0].entry->rank == RANK_USED);
    if (good && !pick->names && pick->own_slots)
        warn_of_unknown_slot(pick, catalog, &choices);
    return good || refuse(catalog, error);
}

bool pick_one(struct pick *pick, const char *label, struct bitmap glyph, struct error *error)
{
    struct catalog catalog = {.label = label};
    const struct glyph_entry entry = {.glyph = glyph};
    return place(&pick->set, &catalog, &(struct choice){&entry, NO_SLOT}) ||
           refuse(&catalog, error);
}
