/* An I2C master over a port that carries whole messages, at the system's clock. */
#include <errno.h>

#include "bus/i2c/master.h"
#include "port/i2c_port.h"

/* The clock that is assumed if neither the user nor the system gives one. Short waits are made of
 * bytes, so on a slower bus they are only longer, which is safe. */
#define ASSUMED_HZ 400000

/* A CP2112 adapter takes at most 61 bytes. Short messages also give other chips on the bus a
 * turn. */
#define LONGEST_MESSAGE 60

struct master {
    struct i2c_master master;
    struct i2c_target target;
    uint8_t waiting[LONGEST_MESSAGE];
    size_t count;
    size_t longest;
};

static int send_message(struct stream *stream, uint8_t address, bool read, uint8_t *bytes,
                        size_t size)
{
    struct i2c_port *port = (struct i2c_port *)stream->port;
    return port->message(port, address, read, bytes, size);
}

static void report(struct stream *stream, struct i2c_target target, int number)
{
    if (number && !target.optional)
        i2c_port_explain(stream->port, target.address, number, &stream->error);
}

/* Sends the waiting bytes. An adapter that refuses a message's length has sent none of it, so the
 * bytes are tried again in shorter messages. */
static void flush(struct i2c_master *master)
{
    struct master *self = (struct master *)master;
    struct stream *stream = master->stream;
    const size_t head = self->target.reg != I2C_NO_REGISTER;
    for (size_t sent = 0; sent < self->count && !stream_failed(stream);) {
        uint8_t message[LONGEST_MESSAGE] = {(uint8_t)self->target.reg};
        const size_t count = min_size(self->count - sent, self->longest - head);
        memcpy(message + head, self->waiting + sent, count);
        const int number = send_message(stream, self->target.address, false, message, head + count);
        if (number == EOPNOTSUPP && count > 1) {
            self->longest = head + (count + 1) / 2;
            continue;
        }
        report(stream, self->target, number);
        sent += count;
    }
    self->count = 0;
    master->writing = false;
}

static void begin(struct i2c_master *master, enum bus_trust trust)
{
    struct master *self = (struct master *)master;
    const uint32_t system_hz = ((const struct i2c_port *)master->stream->port)->clock_hz;
    (void)trust;
    master->byte_ns = 9 * SECOND /
                      (master->clock_hz ? master->clock_hz
                       : system_hz      ? system_hz
                                        : ASSUMED_HZ);
    master->writing = false;
    self->count = 0;
    self->longest = LONGEST_MESSAGE;
}

static void write_byte(struct i2c_master *master, struct i2c_target target, uint8_t byte)
{
    struct master *self = (struct master *)master;
    if (self->count + 1 == LONGEST_MESSAGE || !i2c_same_target(self->target, target))
        flush(master);
    self->longest = max_u64(self->longest, target.reg == I2C_NO_REGISTER ? 1 : 2);
    self->target = target;
    self->waiting[self->count++] = byte;
    /* A new message also takes the time of its address byte. */
    master->stream->now_ns += (master->writing ? 1 : 2) * master->byte_ns;
    master->writing = true;
}

static void read_byte(struct i2c_master *master, struct i2c_target target, struct sample sample)
{
    struct stream *stream = master->stream;
    uint8_t byte = 0xff;
    flush(master);
    if (target.reg != I2C_NO_REGISTER)
        write_byte(master, (struct i2c_target){target.address, I2C_NO_REGISTER, target.optional},
                   (uint8_t)target.reg);
    flush(master);
    const int number =
        stream_failed(stream) ? 0 : send_message(stream, target.address, true, &byte, 1);
    report(stream, target, number);
    stream->sample_ns = stream->now_ns + master->byte_ns;
    stream->now_ns = stream->sample_ns + master->byte_ns;
    stream_deliver(&sample, byte);
}

/* Each address is sent one byte of 0, since some adapters cannot send an address alone. To a chip
 * with registers, that only selects register 0. */
static void probe(struct i2c_master *master, const uint8_t *addresses, size_t count, bool *answers)
{
    flush(master);
    for (size_t i = 0; i < count; i++) {
        const int number =
            stream_failed(master->stream)
                ? EBUSY
                : send_message(master->stream, addresses[i], false, &(uint8_t){0}, 1);
        answers[i] = !number;
        if (number != EBUSY && !i2c_port_is_no_ack(number))
            report(master->stream, i2c_target(addresses[i], I2C_NO_REGISTER), number);
    }
}

static void idle(struct i2c_master *master, uint64_t until_ns)
{
    struct stream *stream = master->stream;
    flush(master);
    if (stream->now_ns < until_ns && !stream_failed(stream))
        stream->port->sleep(stream->port, until_ns - stream->now_ns);
    stream->now_ns = max_u64(stream->now_ns, until_ns);
}

const struct i2c_master_ops i2c_linux = {
    .size = sizeof(struct master),
    .begin = begin,
    .write = write_byte,
    .read = read_byte,
    .probe = probe,
    .idle = idle,
    .flush = flush,
};
