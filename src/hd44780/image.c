#include "hd44780/image.h"

void image_forget_registers(struct image *image)
{
    image->function = image->entry = image->control = image->address = image->beyond = 0;
    image->shift = SHIFT_UNKNOWN;
}

void image_forget(struct image *image)
{
    for (unsigned address = HD_CGRAM; address <= UINT8_MAX; address++)
        *image_cell(image, (uint8_t)address) = IMAGE_UNKNOWN;
    image_forget_registers(image);
}

uint16_t *image_cell(struct image *image, uint8_t address)
{
    return address & HD_DDRAM ? &image->ddram[address % HD_DDRAM_SPAN]
                              : &image->cgram[address % HD_CGRAM_SIZE];
}

uint16_t image_value(const struct image *image, uint8_t address)
{
    return address & HD_DDRAM ? image->ddram[address % HD_DDRAM_SPAN]
                              : image->cgram[address % HD_CGRAM_SIZE];
}

static bool two_lines(const struct image *image)
{
    return image->function & HD_FUNCTION_2LINES;
}

bool image_has(const struct image *image, uint8_t address)
{
    if (!(address & HD_DDRAM))
        return address & HD_CGRAM;
    return two_lines(image) ? address % HD_LINE_2 < HD_CELLS / 2
                            : address % HD_DDRAM_SPAN < HD_CELLS;
}

uint8_t image_status(const struct image *image)
{
    return address_offset(image->address);
}

uint8_t image_status_mask(const struct image *image)
{
    if (!image_has(image, image->address))
        return HD_BUSY;
    return image->address & HD_DDRAM ? 0xff : HD_BUSY | (HD_CGRAM_SIZE - 1);
}

unsigned image_shown_slots(const struct image *image)
{
    unsigned slots = 0;
    for (unsigned at = 0; at < HD_DDRAM_SPAN; at++)
        if (hd_code_is_slot(image->ddram[at]))
            slots |= 1u << image->ddram[at] % HD_SLOTS;
    return slots;
}

unsigned image_shift(const struct image *image)
{
    return image->shift == SHIFT_UNKNOWN ? 0 : image->shift;
}

unsigned image_shift_period(const struct image *image)
{
    return two_lines(image) ? HD_CELLS / 2 : HD_CELLS;
}

static void step_address(struct image *image, bool up)
{
    /* The sheets do not say where the counter goes from an address that does not exist. */
    if (!image_has(image, image->address)) {
        image->address = 0;
        return;
    }
    const uint8_t ram = image->address & HD_DDRAM ? HD_DDRAM : HD_CGRAM;
    do
        image->address = ram | (uint8_t)((image->address + (up ? 1 : -1)) & (ram - 1));
    while (!image_has(image, image->address));
}

static void step_shift(struct image *image, bool left)
{
    if (image->shift != SHIFT_UNKNOWN)
        image->shift = (uint8_t)((image->shift + (left ? 1 : HD_CELLS - 1)) % HD_CELLS);
}

void image_command(struct image *image, uint8_t command)
{
    if (command >= HD_CGRAM || hd_is_long(command))
        image->beyond = 0;
    if (command >= HD_CGRAM) {
        image->address = command;
    } else if (command >= HD_FUNCTION) {
        image->function = command & (uint8_t) ~(HD_FUNCTION_8BIT | 0x03);
    } else if (command >= (HD_SHIFT | HD_SHIFT_DISPLAY)) {
        step_shift(image, !(command & HD_SHIFT_RIGHT));
    } else if (command >= HD_SHIFT) {
        step_address(image, command & HD_SHIFT_RIGHT);
    } else if (command >= HD_CONTROL) {
        image->control = command;
    } else if (command >= HD_ENTRY) {
        image->entry = command;
    } else if (command) {
        image->address = HD_DDRAM;
        image->shift = 0;
    }
    if (command != HD_CLEAR)
        return;
    for (unsigned i = 0; i < HD_DDRAM_SPAN; i++)
        image->ddram[i] = ' ';
    if (image->entry)
        image->entry |= HD_ENTRY_INCREMENT;
}

void image_read(struct image *image)
{
    const bool up = image->entry & HD_ENTRY_INCREMENT;
    const uint8_t next = (uint8_t)(image_status(image) + 1);
    step_address(image, up);
    image->beyond = up && image->address && image_status(image) != next ? next : 0;
}

void image_write(struct image *image, uint8_t value)
{
    if (image->address)
        *image_cell(image, image->address) = value;
    if ((image->entry & HD_ENTRY_SHIFT) && (image->address & HD_DDRAM))
        step_shift(image, image->entry & HD_ENTRY_INCREMENT);
    image_read(image);
}

void image_select_slots(struct address_set *set, unsigned slots)
{
    for (unsigned at = 0; at < HD_CGRAM_SIZE; at++)
        set->has[HD_CGRAM | at] |= slots >> at / HD_GLYPH_ROWS & 1;
}

void image_select_known_slots(struct address_set *set, const struct image *image)
{
    for (unsigned at = 0; at < HD_CGRAM_SIZE; at++)
        set->has[HD_CGRAM | at] |= image->cgram[at] != IMAGE_UNKNOWN;
}
