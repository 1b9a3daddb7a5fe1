/* A backpack on a Linux I2C bus, which other people's chips share. */
#pragma once

#include "port/port.h"

struct port *i2c_port_open(const struct port_request *request, struct error *error);

/* For any port that carries messages: sets its address, and adds that to its label. */
bool i2c_port_locate(struct port *port, const struct port_request *request, struct error *error);

/* Says what an errno from opening the bus, or from a message to `address`, means. Returns false. */
bool i2c_port_explain_open(const char *path, int number, struct error *error);
bool i2c_port_explain(const struct port *port, uint8_t address, int number, struct error *error);

struct i2c_bus {
    char path[32];
    char name[64];
    bool accessible;
};

/* Opens none of them. Returns how many it filled in. */
size_t i2c_port_list(struct i2c_bus *buses, size_t capacity);
