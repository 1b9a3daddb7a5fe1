/*
 * Getting an FTDI chip into MPSSE mode, with an LCD on its pins.
 *
 * Only the way by a reset is documented from every mode. But a reset lets go of every pin, and must
 * not move RS or R/W under a high E. `pins` and `seen` are what stream_glance_at_pins gave.
 */
#pragma once

#include "bus/internal.h"

enum entry {
    ENTRY_NONE,   /* the chip is in MPSSE mode already */
    ENTRY_DIRECT, /* set the mode, which moves no line of a UART */
    ENTRY_BY_RESET,
};

/* Asks the chip for its mode, where that is safe. Only a chip that proves to be in a bitbang mode
 * is to be reset. */
enum entry entry_ask(struct bus *bus, pin_set pins, bool seen);

/* Chooses the reset wherever that is safe. */
enum entry entry_choose(struct bus *bus, pin_set pins, bool seen);

/* Enters the mode, and empties the FIFOs. Returns whether that may have made a strobe. */
bool entry_make(struct bus *bus, enum entry entry, pin_set pins);
