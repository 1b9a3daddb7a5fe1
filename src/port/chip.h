/* The FTDI chips that lcdctl can drive. */
#pragma once

#include "base/error.h"

struct chip {
    const char *name;
    bool mpsse;
    bool open_drain;
    unsigned channels;
    size_t fifo_bytes; /* that every member of the family has, each way */
    /* In bitbang mode: */
    unsigned bytes_per_baud; /* the fastest on record */
    uint64_t fastest_byte_ns;
    uint64_t slowest_byte_ns;
    uint64_t level_ns; /* the least that one state of the pins must last */
};

extern const struct chip chip_ft232h, chip_ft2232h, chip_ft232r;
