#include "bus/i2c/master.h"

#include "bus/mpsse.h"

struct i2c_master *i2c_new(struct stream *stream, uint32_t clock_hz)
{
    static const struct i2c_master_ops *const masters[] = {
        [PORT_FTDI] = &i2c_mpsse, [PORT_I2C] = &i2c_linux};
    const struct i2c_master_ops *ops = masters[stream->port->kind];
    struct i2c_master *master = allocate(ops->size);
    *master = (struct i2c_master){.ops = ops, .stream = stream, .clock_hz = clock_hz};
    if (stream->port->kind == PORT_FTDI)
        mpsse_require(stream, false);
    return master;
}
