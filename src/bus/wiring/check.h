/* Whether a wiring can work. */
#pragma once

#include "bus/wiring/wiring.h"

/* Each line that is needed has a pin, and no pin has two uses. */
bool wiring_check_pins(const struct wiring *wiring, struct error *error);

/* Refuses what `mode` cannot drive. */
bool wiring_check_mode(const struct wiring *wiring, enum mode mode, struct error *error);
