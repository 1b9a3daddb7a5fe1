/*
 * The process's one libftdi context. Making one lists every USB device, which takes far more system
 * calls than a frame does, so it is kept from one turn at the adapter to the next.
 */
#pragma once

#include <ftdi.h>

#include "base/error.h"

/* Gives it with no adapter open, or NULL if libusb cannot start. The caller does not free it. */
struct ftdi_context *usb_context(struct error *error);

/* Whether an earlier call has made one, which may not know of a replug since. */
bool usb_context_is_kept(void);

/* After a failure, and with the adapter closed: the next call makes a new one. */
void usb_context_drop(void);
