/* The backlight chips of displays with I2C of their own. Each is known by its address. */
#include "mock/model.h"

enum { PCA9633 = 0x62, PCA9633_LOW = 0x60, SGM31323 = 0x30, SN3193 = 0x6b };

static const char *const addresses[] = {"none", "0x62", "0x60", "0x30", "0x6b", "0x2d"};
const struct names light_driver_addresses = NAMES_OF(addresses);

/* Each starts dark. A PCA9633 is asleep, and an SN3193 is shut down. */
void light_driver_power_on(struct light_driver *chip)
{
    *chip = (struct light_driver){.address = chip->address};
    if (chip->address == PCA9633 || chip->address == PCA9633_LOW)
        chip->registers[0x00] = 0x11;
    if (chip->address == SN3193) {
        chip->registers[0x00] = 0x01;
        chip->registers[0x1d] = 0x07;
    }
}

bool light_driver_resets(const struct light_driver *chip, uint8_t byte)
{
    return chip->count == 1 && ((chip->address == SGM31323 && !chip->pointer && byte == 0x07) ||
                                (chip->address == SN3193 && chip->pointer == 0x2f));
}

void light_driver_write(struct mock *mock, uint8_t byte)
{
    struct light_driver *chip = &mock->light;
    if (light_driver_resets(chip, byte)) {
        light_driver_power_on(chip);
        chip->ready_ns = mock->now_ns + 200 * US;
        mock->run.count[MOCK_BACKLIGHT_CHANGES]++;
        return;
    }
    if (!chip->count++) {
        chip->pointer = byte;
        return;
    }
    const uint32_t before = light_driver_colour(chip);
    if (mock->now_ns < chip->ready_ns)
        run_violate(mock, VIOLATION_POWER_UP, "the light chip was still in its reset");
    if (chip->count > 2 || chip->pointer >= sizeof chip->registers)
        run_violate(mock, VIOLATION_INSTRUCTION, "a light chip takes one register a message");
    else
        chip->registers[chip->pointer] = byte;
    if (chip->pointer == 0x07)
        memcpy(chip->applied, chip->registers + 0x04, sizeof chip->applied);
    mock->run.count[MOCK_BACKLIGHT_CHANGES] += light_driver_colour(chip) != before;
}

/* `primary` is 0 for red, 1 for green and 2 for blue. */
static unsigned level_of(const struct light_driver *chip, unsigned primary)
{
    const uint8_t *registers = chip->registers;
    const unsigned from_blue = 2 - primary;
    switch (chip->address) {
    case PCA9633:
    case PCA9633_LOW: {
        const unsigned mode = registers[0x00] & 0x10 ? 0 : registers[0x08] >> 2 * from_blue & 3;
        return mode == 0 ? 0 : mode == 1 ? 0xff : registers[0x02 + from_blue];
    }
    case SGM31323: {
        /* A channel that is switched on still glows at its lowest level. */
        const uint64_t level = min_u64(registers[0x06 + primary], 0xbf) * 0xff / 0xbf;
        return registers[0x04] >> 2 * primary & 1 ? (unsigned)max_u64(level, 1) : 0;
    }
    case SN3193:
        return (registers[0x00] & 0x21) == 0x20 && (registers[0x1d] >> from_blue & 1)
                   ? chip->applied[from_blue]
                   : 0;
    default:
        return registers[0x01 + primary];
    }
}

uint32_t light_driver_colour(const struct light_driver *chip)
{
    return level_of(chip, 0) << 16 | level_of(chip, 1) << 8 | level_of(chip, 2);
}
