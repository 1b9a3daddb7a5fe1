/*
 * The process's one libftdi context. Making one lists every USB device, which takes far more system
 * calls than a frame does, so it is kept from one turn at the adapter to the next.
 */
#pragma once

#include <ftdi.h>

#include "base/error.h"

/* Returns the context, with no adapter open, or NULL if libusb cannot start. The caller does not
 * free it. */
struct ftdi_context *usb_context(struct error *error);

/* Whether there is a context from an earlier call. That one may not know of a replug since. */
bool usb_context_is_kept(void);

/* Frees the context, so that the next call makes a new one. Call it after a failure, with the
 * adapter closed. */
void usb_context_drop(void);
