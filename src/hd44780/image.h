/* What one controller holds, or should hold. Most of it cannot be read back. */
#ifndef LCDCTL_HD44780_IMAGE_H
#define LCDCTL_HD44780_IMAGE_H

#include "hd44780/geometry.h"
#include "hd44780/instruction.h"

#define IMAGE_UNKNOWN 0x100
#define SHIFT_UNKNOWN 0xff

/* RAM cells may be IMAGE_UNKNOWN. A register is the instruction that sets it, or 0 if unknown. */
struct image {
    uint16_t ddram[HD_DDRAM_SPAN];
    uint16_t cgram[HD_CGRAM_SIZE];
    uint8_t function; /* without the interface width, which the wiring decides */
    uint8_t entry;
    uint8_t control;
    uint8_t address;
    uint8_t
        beyond; /* if the counter has just wrapped: where a clone might have let it run; else 0 */
    uint8_t shift; /* steps to the left, below 80 */
};

void image_forget(struct image *image);
void image_forget_registers(struct image *image);

/* Follow what an instruction does. */
void image_command(struct image *image, uint8_t command);
void image_write(struct image *image, uint8_t value);
void image_read(struct image *image);

/* The RAM cell that an address instruction selects. */
uint16_t *image_cell(struct image *image, uint8_t address);
uint16_t image_value(const struct image *image, uint8_t address);

/* Whether the address instruction selects a cell that exists in the present line mode. */
bool image_has(const struct image *image, uint8_t address);

/* What a status read gives once the controller is idle. */
uint8_t image_status(const struct image *image);

/* The bits of it that the sheets promise. In CGRAM, bit 6 is not among them. */
uint8_t image_status_mask(const struct image *image);

/* A bit for each slot that some DDRAM cell refers to. */
unsigned image_shown_slots(const struct image *image);

/* The shift, or 0 if it is unknown. */
unsigned image_shift(const struct image *image);

/* How many steps of shift bring the display back to where it was. */
unsigned image_shift_period(const struct image *image);

static inline uint8_t address_offset(uint8_t address)
{
    return address & HD_DDRAM ? address % HD_DDRAM_SPAN : address % HD_CGRAM_SIZE;
}

static inline uint8_t ddram_address(unsigned offset)
{
    return (uint8_t)(HD_DDRAM | offset);
}

static inline uint8_t cgram_address(unsigned slot, unsigned row)
{
    return (uint8_t)(HD_CGRAM | (slot * HD_GLYPH_ROWS + row));
}

/* A set of RAM cells, indexed by their address instructions. */
struct address_set {
    bool has[256];
};

/* `slots` has a bit for each. */
void image_select_slots(struct address_set *set, unsigned slots);

/* Adds the CGRAM cells whose content is known. */
void image_select_known_slots(struct address_set *set, const struct image *image);

#endif
