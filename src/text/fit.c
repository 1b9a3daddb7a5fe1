#include "text/fit.h"

#include <uchar.h>
#include <utf8proc.h>

#include "screen/slots.h"

#define MAX_OPTIONS 24

/* What is lost when a glyph gives up its slot, from least to most. */
enum loss {
    LOSS_CASE,   /* it shares the slot of its other case */
    LOSS_DETAIL, /* an accent, or little of its shape */
    LOSS_SHAPE,  /* it is still easy to read */
    LOSS_SYMBOL, /* a symbol or a widget becomes plain text */
    LOSS_LETTER, /* it could be taken for another letter */
    LOSS_SCRIPT, /* transliterated */
    /* It was on the glass before this edit, and is not a letter that has other forms. */
    LOSS_SETTLED,
};

/* Pairs of a letter and what can stand in for it. The letter's other case, and the letter without
 * its accent, are always tried and are not listed. */
static const struct {
    enum loss loss;
    const char32_t *pairs;
} stand_ins[] = {
    {LOSS_DETAIL, U"з3З3ч4Ч4б6Б6ьbЬbУYєεґгҐГιiκkνvυuχxηnωwςσ"},
    {LOSS_SHAPE, U"пπпnгr"},
    {LOSS_LETTER, U"иuщшъьшwЭﾖγy"},
};

/* The rounded corners of big digits, each with its square form. */
static const char32_t ornaments[] = U"▟█▙█▜█▛█◥▀◤▀";

struct option {
    uint32_t character;
    enum loss loss;
    bool exists;
    struct cell cell;
};

/* One glyph that needs a slot, and what could be shown in its place. */
struct demand {
    struct cell cell;
    unsigned uses; /* how many cells show it; 0 once it has given up its slot */
    bool settled;
    struct option options[MAX_OPTIONS];
    size_t option_count;
};

struct plan {
    struct screen *screen;
    unsigned held;
    struct demand *demands;
    size_t count;
};

static bool is_greek_or_cyrillic(uint32_t character)
{
    return character >= 0x386 && character <= 0x52f;
}

static bool is_latin(uint32_t character)
{
    return character >= U'À' && character <= 0x24f && character != U'×' && character != U'÷';
}

static void offer(struct demand *demand, uint32_t character, enum loss loss)
{
    for (size_t i = 0; i < demand->option_count; i++)
        if (demand->options[i].character == character && demand->options[i].loss <= loss)
            return;
    if (demand->option_count < MAX_OPTIONS)
        demand->options[demand->option_count++] =
            (struct option){.character = character, .loss = loss};
}

static enum loss worse(enum loss a, enum loss b)
{
    return a > b ? a : b;
}

/* Lists what could stand in for the glyph. A stand-in's own stand-ins are listed too. */
static void find_options(const struct charset *charset, struct demand *demand)
{
    offer(demand, demand->cell.character, LOSS_CASE);
    for (size_t i = 0; i < demand->option_count; i++) {
        struct option *option = &demand->options[i];
        const uint32_t letter = option->character;
        const utf8proc_int32_t lower = utf8proc_tolower((utf8proc_int32_t)letter);
        option->exists = map_exactly(charset, letter, &option->cell);
        if (option->exists && option->cell.kind == CELL_CODE) {
            option->loss = worse(option->loss, LOSS_DETAIL);
            option->cell.character = 0;
            continue;
        }
        for (size_t n = 0; n < COUNT(stand_ins); n++)
            for (const char32_t *pair = stand_ins[n].pairs; *pair; pair += 2)
                if (pair[0] == letter)
                    offer(demand, pair[1], worse(option->loss, stand_ins[n].loss));
        /* In й, ї and ў the accent makes another letter, so dropping it loses more. */
        offer(demand, map_base_letter(letter),
              worse(option->loss,
                    lower == U'й' || lower == U'ї' || lower == U'ў' ? LOSS_LETTER : LOSS_DETAIL));
        offer(demand, (uint32_t)((uint32_t)lower == letter ? utf8proc_toupper(lower) : lower),
              option->loss);
    }
}

static struct demand *find_demand(const struct plan *plan, const struct bitmap *glyph)
{
    for (size_t i = 0; i < plan->count; i++)
        if (plan->demands[i].uses && bitmap_equal(&plan->demands[i].cell.glyph, glyph))
            return &plan->demands[i];
    return NULL;
}

static bool needs_slot(const struct plan *plan, const struct cell *cell)
{
    return cell->kind == CELL_GLYPH && slots_find(plan->screen, plan->held, &cell->glyph) < 0;
}

int fit_spare_slots(struct screen *screen)
{
    const struct plan plan = {.screen = screen, .held = slots_held(screen)};
    struct bitmap glyphs[MAX_CELLS];
    size_t count = 0;
    for (unsigned i = 0; i < geometry_cells(&screen->geometry); i++) {
        const struct cell *cell = &screen->cells[i];
        size_t same = 0;
        if (!needs_slot(&plan, cell))
            continue;
        while (same < count && !bitmap_equal(&glyphs[same], &cell->glyph))
            same++;
        glyphs[same] = cell->glyph;
        count += same == count;
    }
    return HD_SLOTS - __builtin_popcount(plan.held) - (int)count;
}

bool fit_has_room(struct screen *screen)
{
    return fit_spare_slots(screen) >= 0;
}

static struct option best_option(const struct plan *plan, const struct demand *demand)
{
    const uint32_t character = demand->cell.character;
    struct option best = {.loss = is_greek_or_cyrillic(character) ? LOSS_SCRIPT
                                  : demand->settled               ? LOSS_SETTLED
                                  : is_latin(character)           ? LOSS_DETAIL
                                                                  : LOSS_SYMBOL,
                          .cell = cell_of_code(demand->cell.code)};
    for (size_t i = 1; i < demand->option_count; i++) {
        const struct option *option = &demand->options[i];
        const struct demand *other = find_demand(plan, &option->cell.glyph);
        if (option->exists && option->loss < best.loss &&
            (!needs_slot(plan, &option->cell) || (other && other != demand)))
            best = *option;
    }
    return best;
}

static void replace(struct cell *cell, struct cell stand_in)
{
    stand_in.wanted = cell->wanted      ? cell->wanted
                      : cell->character ? cell->character
                                        : CELL_WANTS_GLYPH;
    if (stand_in.wanted == CELL_WANTS_GLYPH)
        stand_in.glyph = cell->glyph;
    stand_in.touched = cell->touched;
    *cell = stand_in;
}

/* Takes one glyph off the screen: the one that loses least, then the one with the fewest cells, and
 * then the last on the screen. */
static void free_one_slot(struct plan *plan)
{
    struct demand *loser = NULL;
    struct option chosen = {0};
    for (struct demand *demand = plan->demands; demand < plan->demands + plan->count; demand++) {
        const struct option option = demand->uses ? best_option(plan, demand) : chosen;
        if (demand->uses && (!loser || option.loss < chosen.loss ||
                             (option.loss == chosen.loss && demand->uses <= loser->uses))) {
            loser = demand;
            chosen = option;
        }
    }
    if (!loser)
        return;
    struct demand *heir =
        chosen.cell.kind == CELL_GLYPH ? find_demand(plan, &chosen.cell.glyph) : NULL;
    for (struct cell *cell = plan->screen->cells;
         cell < plan->screen->cells + geometry_cells(&plan->screen->geometry); cell++)
        if (cell->kind == CELL_GLYPH && bitmap_equal(&cell->glyph, &loser->cell.glyph))
            replace(cell, chosen.cell);
    if (heir)
        heir->uses += loser->uses;
    loser->uses = 0;
}

static void gather_demands(struct plan *plan, const struct charset *charset, const bool *settled)
{
    for (unsigned i = 0; i < geometry_cells(&plan->screen->geometry); i++) {
        const struct cell *cell = &plan->screen->cells[i];
        if (!needs_slot(plan, cell))
            continue;
        struct demand *demand = find_demand(plan, &cell->glyph);
        if (!demand) {
            demand = &plan->demands[plan->count++];
            demand->cell = *cell;
            if (is_greek_or_cyrillic(cell->character))
                find_options(charset, demand);
        }
        demand->uses++;
        demand->settled |= settled[i];
    }
}

/* Squares all the round corners of big digits. They go first and all together, since they are
 * hardly missed. */
static void drop_ornaments(struct screen *screen, const struct charset *charset)
{
    for (struct cell *cell = screen->cells;
         cell < screen->cells + geometry_cells(&screen->geometry); cell++) {
        const bool touched = cell->touched;
        for (const char32_t *pair = ornaments; *pair; pair += 2)
            if (cell->character == pair[0])
                map_exactly(&(struct charset){charset->rom, NULL}, pair[1], cell);
        cell->touched = touched;
    }
}

static void fit(struct screen *screen, const void *data)
{
    const struct charset *charset = data;
    struct plan plan = {.screen = screen, .held = slots_held(screen)};
    bool settled[MAX_CELLS] = {0};
    for (unsigned i = 0; i < geometry_cells(&screen->geometry); i++) {
        struct cell *cell = &screen->cells[i];
        struct cell typed;
        settled[i] = !cell->touched && !cell->wanted;
        if (cell->wanted == CELL_WANTS_GLYPH) {
            cell->kind = CELL_GLYPH;
            cell->wanted = 0;
        } else if (cell->wanted && map_exactly(charset, cell->wanted, &typed) &&
                   typed.kind == CELL_GLYPH) {
            typed.touched = cell->touched;
            typed.code = is_greek_or_cyrillic(cell->wanted) ? typed.code : cell->code;
            *cell = typed;
        }
    }
    if (fit_has_room(screen))
        return;
    drop_ornaments(screen, charset);
    plan.demands = allocate(MAX_CELLS * sizeof *plan.demands);
    gather_demands(&plan, charset, settled);
    for (int spare = fit_spare_slots(screen); spare < 0; spare++)
        free_one_slot(&plan);
    free(plan.demands);
}

struct fitter fit_for(const struct charset *charset)
{
    return (struct fitter){fit, charset};
}
