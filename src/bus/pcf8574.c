/* The PCF8574 and PCF8574A: no registers, and a high so weak that it is also an input. */
#include "bus/i2c.h"

const struct expander pcf8574_expander = {
    .usual = {0x27, 0x3f},
    .possible = {0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27, 0x38, 0x39, 0x3a, 0x3b, 0x3c, 0x3d,
                 0x3e, 0x3f},
    .write_register = I2C_NO_REGISTER,
    .read_register = I2C_NO_REGISTER,
};
