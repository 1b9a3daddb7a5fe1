/* What every kind of bus needs to know of its pins. */
#include "bus/internal.h"

pin_set pins_outputs(const struct bus *bus, line_set driven)
{
    return wiring_pins(&bus->wiring, driven) | wiring_light_pins(&bus->wiring);
}

pin_set pins_high(const struct bus *bus, line_set high)
{
    return wiring_pins(&bus->wiring, high) | wiring_light_levels(&bus->wiring, bus->lit);
}

line_set pins_strobe_driven(const struct strobe *strobe)
{
    return strobe->read ? LINES_ALL & ~LINES_DATA : LINES_ALL;
}

line_set pins_strobe_levels(const struct strobe *strobe)
{
    const uint8_t data = (uint8_t)(strobe->value << (strobe->part == BUS_LOW_NIBBLE ? 4 : 0));
    return (line_set)((strobe->read ? LINES_DATA | LINE(LINE_RW) : data) |
                      (strobe->ram ? LINE(LINE_RS) : 0));
}

struct sample pins_reply_of(const struct bus *bus, const struct strobe *strobe)
{
    return (struct sample){.byte = strobe->reply, .part = strobe->part, .wiring = &bus->wiring};
}

/* The parked pattern: RS, R/W, E and DB6 are low, and DB7 is high. DB5 is the mark, and DB4 tells
 * the adapter's mode. */
line_set pins_parked(const struct bus *bus, enum bus_mark mark)
{
    return (line_set)(LINE(LINE_DB7) | (mark == MARK_SET ? LINE(LINE_DB5) : 0) |
                      (bus->ops->parks_db4_high ? LINE(LINE_DB4) : 0));
}

void pins_recognise(const struct bus *bus, pin_set pins, pin_set seen, struct bus_found *found)
{
    const struct wiring *wiring = &bus->wiring;
    const line_set levels = wiring_lines(wiring, pins & seen);
    const pin_set light = wiring_light_pins(wiring);
    found->mark = levels & LINE(LINE_DB5) ? MARK_SET : MARK_CLEAR;
    found->strobed = levels & LINES_ENABLE;
    found->parked = !(wiring_pins(wiring, LINES_PARKED) & ~seen) && !found->strobed &&
                    (levels & LINES_PARKED) == pins_parked(bus, found->mark);
    found->light_known = found->parked && light && !(light & ~seen);
    found->lit = wiring_lit_lamps(wiring, pins);
}

bool pins_are_held(const struct bus *bus, line_set levels)
{
    return ~levels & wiring_lines(&bus->wiring, 0xff) & LINES_ADDRESS;
}

void pins_let_finish(struct bus *bus, struct bus_waits waits)
{
    stream_sleep(&bus->stream, max_u64(waits.power_up_ns, waits.instruction_ns));
}
