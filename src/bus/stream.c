#include "bus/stream.h"

bool stream_report(const struct stream *stream, struct error *error)
{
    if (stream_failed(stream))
        *error = stream->error;
    return !stream_failed(stream);
}

void stream_sleep(struct stream *stream, uint64_t duration_ns)
{
    if (!stream_failed(stream))
        stream->port->sleep(stream->port, duration_ns);
    stream->now_ns += duration_ns;
}

void stream_deliver(const struct sample *sample, uint8_t byte)
{
    if (sample->raw)
        *sample->raw = byte;
    stream_deliver_pins(sample, (pin_set)byte << sample->first_pin);
}

void stream_deliver_pins(const struct sample *sample, pin_set pins)
{
    if (sample->pins)
        *sample->pins |= pins;
    if (!sample->byte)
        return;
    const uint8_t data =
        (uint8_t)(wiring_lines(sample->wiring, pins) & (sample->part == BUS_WHOLE ? 0xff : 0xf0));
    *sample->byte |= sample->part == BUS_LOW_NIBBLE ? data >> 4 : data;
}

void stream_set_mode(struct stream *stream, enum ftdi_mode mode, pin_set outputs)
{
    struct ftdi_port *port = stream_ftdi(stream);
    if (!stream_failed(stream))
        port->ops->set_mode(port, mode, (uint8_t)outputs, &stream->error);
}

void stream_empty_fifos(struct stream *stream)
{
    struct ftdi_port *port = stream_ftdi(stream);
    if (!stream_failed(stream))
        port->ops->flush(port, &stream->error);
}

pin_set stream_read_pins(struct stream *stream)
{
    struct ftdi_port *port = stream_ftdi(stream);
    uint8_t pins = 0xff;
    if (!stream_failed(stream))
        port->ops->read_pins(port, &pins, &stream->error);
    return pins;
}

bool stream_glance_at_pins(struct stream *stream, pin_set *pins)
{
    struct stream attempt = *stream;
    const pin_set levels = stream_read_pins(&attempt);
    *pins = stream_failed(&attempt) ? 0 : levels;
    return !stream_failed(&attempt);
}
