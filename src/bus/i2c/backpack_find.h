/* Finding a backpack's address, and which chip it has. Each of these calls flushes. */
#pragma once

#include "bus/i2c/expander.h"

/* Tries every address that the chip can have. That is safe only on an MPSSE's bus, which no other
 * program shares. It fails the stream unless exactly one address answers. */
uint8_t backpack_find_address(struct i2c_master *master, const struct expander *chip);

/* Writes one byte, and returns the byte that is then read. A PCF8574 gives the same byte back,
 * unless a wire is faulty. To the other chips, the written byte only selects a register. */
uint8_t backpack_find_echo(struct i2c_master *master, uint8_t address, uint8_t byte);

/* Tells which chip is at the wiring's address: first by echoes that make no strobe, and then, if it
 * is no PCF8574, by its registers. */
enum expander_kind backpack_find_kind(struct i2c_master *master, const struct wiring *wiring,
                                      uint64_t power_up_ns);
