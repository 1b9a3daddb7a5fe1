/* Suggestions for --wiring that depend on its pins. port/advice.h has the others. */
#pragma once

#include "bus/wiring/wiring.h"
#include "port/advice.h"

/*
 * Appends ", as in --wiring" and the wiring in force with a pin for `name`, such as "e2". If no pin
 * is free, R/W gives up its own. It appends nothing if there is no way.
 */
void wiring_advise_pin(const struct wiring *wiring, enum mode mode, const char *name,
                       struct error *error);

/* A sentence on what the wiring takes from a Raspberry Pi's other functions. Empty if nothing. */
struct advice wiring_advise_of_pi(const struct wiring *wiring);

/* The wiring in force with its lines and lamps on the pins of `actual`. */
struct advice wiring_advise_moves(const struct wiring *wiring, const struct wiring *actual);
