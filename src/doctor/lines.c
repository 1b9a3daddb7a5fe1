/*
 * Faults that show only through the LCD. A RAM read steps the address counter and a status read
 * shows it, so every data line can be made to move without one instruction getting through.
 */
#include "doctor/tests.h"

/* Enough to take the counter all the way round, even at two strobes a byte. */
#define ROUNDS 130

static bool has_four_wires(const struct panel *panel)
{
    return !wiring_has(&panel_setup(panel)->wiring, LINE_DB0);
}

bool lines_work(struct panel *panel, bool *working, struct error *error)
{
    /* Each bit by itself, and then a count, which a crossed pair cannot mimic. */
    static const uint8_t addresses[] = {0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x4d};
    static const uint8_t carries[] = {0x00, 0x01, 0x03, 0x07, 0x0f, 0x1f};
    panel_reset(panel, RESET_DATASHEET);
    for (unsigned c = 0; c < panel_setup(panel)->geometry.controllers; c++) {
        panel_instruct(panel, c, HD_ENTRY_NORMAL);
        for (size_t i = 0; i < COUNT(addresses); i++) {
            panel_instruct(panel, c, ddram_address(addresses[i]));
            panel_check_address(panel, c);
        }
    }
    const bool tested = doctor_finish_test(panel, working, error);
    if (!*working)
        return tested;
    uint8_t ignored;
    for (unsigned c = 0; c < panel_setup(panel)->geometry.controllers; c++) {
        for (size_t i = 0; i < COUNT(carries); i++) {
            panel_instruct(panel, c, ddram_address(carries[i]));
            panel_read(panel, c, &ignored);
            panel_check_address(panel, c);
        }
    }
    return doctor_finish_test(panel, working, error);
}

struct hearing {
    uint8_t resting[ROUNDS][2];  /* status strobes with nothing in between */
    uint8_t counting[ROUNDS][2]; /* with RAM reads in between */
    uint8_t ram[ROUNDS][3];
    uint8_t written[5][2]; /* after instructions */
};

/* Whether the controller takes one strobe or two for a byte is not known, so each gets a wait. */
static void strobe_once(struct panel *panel, struct strobe strobe)
{
    strobe.not_before_ns = bus_now_ns(panel_bus(panel)) + panel_setup(panel)->timing.short_ns;
    bus_strobe(panel_bus(panel), &strobe);
}

static void read_twice(struct panel *panel, unsigned controller, bool ram, uint8_t *replies)
{
    for (size_t i = 0; i < 2; i++)
        strobe_once(panel,
                    (struct strobe){
                        .controller = controller, .ram = ram, .read = true, .reply = &replies[i]});
}

static bool listen(struct panel *panel, unsigned controller, struct hearing *hearing,
                   struct error *error)
{
    static const uint8_t probes[COUNT(hearing->written)] = {0xc5, 0x9a, 0xa3, 0xff, 0xdc};
    bus_pause(panel_bus(panel), panel_setup(panel)->timing.long_ns);
    for (size_t i = 0; i < ROUNDS; i++)
        read_twice(panel, controller, false, hearing->resting[i]);
    for (size_t i = 0; i < ROUNDS; i++) {
        read_twice(panel, controller, true, hearing->ram[i]);
        read_twice(panel, controller, false, hearing->counting[i]);
        /* On eight wires, steps of two would leave DB0 still. */
        if (!has_four_wires(panel) && i % 2) {
            strobe_once(panel, (struct strobe){.controller = controller,
                                               .ram = true,
                                               .read = true,
                                               .reply = &hearing->ram[i][2]});
            strobe_once(panel, (struct strobe){.controller = controller, .read = true});
        }
    }
    for (size_t i = 0; i < COUNT(probes); i++) {
        for (size_t again = 0; again < 4; again++)
            strobe_once(panel, (struct strobe){.controller = controller, .value = probes[i]});
        bus_pause(panel_bus(panel), panel_setup(panel)->timing.long_ns);
        read_twice(panel, controller, false, hearing->written[i]);
    }
    return bus_flush(panel_bus(panel), error);
}

static bool varies(const void *pairs, size_t count)
{
    return memcmp(pairs, (const uint8_t *)pairs + 2, 2 * (count - 1)) != 0;
}

struct levels {
    unsigned high;     /* the data lines that were ever high */
    unsigned low;      /* and low */
    unsigned apart[8]; /* for each line, those that ever differed from it */
};

static struct levels levels_of(const struct hearing *hearing, unsigned wired)
{
    struct levels levels = {0};
    for (size_t i = 0; i < (size_t)4 * ROUNDS; i++) {
        const unsigned sample =
            i % 4 < 2 ? hearing->counting[i / 4][i % 2] : hearing->ram[i / 4][i % 2];
        levels.high |= sample & wired;
        levels.low |= ~sample & wired;
        for (unsigned line = 0; line < 8; line++)
            levels.apart[line] |= sample >> line & 1 ? ~sample : sample;
    }
    return levels;
}

static void blame_each(struct diagnosis *diagnosis, unsigned lines, const char *condition)
{
    for (enum line line = 0; line < LINE_COUNT; line++)
        if (lines & LINE(line))
            diagnosis_blame(diagnosis, line, condition);
}

/* Tries the data lines in another order. If the LCD then works, that is how they are wired. */
static bool try_order(struct panel *panel, const uint8_t order[8], struct diagnosis *diagnosis,
                      struct error *error)
{
    const struct wiring declared = *bus_wiring(panel_bus(panel));
    struct wiring tried = declared;
    bool working;
    for (size_t line = 0; line < 8; line++)
        tried.pin[line] = declared.pin[order[line]];
    bus_rewire(panel_bus(panel), &tried);
    const bool tested = lines_work(panel, &working, error);
    bus_rewire(panel_bus(panel), &declared);
    for (enum line line = 0; line < 8 && tested && working; line++) {
        char condition[64] = "";
        str_append(condition, sizeof condition, "swapped: it is really on the pin for %s",
                   wiring_line_name(order[line]));
        if (order[line] != line)
            diagnosis_blame(diagnosis, line, condition);
    }
    return tested;
}

/* Every order of DB4 to DB7, and every crossed pair that involves DB0 to DB3. */
static bool try_orders(struct panel *panel, struct diagnosis *diagnosis, struct error *error)
{
    for (unsigned code = 0; code < 256 && !diagnosis->suspect_count; code++) {
        uint8_t order[8] = {0, 1, 2, 3};
        unsigned used = 0;
        for (unsigned i = 0; i < 4; i++) {
            order[4 + i] = (uint8_t)(4 + (code >> 2 * i & 3));
            used |= 1u << order[4 + i];
        }
        if (used == 0xf0 && !try_order(panel, order, diagnosis, error))
            return false;
    }
    for (uint8_t a = 0; a < 4 && !has_four_wires(panel); a++) {
        for (uint8_t b = (uint8_t)(a + 1); b < 8 && !diagnosis->suspect_count; b++) {
            uint8_t order[8] = {0, 1, 2, 3, 4, 5, 6, 7};
            order[a] = b;
            order[b] = a;
            if (!try_order(panel, order, diagnosis, error))
                return false;
        }
    }
    return true;
}

static void blame_quiet_lines(struct diagnosis *diagnosis, const struct levels *levels,
                              unsigned wired)
{
    const unsigned moving = levels->high & levels->low;
    for (enum line a = 0; a < 8; a++)
        for (enum line b = a + 1; b < 8; b++)
            if ((moving & wired & LINE(a)) && (moving & LINE(b)) && !(levels->apart[a] & LINE(b)))
                diagnosis_blame_pair(diagnosis, a, b, "shorted to");
    /* DB7 is the busy flag, which a sound controller may never be caught showing. */
    const unsigned never_high = wired & ~levels->high;
    if (!diagnosis->suspect_count)
        blame_each(diagnosis, never_high & 0x7f ? never_high & 0x7f : never_high,
                   "stuck low, or shorted to a line beside it");
}

static bool judge(struct panel *panel, const struct hearing *hearing, struct diagnosis *diagnosis,
                  struct error *error)
{
    unsigned wired = has_four_wires(panel) ? 0xf0 : 0xff;
    const struct levels levels = levels_of(hearing, wired);
    /* A fault can put the controller in 4-bit mode, where DB0 to DB3 are silent. */
    if (!(levels.low & 0x0f))
        wired &= 0xf0;
    const unsigned never_low = wired & ~levels.low;
    if (varies(hearing->resting, ROUNDS) || !varies(hearing->counting, ROUNDS))
        diagnosis_blame(diagnosis, LINE_RS, "open or stuck");
    else if (__builtin_popcount(never_low) == 1)
        blame_each(diagnosis, never_low, "open or stuck high");
    else if (!varies(hearing->written, COUNT(hearing->written)))
        diagnosis_blame(diagnosis, LINE_RW, "open or stuck high");
    else if (!try_orders(panel, diagnosis, error))
        return false;
    if (!diagnosis->suspect_count)
        blame_each(diagnosis, never_low, "open or stuck high");
    if (!diagnosis->suspect_count)
        blame_quiet_lines(diagnosis, &levels, wired);
    return true;
}

bool lines_diagnose(struct panel *panel, struct diagnosis *diagnosis, struct error *error)
{
    struct hearing hearings[MAX_CONTROLLERS] = {0};
    const unsigned controllers = panel_setup(panel)->geometry.controllers;
    unsigned silent = 0;
    for (unsigned c = 0; c < controllers; c++) {
        if (!listen(panel, c, &hearings[c], error))
            return false;
        silent |=
            levels_of(&hearings[c], has_four_wires(panel) ? 0xf0 : 0xff).low ? 0 : LINE(LINE_E + c);
    }
    blame_each(diagnosis, silent, "open or stuck low");
    if (silent == (controllers == 2 ? LINES_ENABLE : LINE(LINE_E))) {
        char condition[sizeof diagnosis->suspects[0].condition] = "";
        str_append(condition, sizeof condition,
                   "stuck low (if you tied it to ground, use --wiring %s)",
                   advice_change(panel_setup(panel)->wiring.text, "rw=none").text);
        diagnosis_blame(diagnosis, LINE_RW, condition);
        diagnosis_note(
            diagnosis, "lines", VERDICT_FAULT,
            "nothing answers: there is no LCD, it has no power or no ground, or it is one "
            "of these");
        return true;
    }
    if (!silent && !judge(panel, &hearings[0], diagnosis, error))
        return false;
    if (!diagnosis->suspect_count)
        blame_each(diagnosis, wiring_lines(bus_wiring(panel_bus(panel)), UINT32_MAX),
                   "cannot be ruled out");
    diagnosis_note(diagnosis, "lines", VERDICT_FAULT, "the LCD answers wrongly");
    return true;
}
