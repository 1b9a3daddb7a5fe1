/* The chip on a backpack, byte by byte: a PCF8574 or an MCP23008. And whoever else is on its bus.
 */
#include "mock/model.h"

enum { IODIR, IPOL, IOCON = 5, INTF = 7, INTCAP, GPIO, OLAT };

#define POINTER_STAYS 0x20 /* SEQOP, in IOCON */

void expander_power_on(struct mock *mock)
{
    struct expander_chip *chip = &mock->backpack;
    *chip =
        (struct expander_chip){chip->kind,  chip->address, .port = 0xff, .registers[IODIR] = 0xff,
                               .scl = true, .sda = true};
}

struct drive expander_pins(const struct mock *mock)
{
    const struct expander_chip *chip = &mock->backpack;
    const unsigned outputs = (uint8_t)~chip->registers[IODIR];
    /* A PCF8574 only ever pulls down; its high is a weak current source. */
    if (chip->kind == MOCK_PCF8574)
        return (struct drive){(uint8_t)~chip->port, 0};
    return (struct drive){outputs & ~(unsigned)chip->registers[OLAT],
                          outputs & chip->registers[OLAT]};
}

bool expander_start(struct mock *mock, uint8_t address, bool read)
{
    struct expander_chip *chip = &mock->backpack;
    const bool neighbour = mock->faults.neighbour && address == mock->faults.neighbour;
    chip->pointed = false;
    chip->answering = address == chip->address;
    /* On a bus of its own, a program may ask who is there. */
    if (neighbour && (read || !has_i2c_pins(mock)))
        run_violate(mock, VIOLATION_NEIGHBOUR, "the chip at 0x%02x was addressed", address);
    return chip->answering || neighbour;
}

static unsigned wired_pins(const struct mock *mock)
{
    unsigned pins = 0;
    for (size_t line = 0; line < MOCK_LINES; line++)
        pins |= mock->shape.pin[line] < 8 ? 1u << mock->shape.pin[line] : 0;
    return pins;
}

static void step_pointer(struct expander_chip *chip)
{
    if (!(chip->registers[IOCON] & POINTER_STAYS))
        chip->pointer = chip->pointer == OLAT ? 0 : (uint8_t)(chip->pointer + 1);
}

void expander_write(struct mock *mock, uint8_t byte)
{
    struct expander_chip *chip = &mock->backpack;
    if (!chip->answering) {
        run_violate(mock, VIOLATION_NEIGHBOUR, "the chip at 0x%02x was written to",
                    mock->faults.neighbour);
    } else if (chip->kind == MOCK_PCF8574) {
        chip->port = byte;
    } else if (!chip->pointed) {
        chip->pointer = byte;
    } else {
        if (chip->pointer < INTF || chip->pointer == GPIO || chip->pointer == OLAT)
            chip->registers[chip->pointer == GPIO ? OLAT : chip->pointer] = byte;
        step_pointer(chip);
    }
    mock->run.count[MOCK_PORT_BYTES] += chip->kind == MOCK_PCF8574 || chip->pointed;
    chip->pointed = true;
}

uint8_t expander_read(struct mock *mock)
{
    struct expander_chip *chip = &mock->backpack;
    const uint8_t at = chip->pointer;
    if (!chip->answering)
        return 0xff;
    const uint8_t pins = (uint8_t)(board_sample_lines(mock, 0, true) &
                                   ~(expander_pins(mock).low & ~wired_pins(mock)));
    if (chip->kind == MOCK_PCF8574)
        return pins;
    step_pointer(chip);
    return at == GPIO                ? pins ^ chip->registers[IPOL]
           : at < MCP23008_REGISTERS ? chip->registers[at]
                                     : 0;
}
