/* An I2C master over a port that carries whole messages, at a clock that is not known. */
#include <errno.h>

#include "bus/i2c.h"
#include "port/i2c_port.h"

/* Nine bits at 400 kHz. At a slower clock every wait that is made of bytes is longer. */
#define BYTE_NS 22500

/* A CP2112 takes 61 bytes. Other chips get their turn between messages. */
#define LONGEST_MESSAGE 60

struct master {
    struct i2c_master master;
    struct i2c_target target;
    uint8_t waiting[LONGEST_MESSAGE];
    size_t count;
    size_t longest;
};

static void report(struct bus *bus, uint8_t address, int number)
{
    if (number)
        i2c_port_explain(bus->port, address, number, &bus->error);
}

/* An adapter that refuses a length has sent nothing, so a shorter one is tried. */
static void flush(struct i2c_master *master)
{
    struct master *self = (struct master *)master;
    struct bus *bus = master->bus;
    const size_t head = self->target.reg != I2C_NO_REGISTER;
    for (size_t sent = 0; sent < self->count && !bus_failed(bus);) {
        uint8_t message[LONGEST_MESSAGE] = {(uint8_t)self->target.reg};
        const size_t count = min_size(self->count - sent, self->longest - head);
        memcpy(message + head, self->waiting + sent, count);
        const int number =
            bus->port->ops->message(bus->port, self->target.address, false, message, head + count);
        if (number == EOPNOTSUPP && count > 1) {
            self->longest = head + (count + 1) / 2;
            continue;
        }
        report(bus, self->target.address, number);
        sent += count;
    }
    self->count = 0;
    master->writing = false;
}

static void begin(struct i2c_master *master, enum bus_entry entry)
{
    (void)entry;
    *(struct master *)master =
        (struct master){{master->ops, master->bus, BYTE_NS, false}, .longest = LONGEST_MESSAGE};
}

static void write_byte(struct i2c_master *master, struct i2c_target target, uint8_t byte)
{
    struct master *self = (struct master *)master;
    if (self->count + 1 == LONGEST_MESSAGE || self->target.reg != target.reg)
        flush(master);
    self->longest = max_u64(self->longest, target.reg == I2C_NO_REGISTER ? 1 : 2);
    self->target = target;
    self->waiting[self->count++] = byte;
    /* A message begins with the address. */
    master->bus->now_ns += (master->writing ? 1 : 2) * (uint64_t)BYTE_NS;
    master->writing = true;
}

static void read_byte(struct i2c_master *master, struct i2c_target target, bool optional,
                      struct sample sample)
{
    struct bus *bus = master->bus;
    uint8_t byte = 0xff;
    if (target.reg != I2C_NO_REGISTER)
        write_byte(master, (struct i2c_target){target.address, I2C_NO_REGISTER},
                   (uint8_t)target.reg);
    flush(master);
    const int number =
        bus_failed(bus) ? 0 : bus->port->ops->message(bus->port, target.address, true, &byte, 1);
    report(bus, target.address, optional ? 0 : number);
    bus->sample_ns = bus->now_ns + BYTE_NS;
    bus->now_ns = bus->sample_ns + BYTE_NS;
    bus_deliver(bus, &sample, byte, 0xff);
}

static void idle(struct i2c_master *master, uint64_t until_ns)
{
    struct bus *bus = master->bus;
    flush(master);
    if (bus->now_ns < until_ns && !bus_failed(bus))
        bus->port->ops->sleep(bus->port, until_ns - bus->now_ns);
    bus->now_ns = max_u64(bus->now_ns, until_ns);
}

const struct i2c_master_ops i2c_linux = {
    .size = sizeof(struct master),
    .begin = begin,
    .write = write_byte,
    .read = read_byte,
    .idle = idle,
    .flush = flush,
};
