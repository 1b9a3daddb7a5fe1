/*
 * An LCD's parallel bus, whether its wires end at an FTDI chip, at GPIO pins or at an I2C expander.
 *
 * Strobes and waits are queued as states of the pins. A caller cannot count on anything having been
 * sent, or on a reply being valid, until bus_flush has returned true. The calls that queue return
 * nothing: the first failure is kept, later calls then do nothing, and bus_flush reports it.
 */
#pragma once

#include "bus/stream.h"

/* The timing of one strobe. Each is the slowest figure in the sheets of the modules in
 * hd44780/module.c, and of an HD44780U at 3 V. */
#define BUS_E_CYCLE_NS 1200
#define BUS_E_HIGH_NS 480 /* also covers data setup (195 ns) and read delay */
#define BUS_SETUP_NS 100
#define BUS_HOLD_NS 20

/* One pulse of E, with the other lines set up for it. */
struct strobe {
    unsigned controller;
    bool ram; /* RS is high */
    enum bus_part part;
    uint8_t value;
    bool read;              /* R/W is high */
    uint8_t *reply;         /* where a read's bits are ORed in; NULL to ignore them */
    uint64_t not_before_ns; /* when E may rise, on the clock of bus_now_ns */
};

/* How long the LCD may still be occupied when a run begins. */
struct bus_waits {
    uint64_t power_up_ns;
    uint64_t instruction_ns; /* the longest instruction, which a killed run may have just started */
};

/* The mark is one bit that a run leaves on DB5 for the next run to find. With MARK_NONE, the pins
 * are not parked at all. */
enum bus_mark { MARK_NONE, MARK_CLEAR, MARK_SET };

struct bus_found {
    /* The pins are as bus_park leaves them; if not, the wait for power-up has been queued. */
    bool parked;
    bool blind;   /* `parked` is only assumed, since these pins keep no pattern from run to run */
    bool strobed; /* E was high, so lowering it finished a strobe that someone else began */
    enum bus_mark mark;
    /* Whether the pins showed which lamps are on, and if so which. */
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

/*
 * Makes a bus for this wiring on an open port, which must outlive it. It makes no strobe. If a
 * backpack's address is not known, it finds that and stores it in the port. Returns NULL if the
 * port cannot drive the wiring, or no backpack answers.
 */
struct bus *bus_open(struct port *port, const struct wiring *wiring, enum mode mode,
                     enum bus_trust trust, struct error *error);

/* Frees the bus, which may be NULL. Call it before the port is closed, since it puts an expander's
 * registers back as other programs expect them. */
void bus_free(struct bus *bus);

/*
 * Reads the pins into `found`, and takes them over without moving E along with another line. It
 * must come before any strobe, and may be called again after a failure, which it clears. Fails if
 * the adapter or the expander does not answer as it should.
 */
bool bus_attach(struct bus *bus, enum bus_trust trust, struct bus_waits waits,
                struct bus_found *found, struct error *error);

/* Finds out which chip a backpack really has. Call it on a backpack's bus only, and before
 * bus_attach. It leaves the pins unparked. Fails if no chip answers. */
bool bus_identify(struct bus *bus, enum bus_trust trust, uint64_t power_up_ns,
                  enum expander_kind *kind, struct error *error);

/* Reads which keys are down, in place of bus_attach. It drives no line of the LCD, and needs no
 * flush. Fails as bus_attach does. */
bool bus_read_keys(struct bus *bus, enum bus_trust trust, key_set *down, struct error *error);

/* The wiring that the bus is using, with a backpack's address once that has been found. */
const struct wiring *bus_wiring(const struct bus *bus);

/* How dear a read is on this bus, so that a caller can choose how much to read back. */
enum read_cost bus_read_cost(const struct bus *bus);

/* The lamps that are on, or that will be at the next change of the pins. */
lamp_set bus_light(const struct bus *bus);

/* The bus's clock: the least time that everything queued since bus_open can take. */
uint64_t bus_now_ns(const struct bus *bus);

/* What that clock said when the last read was sampled. */
uint64_t bus_sample_ns(const struct bus *bus);

/* Whether things take about as long as the bus's clock says, so that it can measure an instruction.
 * If not, they only take at least that long. */
bool bus_keeps_time(const struct bus *bus);

/* Whether a power cut at the display undoes bus_attach, so that the bus then drives no pin. That is
 * so for an expander with registers. */
bool bus_loses_set_up(const struct bus *bus);

/* Queues one pulse of E, with its set-up and hold times. A reply must stay valid until the
 * flush. */
void bus_strobe(struct bus *bus, const struct strobe *strobe);

/* Queues a wait until this time on the bus's clock. If that has passed, it does nothing. */
void bus_wait(struct bus *bus, uint64_t until_ns);

/* Queues a wait of this length. */
void bus_pause(struct bus *bus, uint64_t duration_ns);

/* Chooses which lamps are on. It sends nothing itself: the lamps' pins are written together with
 * the LCD's, so they change with the next strobe, park or sense. */
void bus_set_light(struct bus *bus, lamp_set lit);

/* Replaces the wiring, from the next change of the pins on. The self-test tries crossed wires so.
 * The new wiring must use the same pins. */
void bus_rewire(struct bus *bus, const struct wiring *wiring);

/*
 * Queues the parked pattern, by which the next run knows that the adapter has kept its power and
 * its mode. `mark` must not be MARK_NONE. If noise on E strobes the pattern in, the LCD takes it
 * for an address set, which is harmless.
 */
void bus_park(struct bus *bus, enum bus_mark mark);

/*
 * Queues a test of the wires: it drives the lines in `low` down and those in `raised` up, releases
 * every other line but E, and reads the pins into `pins`, which is valid after the flush. A line
 * that is in both sets is low at first, and rises after E has.
 */
void bus_sense(struct bus *bus, line_set low, line_set raised, pin_set *pins);

/*
 * Sends all that is queued, waits until it has been carried out, and delivers the replies. Fails
 * with the first error since bus_attach: ERROR_OUT_OF_STEP if the adapter answered wrongly or not
 * at all, so that attaching with BUS_FORCEFUL may help, and otherwise usually ERROR_IO.
 */
bool bus_flush(struct bus *bus, struct error *error);
