/* The pins of one expander, whichever chip it is. Pins that a call does not name stay as they are.
 */
#pragma once

#include "bus/i2c/expander.h"

struct expander_io {
    struct i2c_master *master;
    enum expander_kind kind;
    uint8_t address;
    bool ports_apart;   /* an MCP23017 has been put in its other bank */
    int pointer;        /* if it is at a port's pins, which spares a read its first message */
    unsigned last_port; /* that was written */
    /* As the chip has them. Set-up reads these; a chip without registers cannot be asked. */
    pin_set latch;
    pin_set inputs;
};

/* Whether these pins have their pull-ups, as set-up leaves them. It only reads, and flushes. */
bool expander_io_is_set_up(struct expander_io *io, pin_set pins);

/* From any state, and without moving an output: these pins become readable. It fails the stream if
 * the chip is not of its kind. `known` spares that, if expander_io_is_set_up has just been true. */
void expander_io_set_up(struct expander_io *io, pin_set pins, bool known);

/* Puts the registers back where other programs expect them. */
void expander_io_leave(struct expander_io *io);

/* These send only what changes. */
void expander_io_write(struct expander_io *io, pin_set pins, pin_set high);
void expander_io_direct(struct expander_io *io, pin_set pins, pin_set inputs);

/* Takes the time of a byte, and changes nothing. */
void expander_io_repeat(struct expander_io *io);

void expander_io_read(struct expander_io *io, pin_set pins, struct sample sample);
