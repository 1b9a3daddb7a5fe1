#include "hd44780/variant.h"

extern const struct link_ops strobed_link, i2c_link_aip31068, i2c_link_st7032;

/* The reset is the sheets' "initializing by instruction". Its first strobe may complete half a
 * byte, and so start Return Home. */
const struct variant variant_hd44780 = {
    .link = &strobed_link,
    .power_up_ns = 40 * MS,
    .ram_cells = 80,
    .reset = {{3, WAIT_FIRST}, {3, WAIT_SECOND}, {3, WAIT_SHORT}, {2, WAIT_SHORT}},
    .reset_steps = 4,
    .has_one_clock = true,
};

/*
 * A WS0010 has its own reset. After five nibbles of 0 it takes the next as a low half, so the 2 is
 * Return Home; straight from power-up, the 2 chooses four wires. The 8 ends any 0s that came
 * before. Working drivers wait 10 ms after 0x17, which turns its converter on.
 */
const struct variant variant_ws0010 = {
    .link = &strobed_link,
    .power_up_ns = 500 * MS,
    .ram_cells = 128,
    .reset = {{8}, {0}, {0}, {0}, {0}, {0}, {2, WAIT_LONG}},
    .reset_steps = 7,
    .reset_homes = true,
    .keeps_four_wires = true,
    .power_on = 0x17,
    .power_on_ns = 10 * MS,
    .is_oled = true,
    .changes_font_only_if_off = true,
    .fonts = {[ROM_A00] = {true, 0, ROM_A00},
              [ROM_CYRILLIC] = {true, 2, ROM_CYRILLIC},
              [ROM_WESTERN] = {true, 3, ROM_WESTERN_II}},
};

const struct variant variant_aip31068 = {
    .link = &i2c_link_aip31068, .has_own_i2c = true, .power_up_ns = 50 * MS, .ram_cells = 80};

const struct variant variant_st7032 = {.link = &i2c_link_st7032,
                                       .has_own_i2c = true,
                                       .has_contrast = true,
                                       /* For its voltage follower to settle. */
                                       .power_on_ns = 200 * MS,
                                       .power_up_ns = 40 * MS,
                                       .ram_cells = 80};
