/* Whether a wiring can work. */
#pragma once

#include "bus/wiring/wiring.h"

/* Checks that each line that is needed has a pin, and that no pin has two uses. */
bool wiring_check_pins(const struct wiring *wiring, struct error *error);

/* Refuses a wiring that `mode` cannot drive. */
bool wiring_check_mode(const struct wiring *wiring, enum mode mode, struct error *error);
