/* An I2C master: it queues messages on a stream, and keeps that stream's clock. */
#pragma once

#include "bus/stream.h"
#include "port/i2c_port.h"

#define I2C_NO_REGISTER (-1)

struct i2c_target {
    uint8_t address;
    int reg;       /* the byte that each message must begin with, or I2C_NO_REGISTER */
    bool optional; /* a chip that does not answer is no error, and reads as all ones */
};

static inline struct i2c_target i2c_target(uint8_t address, int reg)
{
    return (struct i2c_target){address, reg, false};
}

static inline bool i2c_same_target(struct i2c_target a, struct i2c_target b)
{
    return a.address == b.address && a.reg == b.reg && a.optional == b.optional;
}

struct i2c_master {
    const struct i2c_master_ops *ops;
    struct stream *stream;
    uint32_t clock_hz; /* from clock= in the wiring; or 0 */
    uint64_t byte_ns;  /* the least that a byte and its acknowledge take */
    bool writing;      /* a message is open */
};

struct i2c_master_ops {
    size_t size;
    void (*begin)(struct i2c_master *master, enum bus_trust trust);
    /* Queues one byte. It joins the open message, if that is to the same target. */
    void (*write)(struct i2c_master *master, struct i2c_target target, uint8_t byte);
    void (*read)(struct i2c_master *master, struct i2c_target target, struct sample sample);
    /* Finds out which of these addresses answer, and flushes. That changes nothing in a chip,
     * except that on a Linux bus a PCF8574 would set all its pins low. */
    void (*probe)(struct i2c_master *master, const uint8_t *addresses, size_t count, bool *answers);
    /* Ends the open message, and waits until this time on the stream's clock. */
    void (*idle)(struct i2c_master *master, uint64_t until_ns);
    void (*flush)(struct i2c_master *master);
};

extern const struct i2c_master_ops i2c_mpsse, i2c_linux;

/* Makes the master that suits the stream's port. It fails the stream if an FTDI chip has no MPSSE.
 * Free the result with free(). */
struct i2c_master *i2c_new(struct stream *stream, uint32_t clock_hz);

#define I2C_MPSSE_ADVICE                                                                           \
    "check the backpack's power, SCL on D0, and SDA on both D1 and D2; " I2C_OTHER_BOARDS
