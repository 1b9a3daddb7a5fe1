/*
 * The two halves of a backpack's bus: a master that carries I2C messages, and the port expander
 * that they go to. A master queues, keeps the clock and reports errors as a bus does.
 */
#pragma once

#include "bus/backend.h"

#define I2C_NO_REGISTER (-1)

struct i2c_target {
    uint8_t address;
    int reg; /* the byte that each message must begin with */
};

struct i2c_master {
    const struct i2c_master_ops *ops;
    struct bus *bus;
    uint64_t byte_ns; /* the least that a byte and its acknowledge take */
    bool writing;     /* a message is open */
};

struct i2c_master_ops {
    size_t size;
    void (*begin)(struct i2c_master *master, enum bus_entry entry);
    /* Joins the open message, if that is to the same target. */
    void (*write)(struct i2c_master *master, struct i2c_target target, uint8_t byte);
    /* If it is `optional`, a chip that does not answer is no error, and reads as all ones. */
    void (*read)(struct i2c_master *master, struct i2c_target target, bool optional,
                 struct sample sample);
    /* Whether each address answers, asked in a way that changes nothing. It flushes. Only a master
     * that has the bus to itself has this; the port of any other knows the address. */
    void (*probe)(struct i2c_master *master, const uint8_t *addresses, size_t count, bool *answers);
    /* Ends the message, and waits. */
    void (*idle)(struct i2c_master *master, uint64_t until_ns);
    void (*flush)(struct i2c_master *master);
    const char *advice; /* what to check when nothing answers */
};

extern const struct i2c_master_ops i2c_mpsse, i2c_linux;

struct expander {
    const char *name;
    uint8_t usual[3];     /* the addresses that it is sold with */
    uint8_t possible[17]; /* all that it can have; 0 ends both lists */
    int port_register;
    int inputs_register; /* without one, a high is so weak that it is also an input */
    struct {
        uint8_t reg;
        uint8_t value;
    } settings[3];
    size_t setting_count;
};

const struct expander *expander_of(enum expander_kind kind);

enum expander_kind expander_identify(struct bus *bus, enum bus_entry entry, uint64_t power_up_ns);
