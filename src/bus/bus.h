/*
 * The upper seam: strobes and waits become states of the pins, in one queue.
 *
 * Nothing is sent, and no reply is valid, until bus_flush. A failure sticks to the bus and comes
 * out of the next flush, so the calls that queue return nothing.
 */
#pragma once

#include "bus/wiring.h"
#include "port/port.h"

/* The slowest figures of the five modules, and of an HD44780U at 3 V. */
#define BUS_E_CYCLE_NS 1200
#define BUS_E_HIGH_NS 480 /* also covers data setup (195 ns) and read delay */
#define BUS_SETUP_NS 100
#define BUS_HOLD_NS 20

/* Which bits of a byte a strobe carries. */
enum bus_part { BUS_WHOLE, BUS_HIGH_NIBBLE, BUS_LOW_NIBBLE };

struct strobe {
    unsigned controller;
    bool ram; /* RS */
    enum bus_part part;
    uint8_t value;
    bool read;              /* R/W */
    uint8_t *reply;         /* of a read, if it matters; the bits are ORed in */
    uint64_t not_before_ns; /* when E may rise, on the clock of `now_ns` */
};

enum bus_entry {
    BUS_TRUSTING, /* carry on from parked pins */
    BUS_WARY,     /* take over from any state */
    BUS_FORCEFUL, /* the same, through a reset of the adapter's mode */
};

struct bus_found {
    bool parked;  /* as lcdctl leaves the pins; if not, the power-up wait has been queued */
    bool marked;  /* the bit that was given to bus_park */
    bool strobed; /* E was high, so taking over finished somebody's strobe */
    bool backlight_known;
    bool backlight;
};

/* Adapter pins to read into `*lines` (as LCD lines), `*byte` (as data) or `*pins` once they arrive.
 */
struct sample {
    uint8_t *byte;
    line_set *lines;
    enum bus_part part;
    uint8_t *pins;
};

/* What it takes to read from the LCD between two writes. */
enum read_cost {
    READ_CHEAP,      /* a few microseconds */
    READ_SLOW,       /* as long as several writes */
    READ_TURNAROUND, /* USB round trips, to turn the data lines round and back */
};

struct bus;

struct bus_ops {
    size_t size;
    enum read_cost read_cost;
    void (*attach)(struct bus *bus, enum bus_entry entry, uint64_t power_up_ns,
                   struct bus_found *found);
    void (*strobe)(struct bus *bus, const struct strobe *strobe);
    void (*wait)(struct bus *bus, uint64_t until_ns);
    /* Drives these lines and releases the rest. It must not move E along with another line. */
    void (*drive)(struct bus *bus, line_set driven, line_set high);
    void (*sense)(struct bus *bus, struct sample sample);
    void (*flush)(struct bus *bus);
};

struct bus {
    const struct bus_ops *ops;
    struct port *port;
    struct i2c_master *master; /* of a backpack */
    struct wiring wiring;
    bool backlight;
    uint64_t now_ns;    /* the least that everything queued so far can take */
    uint64_t sample_ns; /* `now_ns` when the last read was sampled */
    struct error error;
};

struct bus *bus_new(struct port *port, const struct wiring *wiring, enum mode mode,
                    struct error *error);
void bus_free(struct bus *bus);

bool bus_attach(struct bus *bus, enum bus_entry entry, uint64_t power_up_ns,
                struct bus_found *found, struct error *error);

/* Of a backpack, in place of attaching: which chip it really has. It leaves the pins unparked. */
bool bus_identify(struct bus *bus, enum bus_entry entry, uint64_t power_up_ns,
                  enum expander_kind *kind, struct error *error);

/* Whether things take about as long as `now_ns` says, and not only at least as long. */
static inline bool bus_keeps_time(const struct bus *bus)
{
    return bus->port->chip != NULL;
}

static inline void bus_strobe(struct bus *bus, const struct strobe *strobe)
{
    bus->ops->strobe(bus, strobe);
}

static inline void bus_wait(struct bus *bus, uint64_t until_ns)
{
    bus->ops->wait(bus, until_ns);
}

static inline void bus_pause(struct bus *bus, uint64_t duration_ns)
{
    bus_wait(bus, bus->now_ns + duration_ns);
}

/* These take effect with the next change of the pins. */
static inline void bus_set_backlight(struct bus *bus, bool on)
{
    bus->backlight = on;
}

static inline void bus_rewire(struct bus *bus, const struct wiring *wiring)
{
    bus->wiring = *wiring;
}

/*
 * Leaves a pattern on the pins by which the next run knows that the adapter has kept its power and
 * its mode, with one bit for the caller. A stray strobe reads it as a harmless address set.
 */
void bus_park(struct bus *bus, bool marked);

/* For wire tests: drives `low` down and `raised` up, releases all else but E, and reads. */
void bus_sense(struct bus *bus, line_set low, line_set raised, line_set *levels);

bool bus_flush(struct bus *bus, struct error *error);
