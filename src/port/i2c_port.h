/* A port that carries whole I2C messages, on a bus that other people's chips share. */
#pragma once

#include "port/advice.h"
#include "port/backend.h"

#define I2C_SLOWEST_HZ 1000
#define I2C_FASTEST_HZ 5000000

/* The address of the controllers that have I2C of their own. A read can hang them. */
#define I2C_CONTROLLER_ADDRESS 0x3e

/* For when nothing answers where the wiring expects it. */
#define I2C_OTHER_BOARDS                                                                           \
    "a PCF8574 backpack is --wiring i2c, Adafruit's is i2c-adafruit, its plate i2c-plate, "        \
    "Grove's "                                                                                     \
    "i2c-grove, and an ST7032 --module st7032"

struct i2c_port {
    struct port port;
    /* Sends or reads one message. Returns 0 or an errno: EOPNOTSUPP if the message is too long, and
     * EBUSY if a kernel driver has the address. */
    int (*message)(struct i2c_port *port, uint8_t address, bool read, uint8_t *bytes, size_t size);
    uint32_t clock_hz; /* the bus's clock, from the device tree; 0 if that does not say */
};

/* Sets the port's address, and adds that to its label. */
bool i2c_port_locate(struct i2c_port *port, const struct port_request *request,
                     struct error *error);

bool i2c_port_is_no_ack(int number);

/* Say what an errno from opening the bus, or from a message to `address`, means. They return
 * false. */
bool i2c_port_explain_open(const char *path, int number, struct error *error);
bool i2c_port_explain(const struct port *port, uint8_t address, int number, struct error *error);
