/* I2C over MPSSE: D0 is SCL, and D1 and D2 joined are SDA. */
#ifndef LCDCTL_BUS_I2C_MPSSE_H
#define LCDCTL_BUS_I2C_MPSSE_H

#include "bus/mpsse.h"

/* How long a byte and its acknowledge take, at least. */
uint64_t i2c_byte_ns(const struct mpsse *mpsse);

/* Enters MPSSE, and frees the bus if a killed run left a transfer open. */
void i2c_begin(struct mpsse *mpsse, enum bus_entry entry);

void i2c_start(struct mpsse *mpsse);
void i2c_stop(struct mpsse *mpsse);

/* `ack` receives the acknowledge bit. */
void i2c_write(struct mpsse *mpsse, uint8_t byte, struct reply ack);

/* Reads one byte and does not acknowledge it. */
void i2c_read_last(struct mpsse *mpsse, struct reply reply);

#endif
