/* Which adapter the user means. */
#pragma once

#include "base/error.h"

#define FTDI_VENDOR 0x0403
#define FT232H_PRODUCT 0x6014

enum device_kind {
    DEVICE_ONLY_FT232H,
    DEVICE_BY_SERIAL, /* of any known adapter if `vendor` is 0 */
    DEVICE_BY_INDEX,
    DEVICE_BY_NODE,
    DEVICE_I2C,
    DEVICE_MOCK,
};

struct device {
    enum device_kind kind;
    unsigned vendor;
    unsigned product;
    unsigned index;
    unsigned bus;
    unsigned address;
    const char *spec; /* as given */
    const char *name; /* within `spec`: the serial number, or the mock's file if it has one */
};

/* `spec` must outlive `device`. */
bool device_parse(const char *spec, struct device *device, struct error *error);
