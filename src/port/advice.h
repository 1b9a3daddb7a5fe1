/*
 * Values of --wiring for messages to suggest. That option replaces the wiring and does not add to
 * it, so a suggestion has to be whole. `in_force` is the wiring as the user gave it, or NULL.
 */
#pragma once

#include "base/str.h"

/* A suggested wiring. It has no spaces, so that it can be typed without quotes. */
struct advice {
    char text[384];
};

/* The wiring in force with these changes, such as "rw=none". They replace any of its fields with
 * the same names. */
struct advice advice_change(const char *in_force, const char *changes, ...) PRINTF_LIKE(2, 3);

/* Another board on the same I2C bus: its preset, with any address and clock that were given. */
struct advice advice_board(const char *in_force, const char *preset);

/* The wiring in force with some address other than `tried`, as an example. */
struct advice advice_other_address(const char *in_force, uint8_t tried);
