/* The registers of an MCP23008 or an MCP23017, and the pointer that steps through them. */
#include "mock/model.h"

/* Bits of IOCON. */
enum { BANK = 0x80, SEQOP = 0x20, MCP23008_BITS = 0x3e, MCP23017_BITS = 0xfe };

struct place {
    unsigned port;
    unsigned reg; /* MCP_REGISTERS or more if there is none */
};

/* With BANK clear, the registers of an MCP23017's two ports alternate. */
static bool is_paired(const struct expander_chip *chip)
{
    return chip->kind == MOCK_MCP23017 && !(chip->registers[0][IOCON] & BANK);
}

static struct place place_of(const struct expander_chip *chip)
{
    const unsigned at = chip->pointer;
    if (is_paired(chip))
        return (struct place){at % 2, at / 2};
    return chip->kind == MOCK_MCP23017 && at >> 4 == 1 ? (struct place){1, at % 16}
                                                       : (struct place){0, at};
}

static void step_pointer(struct expander_chip *chip)
{
    const struct place place = place_of(chip);
    const bool last_port = chip->kind == MOCK_MCP23008 || place.port;
    if (chip->registers[0][IOCON] & SEQOP)
        chip->pointer ^= is_paired(chip);
    else if (place.reg == OLAT && last_port)
        chip->pointer = 0;
    else
        chip->pointer = place.reg == OLAT && !is_paired(chip) ? 0x10 : (uint8_t)(chip->pointer + 1);
}

void mcp230xx_write(struct expander_chip *chip, uint8_t byte)
{
    const struct place at = place_of(chip);
    if (at.reg == IOCON)
        chip->registers[0][IOCON] = chip->registers[1][IOCON] =
            byte & (chip->kind == MOCK_MCP23008 ? MCP23008_BITS : MCP23017_BITS);
    else if (at.reg < INTF || at.reg == GPIO || at.reg == OLAT)
        chip->registers[at.port][at.reg == GPIO ? OLAT : at.reg] = byte;
    step_pointer(chip);
}

uint8_t mcp230xx_read(struct expander_chip *chip, unsigned pins)
{
    const struct place at = place_of(chip);
    const uint8_t *registers = chip->registers[at.port];
    step_pointer(chip);
    return at.reg == GPIO           ? (uint8_t)(pins >> 8 * at.port) ^ registers[IPOL]
           : at.reg < MCP_REGISTERS ? registers[at.reg]
                                    : 0;
}
