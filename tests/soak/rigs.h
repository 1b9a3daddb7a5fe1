/* The adapters, wirings and panels that the soak goes round. */
#pragma once

#include "base/str.h"

struct rig {
    const char *wiring;
    unsigned cols;
    unsigned rows;
    const char *mode;
    const char *module;
    const char *i2c_khz; /* on a Linux I2C bus, at this clock */
    const char *gpio;    /* on this kind of GPIO chip */
};

#define RIGS 34

extern const struct rig rigs[RIGS];

bool rig_is_write_only(const struct rig *rig);
