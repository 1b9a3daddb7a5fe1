/* The chip on a backpack or a controller with I2C of its own, byte by byte, and whoever else is on
 * its bus. */
#include "mock/model.h"

void expander_power_on(struct mock *mock)
{
    struct expander_chip *chip = &mock->backpack;
    *chip = (struct expander_chip){chip->kind,   chip->address,
                                   .port = 0xff, .registers = {{[IODIR] = 0xff}, {[IODIR] = 0xff}},
                                   .scl = true,  .sda = true};
    mock->i2c_lcd = (struct i2c_lcd){0};
    light_driver_power_on(&mock->light);
}

static unsigned both_ports(const struct expander_chip *chip, enum mcp_register reg)
{
    return chip->registers[0][reg] | (unsigned)chip->registers[1][reg] << 8;
}

struct drive expander_pins(const struct mock *mock)
{
    const struct expander_chip *chip = &mock->backpack;
    const unsigned outputs = (uint16_t)~both_ports(chip, IODIR);
    /* A PCF8574 only ever pulls down; its high is a weak current source. */
    if (chip->kind == MOCK_PCF8574)
        return (struct drive){(uint8_t)~chip->port, 0};
    return (struct drive){outputs & ~both_ports(chip, OLAT), outputs & both_ports(chip, OLAT)};
}

bool expander_start(struct mock *mock, uint8_t address, bool read)
{
    struct expander_chip *chip = &mock->backpack;
    const uint8_t *neighbours = mock->faults.neighbours;
    const bool neighbour = address && memchr(neighbours, address, sizeof mock->faults.neighbours);
    effect_of_message(mock, address);
    chip->pointed = false;
    const bool light = address && address == mock->light.address;
    chip->called = address;
    mock->light.count = 0;
    if (read && (light || (address == chip->address && chip->kind == MOCK_OWN_I2C))) {
        run_violate(mock, VIOLATION_NEIGHBOUR, "the chip at 0x%02x was read, which can hang it",
                    address);
        mock->i2c_lcd.hung = true;
    }
    /* On an FTDI chip's own bus, a program may address a neighbour to ask who is there. On a shared
     * bus it may not. */
    if (neighbour && (read || !has_i2c_pins(mock)))
        run_violate(mock, VIOLATION_NEIGHBOUR, "the chip at 0x%02x was addressed", address);
    return !mock->i2c_lcd.hung && (address == chip->address || neighbour || light);
}

/* Whether the byte is acknowledged. A light chip does not acknowledge the byte that resets it. */
bool expander_acknowledges(const struct mock *mock, uint8_t byte)
{
    return mock->backpack.called != mock->light.address || !light_driver_resets(&mock->light, byte);
}

/* A control byte says whether the next byte is data or an instruction. Unless its Co bit is set,
 * that holds for the rest of the message. */
static void write_to_controller(struct mock *mock, uint8_t byte)
{
    enum { CO = 0x80, RS = 0x40 };
    struct expander_chip *chip = &mock->backpack;
    if (chip->pointed)
        lcd_pins_take_byte(mock, mock->i2c_lcd.control & RS, byte);
    else
        mock->i2c_lcd.control = byte;
    chip->pointed = !chip->pointed || !(mock->i2c_lcd.control & CO);
}

static unsigned wired_pins(const struct mock *mock)
{
    unsigned pins = 0;
    for (size_t line = 0; line < MOCK_LINES; line++)
        pins |= mock->shape.pin[line] != MOCK_UNWIRED ? 1u << mock->shape.pin[line] : 0;
    return pins;
}

void expander_write(struct mock *mock, uint8_t byte)
{
    struct expander_chip *chip = &mock->backpack;
    if (chip->called == mock->light.address) {
        light_driver_write(mock, byte);
        return;
    }
    if (chip->called != chip->address) {
        run_violate(mock, VIOLATION_NEIGHBOUR, "the chip at 0x%02x was written to", chip->called);
        return;
    }
    if (chip->kind == MOCK_OWN_I2C) {
        write_to_controller(mock, byte);
        return;
    }
    if (chip->kind == MOCK_PCF8574)
        chip->port = byte;
    else if (!chip->pointed)
        chip->pointer = byte;
    else
        mcp230xx_write(chip, byte);
    mock->run.count[MOCK_PORT_BYTES] += chip->kind == MOCK_PCF8574 || chip->pointed;
    chip->pointed = true;
}

uint8_t expander_read(struct mock *mock)
{
    struct expander_chip *chip = &mock->backpack;
    if (chip->called != chip->address)
        return 0xff;
    const unsigned pins =
        (board_sample_lines(mock, 0, true) | board_sample_lines(mock, 1, true) << 8) &
        ~(expander_pins(mock).low & ~wired_pins(mock)) &
        ~(unsigned)keys_low_pins(mock,
                                 chip->kind == MOCK_PCF8574 ? UINT8_MAX : both_ports(chip, GPPU));
    return chip->kind == MOCK_PCF8574 ? (uint8_t)pins : mcp230xx_read(chip, pins);
}
