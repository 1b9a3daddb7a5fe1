/* The pins of one expander, whichever chip it is. Pins that a call does not name stay as they
 * are. */
#pragma once

#include "bus/i2c/expander.h"

struct expander_io {
    struct i2c_master *master;
    enum expander_kind kind;
    uint8_t address;
    bool ports_apart; /* an MCP23017's BANK bit has been set */
    /* Where the chip's register pointer is. If it is at a port's pins, reading them needs no write
     * first. */
    int pointer;
    unsigned last_port; /* the port that was written last */
    /* The chip's OLAT and IODIR, as expander_io_set_up read them and later calls changed them. A
     * PCF8574 cannot be asked, so its caller sets `latch`. */
    pin_set latch;
    pin_set inputs;
};

/* Whether these pins have their pull-ups on, as expander_io_set_up leaves them. It only reads, and
 * flushes. */
bool expander_io_is_set_up(struct expander_io *io, pin_set pins);

/*
 * Brings the chip from any state to where these pins can be read, without moving an output. It
 * first checks that the chip is of the kind in `io`, and fails the stream if not. Pass `known` to
 * skip that check, if expander_io_is_set_up has just returned true.
 */
void expander_io_set_up(struct expander_io *io, pin_set pins, bool known);

/* Puts the registers back where other programs expect them. */
void expander_io_leave(struct expander_io *io);

/* Set the levels of these pins, and which of them are inputs. Each sends only what changes. */
void expander_io_write(struct expander_io *io, pin_set pins, pin_set high);
void expander_io_direct(struct expander_io *io, pin_set pins, pin_set inputs);

/* Sends the last port's levels again. That takes the time of one byte, and changes nothing. */
void expander_io_repeat(struct expander_io *io);

void expander_io_read(struct expander_io *io, pin_set pins, struct sample sample);
