/*
 * The link to a controller on a parallel bus, four or eight wires wide. A strobe can be lost there,
 * and on four wires that leaves the controller holding half a byte. So this link resets it by
 * nibbles and, where R/W is wired, checks its work. docs/checks.md, "What is checked", has the
 * terms.
 */
#pragma once

#include "hd44780/link.h"

/* The address counter is up to date this long after the busy flag clears. */
#define SETTLE_NS (8 * US)

/* An ST7066U wants this long between an instruction and a status read. */
#define STATUS_DELAY_NS (80 * US)

/* Where the busy flag cannot be used, a controller is allowed to be this many times slower than its
 * module's times. */
#define SLOW_CLONE_FACTOR 5

/*
 * The markers: two addresses that a controller reads back only if it is in step. If it is out of
 * step, each nibble of the instruction that sets one begins an address set too, which is harmless.
 */
#define MARKER 0x49
#define OTHER_MARKER 0x1c

struct controller {
    uint64_t ready_ns;
    uint64_t readable_ns; /* its status can be trusted from then on */
    /* A lost strobe may turn two bytes into a Clear Display or a Return Home. This is when that
     * would end. */
    uint64_t quiet_ns;
    uint8_t last_byte;
    bool in_doubt;      /* the last check would have passed with its second strobe lost */
    bool idle;          /* its busy flag has been seen clear since the last instruction */
    bool poll_in_doubt; /* the poll that saw it clear may have lost a strobe */
};

/* A read that is queued, and what it should give. */
struct check {
    uint8_t got;
    uint8_t wanted;
    uint8_t mask;
    /* The counter ran off a line's end, so the start of either line is right too. */
    bool past_line_end;
};

struct strobed {
    struct panel panel;
    bool answered;   /* some read has given what it should, so R/W really is wired */
    bool flag_works; /* the busy flag has been seen set; on some controllers it never is */
    struct controller controllers[MAX_CONTROLLERS];
    struct check checks[256];
    size_t check_count;
    struct error error;
};

static inline struct strobed *strobed_of(struct panel *panel)
{
    return (struct strobed *)panel;
}

static inline bool strobed_by_nibbles(const struct panel *panel)
{
    return !panel->width_bit;
}

static inline bool strobed_polls(const struct panel *panel)
{
    return panel->setup.pace != PACE_TIMED && !panel->setup.write_only;
}

/* Whether a read that should give `wanted` proves too little. If a read loses its second strobe,
 * the pull-ups answer 0xf for the low nibble, and that may be just what was due. */
static inline bool strobed_leaves_doubt(const struct panel *panel, uint8_t wanted)
{
    return strobed_by_nibbles(panel) && (wanted & 0x0f) == 0x0f;
}

/* What a read gives when the controller is out of step. */
static inline uint8_t strobed_swap_nibbles(uint8_t byte)
{
    return (uint8_t)(byte << 4 | byte >> 4);
}

/* transfer.c sends one byte at a time. Most of these are described in link.h. */
void strobed_send(struct panel *panel, unsigned controller, struct step step, uint64_t duration_ns);
void strobed_read(struct panel *panel, unsigned controller, uint8_t *value);
void strobed_sample_status(struct panel *panel, unsigned controller, uint64_t when_ns,
                           uint8_t *status);
void strobed_status(struct panel *panel, unsigned controller, bool poll, uint8_t *status);
void strobed_check_address(struct panel *panel, unsigned controller);
void strobed_check_cell(struct panel *panel, unsigned controller);
void strobed_park(struct panel *panel, enum bus_mark mark);
bool strobed_finish(struct panel *panel, struct error *error);

/* Sends an instruction. On write-only wiring, a harmless one goes first if a lost strobe could fuse
 * this one and the last byte into a display shift. */
void strobed_instruct(struct panel *panel, unsigned controller, uint8_t instruction);

/* The soonest that a status read can be trusted, by the module's times. */
uint64_t strobed_status_time(struct panel *panel, unsigned controller);

/* Sends each controller one strobe, which on four wires is half a byte. Nothing follows it for
 * `wait_ns`. */
void strobed_lone_strobe(struct panel *panel, struct strobe strobe, uint64_t wait_ns);

/* reset.c */
void strobed_reset(struct panel *panel, enum reset reset);

/* probe.c */
bool strobed_probe(struct panel *panel, enum health *health, uint8_t *counters,
                   struct error *error);
bool strobed_prove(struct panel *panel, struct error *error);

/* The marker address whose low bits differ from those of `address`. */
hd_address strobed_marker(hd_address address);

/* Whether a marker must be set on the way to `address`. Reading the counter proves that an address
 * set arrived only if it changed the counter. */
bool strobed_needs_marker(const struct panel *panel, const struct image *image, hd_address address);

/* checks.c and fetch.c */
void strobed_send_checked(struct panel *panel, const struct plan *plans,
                          struct read_back read_back);
bool strobed_fetch(struct panel *panel, const struct address_set *wanted, struct image *images,
                   struct error *error);
