/* When the LCD does not work, these name the wires that could explain what reads of it show. */
#include "doctor/tests.h"

static void blame_each(struct diagnosis *diagnosis, unsigned lines, const char *condition)
{
    for (enum line line = 0; line < LINE_COUNT; line++)
        if (lines & LINE(line))
            diagnosis_blame(diagnosis, line, condition);
}

/* Blames two data lines that always read alike or, failing that, the lines that never read high. */
static void blame_quiet_lines(struct diagnosis *diagnosis, const struct hearing *hearing)
{
    const unsigned moving = hearing->high & hearing->low;
    for (enum line a = 0; a < 8; a++)
        for (enum line b = a + 1; b < 8; b++)
            if ((moving & hearing->wired & LINE(a)) && (moving & LINE(b)) &&
                !(hearing->apart[a] & LINE(b)))
                diagnosis_blame_pair(diagnosis, a, b, "shorted to");
    /* DB7 is blamed only if no other line is. It is the busy flag, and a sound controller may never
     * be caught with that set. */
    const unsigned never_high = hearing->wired & ~hearing->high;
    if (!diagnosis->suspect_count)
        blame_each(diagnosis, never_high & 0x7f ? never_high & 0x7f : never_high,
                   "stuck low, or shorted to a line beside it");
}

/* For an LCD that drives its data lines: tries each explanation, from the most certain. */
static bool judge(struct panel *panel, const struct hearing *hearing, struct diagnosis *diagnosis,
                  struct error *error)
{
    const unsigned never_low = hearing->wired & ~hearing->low;
    bool takes_writes;
    if (!lines_take_writes(panel, &takes_writes, error))
        return false;
    if (!hearing->counts)
        diagnosis_blame(diagnosis, LINE_RS, "open or stuck");
    else if (__builtin_popcount(never_low) == 1)
        blame_each(diagnosis, never_low, "open or stuck high");
    else if (!takes_writes)
        diagnosis_blame(diagnosis, LINE_RW, "open or stuck high");
    else if (!crossing_try_orders(panel, diagnosis, error))
        return false;
    if (!diagnosis->suspect_count)
        blame_each(diagnosis, never_low, "open or stuck high");
    if (!diagnosis->suspect_count)
        blame_quiet_lines(diagnosis, hearing);
    return true;
}

static void blame_grounded_rw(const struct wiring *wiring, struct diagnosis *diagnosis)
{
    char condition[sizeof diagnosis->suspects[0].condition] = "";
    str_append(condition, sizeof condition, "stuck low (if you tied it to ground, use --wiring %s)",
               advice_change(wiring->text, "rw=none").text);
    diagnosis_blame(diagnosis, LINE_RW, condition);
}

static void conclude(const struct panel *panel, line_set heard, struct diagnosis *diagnosis)
{
    const struct wiring *wiring = &panel_setup(panel)->wiring;
    /* Some controllers never go back from four wires to eight. On eight wires, one garbled Function
     * Set then makes every later trial fail, so no wire can be cleared. */
    const bool narrowed =
        heard && wiring_has(wiring, LINE_DB0) && panel_setup(panel)->variant->keeps_four_wires;
    if (narrowed || !diagnosis->suspect_count)
        blame_each(diagnosis, narrowed ? LINES_DATA : wiring_lines(wiring, UINT32_MAX),
                   "cannot be ruled out");
    diagnosis_note(diagnosis, "lines", VERDICT_FAULT, "%s",
                   narrowed ? "the LCD answers wrongly, which crossed or loose data wires cause; "
                              "cut its power before you try again"
                   : heard  ? "the LCD answers wrongly"
                            : "nothing answers: there is no LCD, it has no power or no ground, "
                              "more than two wires are crossed, or it is one of these");
}

bool blame_lines(struct panel *panel, struct diagnosis *diagnosis, struct error *error)
{
    const struct wiring *wiring = &panel_setup(panel)->wiring;
    struct hearing hearings[MAX_CONTROLLERS] = {0};
    line_set silent = 0;
    line_set heard = 0;
    for (unsigned c = 0; c < panel_setup(panel)->geometry.controllers; c++) {
        if (!lines_listen(panel, c, &hearings[c], error))
            return false;
        silent |= hearings[c].low ? 0 : LINE(LINE_E + c);
        heard |= (line_set)hearings[c].low;
    }
    blame_each(diagnosis, silent, "open or stuck low");
    if (!heard)
        blame_grounded_rw(wiring, diagnosis);
    if ((!silent && !judge(panel, &hearings[0], diagnosis, error)) ||
        !crossing_try_pairs(panel, heard, diagnosis, error))
        return false;
    /* With R/W and E crossed, some LCDs drive their last answer at each strobe. That looks as if RS
     * were stuck. */
    for (unsigned c = 0; c < MAX_CONTROLLERS; c++)
        if (hearings[c].low && hearings[c].frozen &&
            !crossing_try_enable(panel, c, diagnosis, error))
            return false;
    if (!diagnosis->crossed)
        conclude(panel, heard, diagnosis);
    return true;
}
