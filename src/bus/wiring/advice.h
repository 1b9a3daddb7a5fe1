/* Suggestions for --wiring that depend on its pins. port/advice.h has the others. */
#pragma once

#include "bus/wiring/wiring.h"
#include "port/advice.h"

/*
 * Appends ", as in --wiring ..." to the error: the wiring in force, with a free pin for `name`,
 * such as "e2". If no pin is free, it suggests giving up R/W. If that would not do either, it
 * appends nothing.
 */
void wiring_advise_pin(const struct wiring *wiring, enum mode mode, const char *name,
                       struct error *error);

/* A sentence that names the lines which this wiring takes from a Raspberry Pi's other functions. It
 * is empty if there are none. */
struct advice wiring_advise_of_pi(const struct wiring *wiring);

/* The wiring in force with its lines and lamps on the pins of `actual`. */
struct advice wiring_advise_moves(const struct wiring *wiring, const struct wiring *actual);
