/* A queue of MPSSE commands, and of what each byte of their replies means. */
#pragma once

#include "bus/stream.h"

enum opcode {
    OP_WRITE_BYTES = 0x11, /* most significant bit first, changing while the clock is low */
    OP_WRITE_BITS = 0x13,
    OP_READ_BYTES = 0x20, /* sampled as the clock rises */
    OP_READ_BITS = 0x22,
    OP_SET_LOW = 0x80,
    OP_GET_LOW = 0x81,
    OP_SET_HIGH = 0x82,
    OP_GET_HIGH = 0x83,
    OP_LOOPBACK_OFF = 0x85,
    OP_DIVISOR = 0x86,
    OP_SEND_NOW = 0x87,
    OP_FAST_CLOCK = 0x8a,
    OP_THREE_PHASE_ON = 0x8c,
    OP_THREE_PHASE_OFF = 0x8d,
    OP_IDLE_BITS = 0x8e,
    OP_IDLE_BYTES = 0x8f,
    OP_ADAPTIVE_OFF = 0x97,
    OP_OPEN_DRAIN = 0x9e,
};

/* The least time of a set-bits command: its three bytes at 60 MHz. */
#define SET_BITS_NS 50

enum reply_kind { REPLY_SAMPLE, REPLY_LITERAL, REPLY_ACK };

struct reply {
    enum reply_kind kind;
    uint8_t literal; /* the byte that is due or, for an ACK, the address that should give it */
    struct sample sample;
};

/* The replies to one flush fit in one USB packet. The chip stalls if 1 KiB of them is unread. */
#define MPSSE_MAX_REPLIES 500

struct mpsse {
    struct stream *stream;
    uint64_t clock_ns;
    uint64_t sent_ns; /* the stream's clock at the last flush */
    uint8_t bytes[FTDI_PORT_WRITE_LIMIT];
    size_t size;
    struct reply replies[MPSSE_MAX_REPLIES];
    size_t reply_count;
    bool ends_in_reply;
};

struct mpsse_setup {
    uint16_t divisor;
    bool three_phase;
    uint8_t open_drain_pins;
};

/* Fails the stream if the chip has no MPSSE, and suggests bitbang mode if that would do. */
void mpsse_require(struct stream *stream, bool bitbang_would_do);

/*
 * Tells MPSSE mode from a bitbang mode without setting a mode, which may let go of the pins. The
 * chip must be in one of the two, and `pins` are its levels now. It sends MPSSE_QUESTION, which a
 * bitbang mode puts on the pins and MPSSE takes for a read. Empty the FIFOs afterwards.
 */
#define MPSSE_QUESTION OP_GET_LOW
bool mpsse_is_entered(struct stream *stream, pin_set pins);

/* Drops whatever is queued. It then queues a check that the chip is in step, and the chip's whole
 * configuration. */
void mpsse_begin(struct mpsse *mpsse, struct stream *stream, const struct mpsse_setup *setup);

void mpsse_put(struct mpsse *mpsse, const uint8_t *command, size_t size);

/* Keeps the next `size` bytes in one USB packet, so that a killed process has sent all of them or
 * none. `size` is at most 64. */
void mpsse_keep_together(struct mpsse *mpsse, size_t size);

#define MPSSE_PUT(mpsse, ...)                                                                      \
    mpsse_put(mpsse, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

/* Says what to do with the next byte of the answer to the command just queued. */
void mpsse_expect(struct mpsse *mpsse, struct reply reply);

/* Queues a wait of at least this long, made of clocks with no data. They toggle D0, which must be
 * an output. */
void mpsse_idle(struct mpsse *mpsse, uint64_t duration_ns);

/* Waits for at least this long with D0 to D7 still, at the value and the directions that they have.
 * A long wait flushes. */
void mpsse_hold(struct mpsse *mpsse, uint8_t value, uint8_t direction, uint64_t duration_ns);

/* Returns once the chip has carried out everything. */
void mpsse_flush(struct mpsse *mpsse);
