#include "bus/i2c/expander.h"

static const struct expander chips[] = {
    [EXPANDER_PCF8574] = {.name = "PCF8574",
                          .usual = {0x27, 0x3f},
                          .possible = {0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27, 0x38, 0x39,
                                       0x3a, 0x3b, 0x3c, 0x3d, 0x3e, 0x3f},
                          .ports = 1,
                          .presets = {"i2c", "i2c-mjkdz"}},
    [EXPANDER_MCP23008] = {.name = "MCP23008",
                           .usual = {0x20},
                           .possible = {0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27},
                           .ports = 1,
                           .has_registers = true,
                           .presets = {"i2c-adafruit"}},
    [EXPANDER_MCP23017] = {.name = "MCP23017",
                           .usual = {0x20},
                           .possible = {0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27},
                           .ports = 2,
                           .has_registers = true,
                           .presets = {"i2c-plate"}},
};

const struct expander *expander_of(enum expander_kind kind)
{
    return &chips[kind];
}

static const char *article(enum expander_kind kind)
{
    return kind == EXPANDER_PCF8574 ? "a" : "an";
}

void expander_explain(const struct port *port, enum expander_kind found, enum expander_kind wanted,
                      struct error *error)
{
    const struct expander *chip = &chips[found];
    /* A Linux bus is not searched, so any address but a usual one has to be given. */
    const bool hidden = port->kind == PORT_I2C && !strchr((const char *)chip->usual, port->address);
    const struct advice placed = advice_change(port->wiring, "address=0x%02x", port->address);
    const char *bus = hidden ? placed.text : port->wiring;
    str_append(error->message, sizeof error->message, "%s %s, not %s %s; use --wiring %s",
               article(found), chip->name, article(wanted), chips[wanted].name,
               advice_board(bus, chip->presets[0]).text);
    if (chip->presets[1])
        str_append(error->message, sizeof error->message, " or %s",
                   advice_board(bus, chip->presets[1]).text);
    else
        str_append(error->message, sizeof error->message,
                   ", or add expander=%s to pins of your own", chip->name);
}

void expander_require(struct stream *stream, uint8_t address, enum expander_kind found,
                      enum expander_kind wanted)
{
    if (found == wanted || stream_failed(stream))
        return;
    error_set(&stream->error, ERROR_IO, "the chip at I2C address 0x%02x is ", address);
    expander_explain(stream->port, found, wanted, &stream->error);
}

/* Only the first read names a register. The chip's pointer then steps on by itself, unless IOCON's
 * SEQOP bit holds it. */
static void read_registers(struct i2c_master *master, uint8_t address, int first, uint8_t *values,
                           size_t count)
{
    for (size_t i = 0; i < count; i++)
        master->ops->read(master, i2c_target(address, i ? I2C_NO_REGISTER : first),
                          (struct sample){.raw = &values[i]});
    master->ops->flush(master);
}

/*
 * Tells an MCP23008 from an MCP23017 by 22 reads that began at register 0.
 *
 * An MCP23008's pointer either stays, or goes round its 11 registers, so the values repeat. An
 * MCP23017's pointer either goes through 22 registers, of which the 11th and 12th are both IOCON,
 * or goes to and fro between its two ports, so the values alternate. The sheet does not say what an
 * MCP23008 gives past its last register, so zeros there prove nothing.
 */
static enum expander_kind kind_by_pointer(const uint8_t values[2 * MCP_REGISTER_COUNT], bool held,
                                          enum expander_kind assumed)
{
    const uint8_t *beyond = values + MCP_REGISTER_COUNT;
    bool repeats = true;
    bool alternates = true;
    bool any_beyond = false;
    for (size_t i = 0; i < MCP_REGISTER_COUNT; i++) {
        /* The interrupt flags and the pins may change while they are read. */
        repeats &= (i > MCP_GPPU && i <= MCP_GPIO) || values[i] == beyond[i];
        alternates &= values[i] == values[i + 2];
        any_beyond |= beyond[i];
    }
    if (alternates && values[0] == values[1])
        return held ? EXPANDER_MCP23008 : values[0] ? EXPANDER_MCP23017 : assumed;
    if (alternates)
        return EXPANDER_MCP23017;
    if (repeats || beyond[-1] != beyond[0])
        return EXPANDER_MCP23008;
    return any_beyond || values[1] == UINT8_MAX || assumed == EXPANDER_MCP23017 ? EXPANDER_MCP23017
                                                                                : EXPANDER_MCP23008;
}

enum expander_kind expander_read_kind(struct i2c_master *master, uint8_t address,
                                      enum expander_kind assumed)
{
    uint8_t values[2 * MCP_REGISTER_COUNT] = {0};
    read_registers(master, address, MCP_IOCON, values, 2);
    const uint8_t settings = values[0];
    if (settings == MCP_POINTER_STAYS && values[1] == MCP_POINTER_STAYS)
        return EXPANDER_MCP23008;
    /* A PCF8574 has no registers, and so gives back the register number that it was sent. An
     * MCP23008's IOCON cannot have that value, since its bit 0 is never set. Nor is its BANK
     * bit. */
    if (settings == MCP_IOCON && values[1] == MCP_IOCON)
        return EXPANDER_PCF8574;
    if (settings & MCP_PORTS_APART)
        return EXPANDER_MCP23017;
    read_registers(master, address, MCP_IODIR, values, COUNT(values));
    return kind_by_pointer(values, settings & MCP_POINTER_STAYS, assumed);
}
