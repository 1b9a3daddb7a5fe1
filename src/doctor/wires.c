/* Stuck and shorted wires, found by pulling one line low at a time and reading them all. */
#include "doctor/tests.h"

struct tester {
    struct bus *bus;
    line_set held_low;
    struct diagnosis *diagnosis;
    struct error *error;
    bool failed;
};

static line_set look(struct tester *tester, line_set low, line_set raised)
{
    line_set levels;
    bus_sense(tester->bus, low | tester->held_low, raised, &levels);
    tester->failed = tester->failed || !bus_flush(tester->bus, tester->error);
    return levels;
}

static line_set look_with_other_light(struct tester *tester, line_set low)
{
    bus_set_backlight(tester->bus, !tester->bus->backlight);
    const line_set levels = look(tester, low, 0);
    bus_set_backlight(tester->bus, !tester->bus->backlight);
    return levels;
}

static void blame_short(struct tester *tester, enum line a, enum line b)
{
    const struct wiring *wiring = &tester->bus->wiring;
    const bool switched = !wiring->i2c && wiring_pins(wiring, LINE(a) | LINE(b)) == 0x06;
    diagnosis_blame_pair(tester->diagnosis, a, b,
                         switched ? "shorted (is the board's I2C switch on?) to" : "shorted to");
}

/* The line reads low though nothing should hold it. E and the backlight are the only outputs. */
static void explain_low(struct tester *tester, enum line line)
{
    const struct wiring *wiring = &tester->bus->wiring;
    if (wiring_has(wiring, LINE_BL) && (look_with_other_light(tester, 0) & LINE(line))) {
        blame_short(tester, line, LINE_BL);
        return;
    }
    for (enum line enable = LINE_E; enable <= LINE_E2 && wiring_has(wiring, enable); enable++) {
        const line_set levels = look(tester, 0, LINE(enable));
        if (!(levels & LINE(enable)) || ((levels & LINE(line)) && line >= LINE_RS)) {
            blame_short(tester, line, enable);
            return;
        }
        /* With R/W low, the LCD cannot be what lifts a data line. */
        if (line < LINE_RS && (look(tester, LINES_ADDRESS, LINE(enable)) & LINE(line))) {
            blame_short(tester, line, enable);
            return;
        }
    }
    /* A pull-down resistor gives way to an output. */
    if (!(look(tester, 0, LINE(line)) & LINE(line)))
        diagnosis_blame(tester->diagnosis, line, "stuck low");
}

static void pull_low(struct tester *tester, enum line line, line_set resting)
{
    const line_set levels = look(tester, LINE(line), 0);
    if (levels & LINE(line)) {
        if (look_with_other_light(tester, LINE(line)) & LINE(line))
            diagnosis_blame(tester->diagnosis, line, "stuck high");
        else
            blame_short(tester, line, LINE_BL);
    }
    for (enum line other = 0; other < LINE_COUNT; other++)
        if (other != line && (resting & ~levels & LINE(other)))
            blame_short(tester, line, other);
}

static struct tester tester_of(struct panel *panel, struct diagnosis *diagnosis,
                               struct error *error)
{
    return (struct tester){.bus = panel->bus,
                           .held_low = panel->write_only ? LINE(LINE_RW) : 0,
                           .diagnosis = diagnosis,
                           .error = error};
}

bool wires_test(struct panel *panel, struct diagnosis *diagnosis, struct error *error)
{
    struct tester tester = tester_of(panel, diagnosis, error);
    const line_set resting = look(&tester, 0, 0);
    for (enum line line = LINE_E; line <= LINE_E2; line++)
        if (resting & LINE(line))
            diagnosis_blame(diagnosis, line, "stuck high");
    /* With E high the LCD drives the data lines, and nothing else can be told. */
    for (enum line line = 0; line <= LINE_RW && !(resting & LINES_ENABLE); line++) {
        if (!wiring_has(&tester.bus->wiring, line) || (tester.held_low & LINE(line)))
            continue;
        if (resting & LINE(line))
            pull_low(&tester, line, resting);
        else
            explain_low(&tester, line);
    }
    return !tester.failed;
}

bool wires_test_enable(struct panel *panel, struct diagnosis *diagnosis, struct error *error)
{
    struct tester tester = tester_of(panel, diagnosis, error);
    struct bus *bus = tester.bus;
    const line_set resting = look(&tester, 0, 0);
    for (enum line line = LINE_E; line <= LINE_E2 && wiring_has(&bus->wiring, line); line++) {
        /* As a status read, or without R/W as an address set. */
        const line_set levels = look(&tester, LINE(LINE_RS), LINE(line));
        if (!(levels & LINE(line)))
            diagnosis_blame(diagnosis, line, "stuck low, or shorted to an output");
        else if (levels & ~resting & LINE(LINE_BL))
            blame_short(&tester, line, LINE_BL);
        bus_pause(bus, 25 * MS);
    }
    /* A backpack's backlight pin reads low whenever it feeds a transistor's base. */
    if (wiring_has(&bus->wiring, LINE_BL) && !bus->wiring.i2c &&
        !((resting ^ look_with_other_light(&tester, 0)) & LINE(LINE_BL)))
        diagnosis_blame(diagnosis, LINE_BL,
                        resting & LINE(LINE_BL) ? "stuck high" : "stuck low, or loaded by an LED");
    return !tester.failed;
}
