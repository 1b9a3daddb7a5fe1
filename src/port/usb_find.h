/* Picks one attached adapter. */
#pragma once

#include <ftdi.h>
#include <libusb.h>

#include "port/port.h"

struct usb_match {
    libusb_device *device; /* referenced */
    struct libusb_device_descriptor descriptor;
    unsigned twins_before; /* earlier adapters of the same kind that have no serial number */
    bool serial_read;
    struct adapter adapter;
};

struct ftdi_context *usb_context(struct error *error);

bool usb_find(struct ftdi_context *ftdi, const struct device *wanted, struct usb_match *match,
              struct error *error);

/* Works on an open adapter, and on a closed one if permissions allow. */
void usb_read_serial(struct ftdi_context *ftdi, struct usb_match *match);
