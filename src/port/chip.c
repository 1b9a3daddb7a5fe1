#include "port/chip.h"

/* An FT232H or FT2232H puts out 5 bytes a second for each baud. */
#define H_SERIES                                                                                   \
    .mpsse = true, .fifo_bytes = 1024, .bytes_per_baud = 5, .fastest_byte_ns = 500,                \
    .slowest_byte_ns = 2500, .level_ns = 1000

const struct chip chip_ft232h = {.name = "FT232H", .open_drain = true, .channels = 1, H_SERIES};
const struct chip chip_ft2232h = {.name = "FT2232H", .channels = 2, H_SERIES};

/* Users report 8 to 32 bytes a second for each baud, and uneven pulses. So each state of the pins
 * is sent as at least two bytes. */
const struct chip chip_ft232r = {.name = "FT232R/FT245R",
                                 .channels = 1,
                                 .fifo_bytes = 128,
                                 .bytes_per_baud = 32,
                                 .fastest_byte_ns = 7812,
                                 .slowest_byte_ns = 7812,
                                 .level_ns = 2 * 7812};
