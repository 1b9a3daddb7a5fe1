#include "bus/entry.h"

#include "bus/mpsse.h"

#define UART_PINS 0x15u /* a chip that has been reset drives these high */

static bool uses_high_bank(const struct bus *bus, line_set lines)
{
    return wiring_pins(&bus->wiring, lines) > 0xff;
}

/* The pins must show that the chip is no UART, and the question must raise neither E nor R/W. */
enum entry entry_ask(struct bus *bus, pin_set pins, bool seen)
{
    const line_set levels = wiring_lines(&bus->wiring, pins);
    if (!seen || !(pins_are_held(bus, levels) || (~pins & UART_PINS)) || (levels & LINES_ENABLE) ||
        (wiring_lines(&bus->wiring, MPSSE_QUESTION) & (LINES_ENABLE | LINE(LINE_RW))))
        return ENTRY_DIRECT;
    return mpsse_is_entered(&bus->stream, pins) ? ENTRY_NONE : ENTRY_BY_RESET;
}

/* A reset is not safe while E is high, as it is after a plug-in. Nor is it if the wiring needs
 * ACBUS, which bitbang mode cannot hold. */
enum entry entry_choose(struct bus *bus, pin_set pins, bool seen)
{
    if (uses_high_bank(bus, LINES_PARKED | LINES_ENABLE))
        return entry_ask(bus, pins, seen);
    return wiring_lines(&bus->wiring, pins) & LINES_ENABLE ? ENTRY_DIRECT : ENTRY_BY_RESET;
}

/* Without a pull-down, a reset would let E rise together with RS and R/W, which breaks the set-up
 * time. So the chip first goes to bitbang mode, which releases those two while it holds E low. */
static void reset(struct bus *bus, line_set levels)
{
    if (!(levels & LINES_ENABLE) && pins_are_held(bus, levels) &&
        !uses_high_bank(bus, LINES_ADDRESS | LINES_ENABLE))
        stream_set_mode(&bus->stream, FTDI_BITBANG, wiring_pins(&bus->wiring, LINES_ENABLE));
    stream_set_mode(&bus->stream, FTDI_UART, 0);
}

bool entry_make(struct bus *bus, enum entry entry, pin_set pins)
{
    const line_set levels = wiring_lines(&bus->wiring, pins);
    if (entry == ENTRY_BY_RESET)
        reset(bus, levels);
    if (entry != ENTRY_NONE)
        stream_set_mode(&bus->stream, FTDI_MPSSE, 0);
    stream_empty_fifos(&bus->stream);
    return (levels & LINES_ENABLE) ||
           (entry == ENTRY_BY_RESET && (wiring_pins(&bus->wiring, LINES_ENABLE) & UART_PINS));
}
