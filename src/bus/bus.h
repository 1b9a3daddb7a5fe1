/*
 * An LCD's parallel bus: strobes and waits become states of the pins, in one stream. Nothing is
 * sent, and no reply is valid, until bus_flush.
 */
#pragma once

#include "bus/stream.h"

/* The slowest figures of the five modules, and of an HD44780U at 3 V. */
#define BUS_E_CYCLE_NS 1200
#define BUS_E_HIGH_NS 480 /* also covers data setup (195 ns) and read delay */
#define BUS_SETUP_NS 100
#define BUS_HOLD_NS 20

struct strobe {
    unsigned controller;
    bool ram; /* RS */
    enum bus_part part;
    uint8_t value;
    bool read;              /* R/W */
    uint8_t *reply;         /* of a read, if it matters; the bits are ORed in */
    uint64_t not_before_ns; /* when E may rise, on the clock of bus_now_ns */
};

/* What the LCD may still be doing when a run begins. */
struct bus_waits {
    uint64_t power_up_ns;
    uint64_t instruction_ns; /* its longest, which a killed run may have started */
};

/* One bit that a run leaves on the pins for the next. */
enum bus_mark { MARK_NONE, MARK_CLEAR, MARK_SET };

struct bus_found {
    bool parked;  /* as lcdctl leaves the pins; if not, the power-up wait has been queued */
    bool blind;   /* they are only taken to be, since they keep no pattern from run to run */
    bool strobed; /* E was high, so taking over finished somebody's strobe */
    enum bus_mark mark;
    bool light_known;
    lamp_set lit;
};

/* What it takes to read from the LCD between two writes. */
enum read_cost {
    READ_CHEAP,      /* a few microseconds */
    READ_SLOW,       /* as long as several writes */
    READ_TURNAROUND, /* USB round trips, to turn the data lines round and back */
};

struct bus;

/* It finds a backpack whose address is not known, and tells the port. NULL on failure. */
struct bus *bus_open(struct port *port, const struct wiring *wiring, enum mode mode,
                     enum bus_trust trust, struct error *error);

/* Before the port is closed, since it may have a last word for an expander. */
void bus_free(struct bus *bus);

/* Looks at the pins, and takes them over. */
bool bus_attach(struct bus *bus, enum bus_trust trust, struct bus_waits waits,
                struct bus_found *found, struct error *error);

/* Of a backpack, in place of attaching: which chip it really has. It leaves the pins unparked. */
bool bus_identify(struct bus *bus, enum bus_trust trust, uint64_t power_up_ns,
                  enum expander_kind *kind, struct error *error);

/* Also in place of attaching: which keys are down. It drives no line of the LCD. */
bool bus_read_keys(struct bus *bus, enum bus_trust trust, key_set *down, struct error *error);

const struct wiring *bus_wiring(const struct bus *bus);
enum read_cost bus_read_cost(const struct bus *bus);
lamp_set bus_light(const struct bus *bus);

/* The least that all which has been queued can take; and that time when the last read was sampled.
 */
uint64_t bus_now_ns(const struct bus *bus);
uint64_t bus_sample_ns(const struct bus *bus);

/* Whether things take about as long as that clock says, and not only at least as long. */
bool bus_keeps_time(const struct bus *bus);

/* Whether a power cut at the display undoes bus_attach, so that the bus then drives no pin. That is
 * so for an expander with registers. */
bool bus_loses_set_up(const struct bus *bus);

void bus_strobe(struct bus *bus, const struct strobe *strobe);
void bus_wait(struct bus *bus, uint64_t until_ns);
void bus_pause(struct bus *bus, uint64_t duration_ns);

/* These take effect with the next change of the pins. */
void bus_set_light(struct bus *bus, lamp_set lit);
void bus_rewire(struct bus *bus, const struct wiring *wiring);

/*
 * Leaves a pattern on the pins by which the next run knows that the adapter has kept its power and
 * its mode, with one bit for the caller. A stray strobe reads it as a harmless address set.
 */
void bus_park(struct bus *bus, enum bus_mark mark);

/*
 * For wire tests: drives `low` down and `raised` up, releases all else but E, and reads. A line
 * that is in both is low at first, and rises after E.
 */
void bus_sense(struct bus *bus, line_set low, line_set raised, pin_set *pins);

bool bus_flush(struct bus *bus, struct error *error);
