/* What the three buses share. */
#pragma once

#include "bus/bus.h"

extern const struct bus_ops bus_mpsse, bus_bitbang, bus_expander;

static inline bool bus_failed(const struct bus *bus)
{
    return bus->error.kind != ERROR_NONE;
}

/* The backlight's line, if it must be high now. */
line_set bus_backlight_level(const struct bus *bus);

/* The lines that a strobe drives, and their levels before E rises. */
line_set bus_strobe_driven(const struct strobe *strobe);
line_set bus_strobe_levels(const struct bus *bus, const struct strobe *strobe);

/* `pins` holds the levels of the pins in `valid`. */
void bus_deliver(const struct bus *bus, const struct sample *sample, unsigned pins, unsigned valid);

/* The lines that make up the parked pattern. */
#define LINES_PARKED ((line_set)(0xf0 | LINES_ADDRESS | LINE(LINE_E)))

/* Fills in all of `found` from the levels of the lines in `seen`. */
void bus_recognise(const struct bus *bus, line_set levels, line_set seen, struct bus_found *found);

/* Whether something holds RS or R/W low, which the pull-ups and the UART never do. */
bool bus_is_held(const struct bus *bus, line_set levels);

void bus_fail_no_ack(struct bus *bus, uint8_t address);

void bus_set_mode(struct bus *bus, enum port_mode mode, unsigned outputs);
void bus_empty_fifos(struct bus *bus);
line_set bus_read_pins(struct bus *bus);
