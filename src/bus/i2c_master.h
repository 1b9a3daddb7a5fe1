/* I2C over MPSSE: D0 is SCL, and D1 and D2 joined are SDA. */
#ifndef LCDCTL_BUS_I2C_MASTER_H
#define LCDCTL_BUS_I2C_MASTER_H

#include "bus/stream.h"

/* How long a byte and its acknowledge take, at least. */
uint64_t i2c_byte_ns(const struct stream *stream);

/* Enters MPSSE, and frees the bus if a killed run left a transfer open. */
void i2c_begin(struct stream *stream, enum bus_entry entry);

void i2c_start(struct stream *stream);
void i2c_stop(struct stream *stream);

/* `ack` receives the acknowledge bit. */
void i2c_write(struct stream *stream, uint8_t byte, struct reply ack);

/* Reads one byte and does not acknowledge it. */
void i2c_read_last(struct stream *stream, struct reply reply);

#endif
