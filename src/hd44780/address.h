/* A place in one of a controller's two RAMs. */
#pragma once

#include "hd44780/instruction.h"

/* An address is kept as the instruction that selects it: CGRAM is 0x40-0x7f, and DDRAM
 * 0x80-0xff. */
typedef uint8_t hd_address;

#define ADDRESS_UNKNOWN ((hd_address)0)

static inline bool address_is_ddram(hd_address address)
{
    return address & HD_DDRAM;
}

static inline uint8_t address_offset(hd_address address)
{
    return address_is_ddram(address) ? address % HD_DDRAM_SPAN : address % HD_CGRAM_SIZE;
}

static inline hd_address ddram_address(unsigned offset)
{
    return (hd_address)(HD_DDRAM | offset);
}

static inline hd_address cgram_address(unsigned slot, unsigned row)
{
    return (hd_address)(HD_CGRAM | (slot * HD_GLYPH_ROWS + row));
}

struct address_set {
    bool has[256];
};
