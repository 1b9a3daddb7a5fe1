/* The port expanders that backpacks are built on, and how to tell them apart. */
#pragma once

#include "bus/i2c/master.h"

struct expander {
    const char *name;
    uint8_t usual[3];     /* the addresses that it is sold with */
    uint8_t possible[17]; /* every address that it can have; 0 ends both lists */
    unsigned ports;       /* of eight pins each */
    /* A chip without them has only a weak high, so a pin that is set high is also an input. */
    bool has_registers;
    const char *presets[2]; /* the wiring presets with this chip; the second may be NULL */
};

/* The registers of an MCP23008, and of each port of an MCP23017. */
enum expander_register {
    MCP_IODIR,
    MCP_IPOL,
    MCP_IOCON = 5,
    MCP_GPPU,
    MCP_GPIO = 9,
    MCP_OLAT,
    MCP_REGISTER_COUNT
};

/* Bits of IOCON. */
#define MCP_POINTER_STAYS 0x20 /* SEQOP, so that one message can stream states of a port */
#define MCP_PORTS_APART 0x80   /* BANK, which only an MCP23017 has */

const struct expander *expander_of(enum expander_kind kind);

/* Appends "an X, not a Y", and the cure, to a message. */
void expander_explain(const struct port *port, enum expander_kind found, enum expander_kind wanted,
                      struct error *error);

/* Unless the chip that was found is the one wanted, fails the stream with expander_explain's
 * words. */
void expander_require(struct stream *stream, uint8_t address, enum expander_kind found,
                      enum expander_kind wanted);

/* Tells which chip is at this address by reading its registers. Where they cannot tell, it returns
 * `assumed`. It flushes. */
enum expander_kind expander_read_kind(struct i2c_master *master, uint8_t address,
                                      enum expander_kind assumed);
