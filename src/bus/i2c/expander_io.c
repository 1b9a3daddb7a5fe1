/*
 * An MCP23017 is driven with IOCON's BANK bit set, which lays each port's registers out as an
 * MCP23008's are. With BANK clear, its pointer goes to and fro between the two ports, so a stream
 * of states for one port would need twice the bytes.
 */
#include "bus/i2c/expander_io.h"

#define SECOND_PORT 0x10 /* where port B's registers begin, with BANK set */

static bool uses_port(const struct expander_io *io, pin_set pins, unsigned port)
{
    return port < expander_of(io->kind)->ports && (pins >> 8 * port & UINT8_MAX);
}

static struct i2c_target target_of(const struct expander_io *io, enum expander_register reg,
                                   unsigned port)
{
    const struct expander *chip = expander_of(io->kind);
    const unsigned place = io->ports_apart ? reg + SECOND_PORT * port : reg * chip->ports + port;
    return i2c_target(io->address, chip->has_registers ? (int)place : I2C_NO_REGISTER);
}

static void send(struct expander_io *io, enum expander_register reg, unsigned port, pin_set value)
{
    const struct i2c_target target = target_of(io, reg, port);
    io->master->ops->write(io->master, target, (uint8_t)(value >> 8 * port));
    io->pointer = reg == MCP_GPIO ? target.reg : I2C_NO_REGISTER;
}

static void fetch(struct expander_io *io, enum expander_register reg, pin_set pins,
                  struct sample sample)
{
    for (unsigned port = 0; port < 2; port++) {
        struct i2c_target target = target_of(io, reg, port);
        if (!uses_port(io, pins, port))
            continue;
        if (reg == MCP_GPIO && target.reg == io->pointer)
            target.reg = I2C_NO_REGISTER;
        else
            io->pointer = I2C_NO_REGISTER;
        sample.first_pin = 8 * port;
        io->master->ops->read(io->master, target, sample);
    }
}

static pin_set fetch_now(struct expander_io *io, enum expander_register reg, pin_set pins)
{
    pin_set value = 0;
    fetch(io, reg, pins, (struct sample){.pins = &value});
    io->master->ops->flush(io->master);
    return value;
}

static void change(struct expander_io *io, enum expander_register reg, pin_set *present,
                   pin_set pins, pin_set value)
{
    const pin_set changed = (*present ^ value) & pins;
    *present ^= changed;
    for (unsigned port = 0; port < 2; port++) {
        if (uses_port(io, changed, port)) {
            send(io, reg, port, *present);
            io->last_port = port;
        }
    }
}

bool expander_io_is_set_up(struct expander_io *io, pin_set pins)
{
    return !expander_of(io->kind)->has_registers || !(~fetch_now(io, MCP_GPPU, pins) & pins);
}

/* Clears BANK, whether or not it is set. If it is clear already, the write goes to port B's
 * GPINTEN, and only turns off interrupts that nothing uses. */
static void join_ports(struct expander_io *io)
{
    io->ports_apart = true;
    send(io, MCP_IOCON, 0, 0);
    io->ports_apart = false;
}

static void part_ports(struct expander_io *io, bool known)
{
    const uint8_t settings = MCP_PORTS_APART | MCP_POINTER_STAYS;
    if (!known)
        join_ports(io);
    send(io, MCP_IOCON, 0, settings);
    io->ports_apart = true;
    if (!known && fetch_now(io, MCP_IOCON, 1) != settings)
        expander_require(io->master->stream, io->address, EXPANDER_MCP23008, io->kind);
}

void expander_io_set_up(struct expander_io *io, pin_set pins, bool known)
{
    pin_set inverted = 0;
    pin_set pulled = 0;
    if (!expander_of(io->kind)->has_registers)
        return;
    if (!known)
        expander_require(io->master->stream, io->address,
                         expander_read_kind(io->master, io->address, io->kind), io->kind);
    if (io->kind == EXPANDER_MCP23017)
        part_ports(io, known);
    else
        send(io, MCP_IOCON, 0, MCP_POINTER_STAYS);
    io->latch = io->inputs = 0;
    fetch(io, MCP_IPOL, pins, (struct sample){.pins = &inverted});
    fetch(io, MCP_GPPU, known ? 0 : pins, (struct sample){.pins = &pulled});
    fetch(io, MCP_IODIR, pins, (struct sample){.pins = &io->inputs});
    fetch(io, MCP_OLAT, pins, (struct sample){.pins = &io->latch});
    io->master->ops->flush(io->master);
    change(io, MCP_IPOL, &inverted, pins, 0);
    change(io, MCP_GPPU, &pulled, known ? 0 : pins, pins);
}

void expander_io_leave(struct expander_io *io)
{
    if (!io->ports_apart)
        return;
    join_ports(io);
    io->master->ops->flush(io->master);
}

void expander_io_write(struct expander_io *io, pin_set pins, pin_set high)
{
    change(io, MCP_GPIO, &io->latch, pins, high);
}

void expander_io_direct(struct expander_io *io, pin_set pins, pin_set inputs)
{
    if (expander_of(io->kind)->has_registers)
        change(io, MCP_IODIR, &io->inputs, pins, inputs);
}

void expander_io_repeat(struct expander_io *io)
{
    send(io, MCP_GPIO, io->last_port, io->latch);
}

void expander_io_read(struct expander_io *io, pin_set pins, struct sample sample)
{
    fetch(io, MCP_GPIO, pins, sample);
}
