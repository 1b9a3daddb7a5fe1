/* What a wiring needs of the device that carries it. */
#pragma once

#include "bus/wiring/wiring.h"

/* Fills in the parts of a request that follow from the wiring: the I2C address or those to try, and
 * the GPIO lines of the keys or of the LCD. The request's device must be set. It opens nothing, and
 * fails with ERROR_USAGE if the wiring is for GPIO and the device is not. */
bool request_for_wiring(const struct wiring *wiring, bool for_keys, struct port_request *request,
                        struct error *error);
