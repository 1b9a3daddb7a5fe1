/* An image is a copy of what one controller holds, or should hold: its RAMs and its registers. The
 * driver keeps it because most of that cannot be read back. */
#pragma once

#include "base/codec.h"
#include "hd44780/address.h"
#include "hd44780/geometry.h"

#define IMAGE_UNKNOWN 0x100 /* the value of a cell of RAM that is not known */
#define REGISTER_UNKNOWN 0
#define SHIFT_UNKNOWN 0xff

/* A register is kept as the instruction that sets it. Only this layer sets the fields. */
struct image {
    uint16_t ddram[HD_DDRAM_SPAN];
    uint16_t cgram[HD_CGRAM_SIZE];
    uint8_t function; /* without the interface width, which the wiring decides */
    uint8_t entry;
    uint8_t control;
    hd_address address;
    /* If the counter has just wrapped round, the next address, which some controllers go to
     * instead; else 0. */
    uint8_t beyond;
    uint8_t shift; /* how many steps the display has moved left; less than `cells` */
    uint8_t cells; /* how many cells of DDRAM the controller has */
};

enum image_part {
    IMAGE_RAM = 1,
    IMAGE_SETTINGS = 2, /* entry mode and display control */
    IMAGE_ADDRESS = 4,
    IMAGE_SHIFT = 8,
    IMAGE_REGISTERS = IMAGE_SETTINGS | IMAGE_ADDRESS | IMAGE_SHIFT,
};

/* Starts an image in which nothing is known. */
void image_init(struct image *image, const struct geometry *geometry);
void image_forget(struct image *image, unsigned parts);

void image_set(struct image *image, hd_address address, uint16_t value);
void image_change_ram(struct image *image, uint8_t cells);
void image_set_shift(struct image *image, unsigned steps_left);

/* Reads or writes the registers as fields of the state file. */
void image_code_registers(struct codec *codec, struct image *image);

/* These change the image as an instruction, a write of data or a read of data changes the
 * controller. */
void image_command(struct image *image, uint8_t command);
void image_write(struct image *image, uint8_t value);
void image_read(struct image *image);

uint16_t image_value(const struct image *image, hd_address address);

/* Whether the cell exists in the present line mode. */
bool image_has(const struct image *image, hd_address address);

/* What a status read gives once the controller is idle. */
uint8_t image_status(const struct image *image);

/* The bits of that status which the sheets promise. In CGRAM, bit 6 is not among them. */
uint8_t image_status_mask(const struct image *image);

/* A bit for each slot that some DDRAM cell refers to. */
unsigned image_shown_slots(const struct image *image);

/* The shift, or 0 if it is unknown. */
unsigned image_shift(const struct image *image);

/* How many steps of shift bring the display back to where it was. */
unsigned image_shift_period(const struct image *image);

/* Adds the CGRAM cells of these slots to the set. `slots` has a bit for each slot. */
void image_select_slots(struct address_set *set, unsigned slots);

/* Adds the CGRAM cells whose content is known. */
void image_select_known_slots(struct address_set *set, const struct image *image);
