/*
 * What every bus and I2C master shares: the port, one clock, and the first failure.
 *
 * Calls that queue return nothing. A failure sticks to the stream, later calls then do nothing, and
 * it comes out of the next flush.
 */
#pragma once

#include "bus/wiring/wiring.h"
#include "port/ftdi_port.h"

struct stream {
    struct port *port;
    uint64_t now_ns;    /* the least that everything queued so far can take */
    uint64_t sample_ns; /* `now_ns` when the last read was sampled */
    struct error error;
};

/* How far a run may rely on the state in which the last one left the adapter. */
enum bus_trust {
    BUS_TRUSTING, /* carry on from parked pins, if they are parked */
    BUS_WARY,     /* take the pins over as if they might be in any state */
    BUS_FORCEFUL, /* the same, after resetting the adapter's mode */
};

/* Which bits of a byte a strobe carries. */
enum bus_part { BUS_WHOLE, BUS_HIGH_NIBBLE, BUS_LOW_NIBBLE };

/* Where a reading of the pins goes once it arrives. Any of the three pointers may be NULL. */
struct sample {
    uint8_t *raw;  /* gets the byte as it came */
    pin_set *pins; /* gets a bit set for each pin that is high */
    uint8_t *byte; /* gets the data lines' levels, in the bits that `part` names */
    enum bus_part part;
    const struct wiring *wiring;
    unsigned first_pin; /* the number of the pin in the byte's bit 0 */
};

static inline bool stream_failed(const struct stream *stream)
{
    return stream->error.kind != ERROR_NONE;
}

/* If the stream has failed, copies the failure to `error` and returns false. */
bool stream_report(const struct stream *stream, struct error *error);

/* Waits by the host's clock. Whatever is queued must have been flushed. */
void stream_sleep(struct stream *stream, uint64_t duration_ns);

void stream_deliver(const struct sample *sample, uint8_t byte);
void stream_deliver_pins(const struct sample *sample, pin_set pins);

/* These five are for a stream to an FTDI port. The last four make control requests, which overtake
 * any bytes that are queued. */
static inline struct ftdi_port *stream_ftdi(const struct stream *stream)
{
    return (struct ftdi_port *)stream->port;
}

void stream_set_mode(struct stream *stream, enum ftdi_mode mode, pin_set outputs);
void stream_empty_fifos(struct stream *stream);
pin_set stream_read_pins(struct stream *stream);

/* As stream_read_pins, but a chip that refuses the request does not fail the stream. This then
 * returns false, and gives the pins as all low. */
bool stream_glance_at_pins(struct stream *stream, pin_set *pins);
