/* How to get an FTDI chip into MPSSE mode while an LCD is on its pins. A reset first is the only
 * way that FTDI documents from every mode. But it lets go of every pin, and so must not come while
 * E is high. In these calls, `pins` and `seen` are the results of stream_glance_at_pins. */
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
