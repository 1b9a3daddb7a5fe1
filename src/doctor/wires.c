/* Stuck and shorted wires, found by pulling one line low at a time and reading them all. */
#include "doctor/tests.h"

struct tester {
    struct bus *bus;
    line_set held_low;
    struct diagnosis *diagnosis;
    struct error *error;
    bool failed;
};

/* Drives these lines low and high, and returns the wires that then read high, a bit for each. */
static line_set sense(struct tester *tester, line_set low, line_set raised)
{
    const struct wiring *wiring = bus_wiring(tester->bus);
    pin_set pins;
    bus_sense(tester->bus, low | tester->held_low, raised, &pins);
    tester->failed = tester->failed || !bus_flush(tester->bus, tester->error);
    line_set high = 0;
    for (wire_id wire = 0; wire < WIRE_COUNT; wire++)
        high |= pins & wiring_bit_for(wiring, wire) ? LINE(wire) : 0;
    return high;
}

static line_set sense_with_other_light(struct tester *tester, wire_id lamp, line_set low)
{
    const lamp_set lit = bus_light(tester->bus);
    bus_set_light(tester->bus, (lamp_set)(lit ^ 1u << (lamp - USE_LAMP)));
    const line_set levels = sense(tester, low, 0);
    bus_set_light(tester->bus, lit);
    return levels;
}

static void blame_short(struct tester *tester, wire_id a, wire_id b)
{
    const struct wiring *wiring = bus_wiring(tester->bus);
    /* One FT232H board has a switch for I2C that joins D1 and D2. */
    const unsigned pins =
        1u << wiring_pin_for(wiring, a) % 16 | 1u << wiring_pin_for(wiring, b) % 16;
    const bool switched = wiring->carrier == CARRIER_FTDI && pins == 0x06;
    diagnosis_blame_pair(tester->diagnosis, a, b,
                         switched ? "shorted (is the board's I2C switch on?) to" : "shorted to");
}

/* Switches each lamp in turn. If that takes the line from its `wrong` level, it blames a short
 * between the two and returns true. */
static bool blame_lamp(struct tester *tester, enum line line, line_set low, line_set wrong)
{
    for (wire_id lamp = USE_LAMP; lamp < WIRE_COUNT; lamp++) {
        if (wiring_bit_for(bus_wiring(tester->bus), lamp) &&
            ((sense_with_other_light(tester, lamp, low) ^ wrong) & LINE(line))) {
            blame_short(tester, line, lamp);
            return true;
        }
    }
    return false;
}

/* Finds out why a line reads low though nothing should hold it. The only outputs then are E and the
 * lamps, so it may be shorted to one of those. */
static void explain_low(struct tester *tester, enum line line)
{
    const struct wiring *wiring = bus_wiring(tester->bus);
    if (blame_lamp(tester, line, 0, 0))
        return;
    for (enum line enable = LINE_E; enable <= LINE_E2 && wiring_has(wiring, enable); enable++) {
        const line_set levels = sense(tester, 0, LINE(enable));
        if (!(levels & LINE(enable)) || ((levels & LINE(line)) && line >= LINE_RS)) {
            blame_short(tester, line, enable);
            return;
        }
        /* Raising E may make the LCD drive a data line high. With R/W low it cannot, so then only a
         * short explains that. */
        if (line < LINE_RS && (sense(tester, LINES_ADDRESS, LINE(enable)) & LINE(line))) {
            blame_short(tester, line, enable);
            return;
        }
    }
    /* If the line rises when it is driven high, it only has a pull-down resistor, which is no
     * fault. */
    if (!(sense(tester, 0, LINE(line)) & LINE(line)))
        diagnosis_blame(tester->diagnosis, line, "stuck low");
}

static void pull_low(struct tester *tester, enum line line, line_set resting)
{
    const line_set levels = sense(tester, LINE(line), 0);
    if ((levels & LINE(line)) && !blame_lamp(tester, line, LINE(line), levels))
        diagnosis_blame(tester->diagnosis, line, "stuck high");
    for (wire_id other = 0; other < WIRE_COUNT; other++)
        if (other != line && (resting & ~levels & LINE(other)))
            blame_short(tester, line, other);
}

static struct tester tester_of(struct panel *panel, struct diagnosis *diagnosis,
                               struct error *error)
{
    return (struct tester){.bus = panel_bus(panel),
                           .held_low = !panel_can_read(panel) ? LINE(LINE_RW) : 0,
                           .diagnosis = diagnosis,
                           .error = error};
}

static void test_each(struct tester *tester)
{
    const line_set resting = sense(tester, 0, 0);
    for (enum line line = LINE_E; line <= LINE_E2; line++)
        if (resting & LINE(line))
            diagnosis_blame(tester->diagnosis, line, "stuck high");
    /* With E high the LCD drives the data lines, and nothing else can be told. */
    for (enum line line = 0; line <= LINE_RW && !(resting & LINES_ENABLE); line++) {
        if (!wiring_has(bus_wiring(tester->bus), line) || (tester->held_low & LINE(line)))
            continue;
        if (resting & LINE(line))
            pull_low(tester, line, resting);
        else
            explain_low(tester, line);
    }
}

bool wires_test(struct panel *panel, bool *enabled, struct diagnosis *diagnosis,
                struct error *error)
{
    struct tester tester = tester_of(panel, diagnosis, error);
    struct diagnosis again = {0};
    test_each(&tester);
    *enabled = false;
    if (tester.held_low || !(diagnosis_suspected(diagnosis) & LINES_DATA))
        return !tester.failed;

    /* The test is made again with R/W low, when the LCD cannot drive the data lines. If the faults
     * then vanish, it was the LCD that drove them, so E is high at its end. */
    tester.held_low = LINE(LINE_RW);
    tester.diagnosis = &again;
    test_each(&tester);
    *enabled = !again.suspect_count;
    diagnosis->suspect_count = *enabled ? 0 : diagnosis->suspect_count;
    for (enum line line = LINE_E; *enabled && line <= LINE_E2; line++)
        if (wiring_has(bus_wiring(tester.bus), line))
            diagnosis_blame(diagnosis, line, "high at the LCD: open, or crossed with other wires");
    return !tester.failed;
}

bool wires_test_enable(struct panel *panel, struct diagnosis *diagnosis, struct error *error)
{
    struct tester tester = tester_of(panel, diagnosis, error);
    struct bus *bus = tester.bus;
    const line_set resting = sense(&tester, 0, 0);
    for (enum line line = LINE_E; line <= LINE_E2 && wiring_has(bus_wiring(bus), line); line++) {
        /* Raising E with RS low is a status read or, without R/W, an address set. Both are
         * harmless. */
        const line_set levels = sense(&tester, LINE(LINE_RS), LINE(line));
        if (!(levels & LINE(line)))
            diagnosis_blame(diagnosis, line, "stuck low, or shorted to an output");
        for (wire_id lamp = USE_LAMP; lamp < WIRE_COUNT && (levels & LINE(line)); lamp++)
            if (levels & ~resting & LINE(lamp))
                blame_short(&tester, line, lamp);
        bus_pause(bus, 25 * MS);
    }
    /* A backpack's lamps are not tested, since their pins read low whenever they feed a
     * transistor's base. */
    for (wire_id lamp = USE_LAMP; lamp < WIRE_COUNT && !wiring_is_i2c(bus_wiring(bus)); lamp++)
        if (wiring_bit_for(bus_wiring(bus), lamp) &&
            !((resting ^ sense_with_other_light(&tester, lamp, 0)) & LINE(lamp)))
            diagnosis_blame(diagnosis, lamp,
                            resting & LINE(lamp) ? "stuck high" : "stuck low, or loaded by an LED");
    return !tester.failed;
}
