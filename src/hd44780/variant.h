/* How a controller that speaks the HD44780's instructions differs from it. */
#pragma once

#include <stdbool.h>

#include "base/util.h"

enum rom { ROM_A00, ROM_A02, ROM_CYRILLIC, ROM_WESTERN, ROM_WESTERN_II, ROM_ST7032, ROM_COUNT };

/* --rom can name the ROMs before this one. The others come only with a module: the WS0010's second
 * Western font differs from the Western ROM in a few codes. */
#define ROM_CHOICES ROM_WESTERN_II

/* The waits of the sheets' "initializing by instruction". */
#define HD_RESET_FIRST_WAIT_NS (4100 * US)
#define HD_RESET_SECOND_WAIT_NS (100 * US)

enum reset_wait { WAIT_SHORT, WAIT_LONG, WAIT_FIRST, WAIT_SECOND };

struct reset_step {
    uint8_t nibble;
    enum reset_wait wait;
};

struct variant {
    const struct link_ops *link;
    bool has_own_i2c;
    bool has_contrast; /* its contrast is set by an instruction, in place of a V0 pin */
    uint64_t power_up_ns;
    uint8_t ram_cells; /* how many cells of DDRAM it has */
    /* The nibbles of its reset, which leave it on four wires and waiting for the first half of a
     * byte. */
    struct reset_step reset[8];
    size_t reset_steps;
    bool reset_homes;
    bool keeps_four_wires; /* once it is on four, only a power cut brings it back to eight */
    /* `power_on` is the instruction that turns its voltage converter on; 0 if it has none, or if
     * its link sends that itself. `power_on_ns` is the wait afterwards. */
    uint8_t power_on;
    uint64_t power_on_ns;
    bool has_one_clock; /* so the measured time of one instruction tells that of the others */
    bool is_oled;       /* so it has no V0 pin and no backlight */
    bool changes_font_only_if_off; /* a reset must turn the display off to choose a font */
    /* The fonts that the two low bits of Function Set choose, by the ROM that each resembles. */
    struct {
        bool present;
        uint8_t bits;
        enum rom rom;
    } fonts[ROM_CHOICES];
};

static inline bool variant_has_fonts(const struct variant *variant)
{
    for (size_t i = 0; i < COUNT(variant->fonts); i++)
        if (variant->fonts[i].present)
            return true;
    return false;
}

/* Whether this instruction is the variant's own for mode and power, which looks like a shift with
 * the two low bits set. */
static inline bool variant_sets_power(const struct variant *variant, uint8_t instruction)
{
    return variant->power_on && (instruction & 0xf3) == (variant->power_on & 0xf3);
}

extern const struct variant variant_hd44780, variant_ws0010, variant_aip31068, variant_st7032;
