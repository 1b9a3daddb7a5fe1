/* The port expanders that backpacks are built on. */
#include "bus/i2c.h"

enum { IODIR = 0x00, IPOL = 0x01, IOCON = 0x05, GPPU = 0x06, GPIO = 0x09 };

#define POINTER_STAYS 0x20 /* SEQOP, so that one message can stream states of the port */

static const struct expander chips[] = {
    [EXPANDER_PCF8574] = {.name = "PCF8574",
                          .usual = {0x27, 0x3f},
                          .possible = {0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27, 0x38, 0x39,
                                       0x3a, 0x3b, 0x3c, 0x3d, 0x3e, 0x3f},
                          .port_register = I2C_NO_REGISTER,
                          .inputs_register = I2C_NO_REGISTER},
    [EXPANDER_MCP23008] = {.name = "MCP23008",
                           .usual = {0x20},
                           .possible = {0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27},
                           .port_register = GPIO,
                           .inputs_register = IODIR,
                           .settings = {{IOCON, POINTER_STAYS}, {IPOL, 0}, {GPPU, 0xff}},
                           .setting_count = 3},
};

const struct expander *expander_of(enum expander_kind kind)
{
    return &chips[kind];
}
