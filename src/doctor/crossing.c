/*
 * Crossed wires look like other faults, often of other wires. So they are found by trial: if the
 * LCD works with two pins exchanged, that is how it is wired.
 */
#include "bus/wiring/advice.h"
#include "bus/wiring/check.h"
#include "doctor/tests.h"

static uint16_t *pin_of(struct wiring *wiring, wire_id wire)
{
    return wire < LINE_COUNT ? &wiring->pin[wire] : &wiring->lamps[wire - USE_LAMP].pin;
}

static struct wiring exchange(const struct wiring *declared, wire_id a, wire_id b)
{
    struct wiring tried = *declared;
    *pin_of(&tried, a) = wiring_pin_for(declared, b);
    *pin_of(&tried, b) = wiring_pin_for(declared, a);
    return tried;
}

/* Blames the wires that are on other pins than the wiring says, in place of all earlier
 * suspects. */
static void blame_moved(const struct wiring *declared, const struct wiring *actual, enum mode mode,
                        struct diagnosis *diagnosis)
{
    struct error ignored;
    diagnosis->crossed = true;
    diagnosis->suspect_count = 0;
    for (wire_id wire = 0; wire < WIRE_COUNT; wire++) {
        const uint16_t pin = wiring_pin_for(actual, wire);
        for (wire_id owner = 0; owner < WIRE_COUNT && pin != wiring_pin_for(declared, wire);
             owner++) {
            char condition[64] = "";
            str_append(condition, sizeof condition, "swapped: it is really on the pin for %s",
                       wiring_line_name(owner));
            if (pin == wiring_pin_for(declared, owner))
                diagnosis_blame(diagnosis, wire, condition);
        }
    }
    const bool usable = wiring_check_mode(actual, mode, &ignored);
    diagnosis_note(diagnosis, "lines", VERDICT_FAULT, "wires are crossed; move them%s%s",
                   usable ? ", or use --wiring " : "",
                   usable ? wiring_advise_moves(declared, actual).text : "");
}

/*
 * Tests the LCD with another wiring, and if it then works, blames the wires that differ. A write
 * with R/W or E on the wrong pin could drive against the LCD. So if `wary`, nothing is written
 * until reads have shown that the wiring is right.
 */
static bool try_wiring(struct panel *panel, const struct wiring *tried, bool wary,
                       struct diagnosis *diagnosis, struct error *error)
{
    const struct wiring declared = *bus_wiring(panel_bus(panel));
    bool working = true;
    bus_rewire(panel_bus(panel), tried);
    const bool tested = (!wary || lines_can_be_read(panel, &working, error)) &&
                        (!working || lines_work(panel, &working, error));
    bus_rewire(panel_bus(panel), &declared);
    if (!tested || !working)
        return tested;
    blame_moved(&declared, tried, panel_setup(panel)->mode, diagnosis);
    /* The lines are left released, so that they cannot drive against the LCD whether or not the
     * wires are then put right. */
    pin_set ignored;
    bus_sense(panel_bus(panel), 0, 0, &ignored);
    return bus_flush(panel_bus(panel), error);
}

bool crossing_try_orders(struct panel *panel, struct diagnosis *diagnosis, struct error *error)
{
    const struct wiring declared = *bus_wiring(panel_bus(panel));
    for (unsigned code = 0; code < 256 && !diagnosis->crossed; code++) {
        struct wiring tried = declared;
        unsigned used = 0;
        for (unsigned i = 0; i < 4; i++) {
            const unsigned source = LINE_DB4 + (code >> 2 * i & 3);
            tried.pin[LINE_DB4 + i] = declared.pin[source];
            used |= LINE(source);
        }
        if (used == 0xf0 && !try_wiring(panel, &tried, false, diagnosis, error))
            return false;
    }
    for (wire_id a = 0; a < LINE_DB4 && wiring_has(&declared, LINE_DB0); a++) {
        for (wire_id b = a + 1; b <= LINE_DB7 && !diagnosis->crossed; b++) {
            const struct wiring tried = exchange(&declared, a, b);
            if (!try_wiring(panel, &tried, false, diagnosis, error))
                return false;
        }
    }
    return true;
}

/* The pin to use in order to reach this wire, if the two in `pair` are crossed. Wires and pins are
 * given as the wire's bit. */
static unsigned across(unsigned pair, unsigned wire)
{
    return wire & pair ? wire ^ pair : wire;
}

/* As bus_sense, but the masks may have lamps too. The result is valid after a flush. */
static void sense_wires(struct panel *panel, unsigned low, unsigned raised, pin_set *pins)
{
    struct bus *bus = panel_bus(panel);
    const lamp_set lit = bus_light(bus);
    pin_set high = wiring_light_levels(bus_wiring(bus), lit);
    for (wire_id lamp = USE_LAMP; lamp < WIRE_COUNT; lamp++) {
        const pin_set pin = wiring_bit_for(bus_wiring(bus), lamp);
        high = raised & LINE(lamp) ? high | pin : low & LINE(lamp) ? high & ~pin : high;
    }
    bus_set_light(bus, wiring_lit_lamps(bus_wiring(bus), high));
    bus_sense(bus, low & LINES_ALL, raised & LINES_ALL, pins);
    bus_pause(bus, panel_setup(panel)->timing.short_ns);
    bus_set_light(bus, lit);
}

/*
 * A quick test before a trial. It reads the LCD's status as it would have to if this pair were
 * crossed, and tells whether the LCD then drove any data line. Unlike a trial, it keeps every rule
 * of the bus if nothing is crossed.
 */
static bool could_be_crossed(struct panel *panel, unsigned pair, bool *could, struct error *error)
{
    const struct wiring *wiring = bus_wiring(panel_bus(panel));
    const unsigned rs = across(pair, LINE(LINE_RS));
    const unsigned enable = across(pair, LINE(pair & LINE(LINE_E2) ? LINE_E2 : LINE_E));
    const unsigned raised = across(pair, LINE(LINE_RW)) | enable;
    const pin_set released = wiring_pins(wiring, ~(LINES_ENABLE | rs | raised));
    pin_set ignored;
    pin_set nibbles[2];
    for (size_t i = 0; i < COUNT(nibbles); i++) {
        sense_wires(panel, rs | enable, 0, &ignored);
        sense_wires(panel, rs | enable, raised, &nibbles[i]);
    }
    const bool sensed = bus_flush(panel_bus(panel), error);
    *could = released & ~(nibbles[0] & nibbles[1]);
    return sensed;
}

/* A trial takes a second, and with E on the wrong pin it breaks the bus's timing. So if `screened`,
 * it is made only if the quick test passes. */
static bool try_pair(struct panel *panel, wire_id a, wire_id b, bool screened,
                     struct diagnosis *diagnosis, struct error *error)
{
    const struct wiring *declared = bus_wiring(panel_bus(panel));
    const struct wiring tried = exchange(declared, a, b);
    bool could = !diagnosis->crossed && wiring_bit_for(declared, a) && wiring_bit_for(declared, b);
    if (could && screened && !could_be_crossed(panel, LINE(a) | LINE(b), &could, error))
        return false;
    return !could || try_wiring(panel, &tried, true, diagnosis, error);
}

bool crossing_try_pairs(struct panel *panel, line_set heard, struct diagnosis *diagnosis,
                        struct error *error)
{
    const unsigned suspected = diagnosis_suspected(diagnosis);
    for (wire_id b = LINE_RS; b < WIRE_COUNT; b++) {
        for (wire_id a = 0; a < b; a++) {
            const unsigned pair = LINE(a) | LINE(b);
            if ((pair & suspected) && !(pair & heard) &&
                !try_pair(panel, a, b, !heard || (pair & LINES_ENABLE), diagnosis, error))
                return false;
        }
    }
    return true;
}

bool crossing_try_enable(struct panel *panel, unsigned controller, struct diagnosis *diagnosis,
                         struct error *error)
{
    return try_pair(panel, LINE_RW, LINE_E + controller, true, diagnosis, error);
}
