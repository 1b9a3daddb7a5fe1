/* The inside of a bus. Each kind of bus is a struct that begins with `struct bus`, and exports a
 * `bus_ops`. Most operations are described at their callers in bus.h. */
#pragma once

#include "bus/bus.h"

struct bus_ops {
    size_t size;
    enum read_cost read_cost;
    /* DB4 is high when the pins are parked. That tells the next run which mode left them. */
    bool parks_db4_high;
    /* `open` and `close` make no strobe, and may be NULL. `open` may fail the stream. */
    void (*open)(struct bus *bus, enum bus_trust trust);
    void (*close)(struct bus *bus);
    void (*attach)(struct bus *bus, enum bus_trust trust, struct bus_waits waits,
                   struct bus_found *found);
    void (*strobe)(struct bus *bus, const struct strobe *strobe);
    void (*wait)(struct bus *bus, uint64_t until_ns);
    /* Drives these lines and the light, and releases the rest. It must not move E along with
     * another line. */
    void (*drive)(struct bus *bus, line_set driven, line_set high);
    void (*sense)(struct bus *bus, struct sample sample);
    void (*flush)(struct bus *bus);
    /* Is called in place of `attach`. It returns the pins' levels, of which only the keys' need be
     * right. It flushes. */
    pin_set (*read_keys)(struct bus *bus, enum bus_trust trust);
};

struct bus {
    const struct bus_ops *ops;
    struct stream stream;
    struct wiring wiring;
    lamp_set lit;
    bool loses_set_up; /* as bus_loses_set_up; `open` sets it */
};

extern const struct bus_ops parallel_mpsse, parallel_bitbang, parallel_gpio, backpack_bus;

/* The pins that are outputs while these lines are driven, and the pins that are high while these
 * lines are. Both include the lamps' pins. */
pin_set pins_outputs(const struct bus *bus, line_set driven);
pin_set pins_high(const struct bus *bus, line_set high);

/* The lines that a strobe drives, and their levels before E rises. */
line_set pins_strobe_driven(const struct strobe *strobe);
line_set pins_strobe_levels(const struct strobe *strobe);

/* The lines that make up the parked pattern. */
#define LINES_PARKED ((line_set)(0xf0 | LINES_ADDRESS | LINE(LINE_E)))

line_set pins_parked(const struct bus *bus, enum bus_mark mark);

/* Fills in all of `found` from the levels in `pins`. Only the pins in `seen` could be read. */
void pins_recognise(const struct bus *bus, pin_set pins, pin_set seen, struct bus_found *found);

/* Whether something holds RS or R/W low. The pull-ups and the UART never do, so a program has set
 * the pins. */
bool pins_are_held(const struct bus *bus, line_set levels);

/* Waits until the LCD has powered up, and has finished any instruction. Call it before a change of
 * the adapter's mode, which may make a strobe. */
void pins_let_finish(struct bus *bus, struct bus_waits waits);

/* Where the data lines' levels are to go, for a strobe that reads. */
struct sample pins_reply_of(const struct bus *bus, const struct strobe *strobe);

enum expander_kind backpack_identify(struct bus *bus, enum bus_trust trust, uint64_t power_up_ns);
