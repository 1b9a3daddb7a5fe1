/* The FTDI chips that lcdctl can drive. */
#pragma once

#include "base/error.h"

struct chip {
    const char *name;
    bool mpsse;
    bool open_drain;
    unsigned channels;
    size_t fifo_bytes; /* the FIFO each way, in the smallest member of the family */
    /* In bitbang mode: */
    /* The chip clocks out up to this many bytes a second for each unit of its baud rate. */
    unsigned bytes_per_baud;
    uint64_t fastest_byte_ns;
    uint64_t slowest_byte_ns;
    uint64_t level_ns; /* the least that one state of the pins must last */
};

extern const struct chip chip_ft232h, chip_ft2232h, chip_ft232r;
