/*
 * Crossed wires look like other faults, often of other wires. So they are found by trial: if the
 * LCD works with two pins exchanged, that is how it is wired.
 */
#include "bus/wiring_advice.h"
#include "bus/wiring_check.h"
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

/* In place of all that was suspected so far. */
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
 * A write with R/W or E on the wrong pin could drive against the LCD. So if `wary`, nothing is
 * written until reads have shown that this wiring is right.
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
    if (tested && working)
        blame_moved(&declared, tried, panel_setup(panel)->mode, diagnosis);
    return tested;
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

bool crossing_try_pairs(struct panel *panel, line_set heard, struct diagnosis *diagnosis,
                        struct error *error)
{
    const struct wiring declared = *bus_wiring(panel_bus(panel));
    unsigned suspected = 0;
    for (size_t i = 0; i < diagnosis->suspect_count; i++)
        suspected |= LINE(diagnosis->suspects[i].wire);
    for (wire_id b = LINE_RS; b < WIRE_COUNT; b++) {
        for (wire_id a = 0; a < b && !diagnosis->crossed; a++) {
            const unsigned pair = LINE(a) | LINE(b);
            const struct wiring tried = exchange(&declared, a, b);
            if ((pair & suspected) && !(pair & heard) && wiring_bit_for(&declared, a) &&
                wiring_bit_for(&declared, b) && !try_wiring(panel, &tried, true, diagnosis, error))
                return false;
        }
    }
    return true;
}
