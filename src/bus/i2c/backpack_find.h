/* Finding a backpack, and what it is. Each of these flushes. */
#pragma once

#include "bus/i2c/expander.h"

/* Searches an MPSSE's bus, which is lcdctl's own. It fails the stream unless just one is there. */
uint8_t backpack_find_address(struct i2c_master *master, const struct expander *chip);

/* Writes one byte, and reads one. A PCF8574 gives the byte back, but for a faulty wire. To the
 * other chips it only selects a register. */
uint8_t backpack_find_echo(struct i2c_master *master, uint8_t address, uint8_t byte);

/* By such echoes, which make no strobe, and then by the registers. */
enum expander_kind backpack_find_kind(struct i2c_master *master, const struct wiring *wiring,
                                      uint64_t power_up_ns);
