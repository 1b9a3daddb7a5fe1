/*
 * A panel's one or two controllers, as something that takes bytes and may give some back. How the
 * bytes travel is the business of a link, in link.h, which describes most of these calls in full.
 * Calls only queue their work, and replies are valid after panel_finish.
 */
#pragma once

#include "bus/bus.h"
#include "hd44780/image.h"
#include "hd44780/module.h"
#include "hd44780/plan.h"

enum pace {
    PACE_TIMED,
    PACE_BUSY,
    PACE_CHECKED, /* waits the module's time and then polls, so that a slow controller is noticed */
};

struct panel_setup {
    const struct variant *variant;
    struct geometry geometry;
    struct wiring wiring;
    enum mode mode;
    uint8_t font; /* the low bits of every Function Set */
    struct timing timing;
    enum pace pace;
    bool write_only;
    struct contrast contrast;
};

/* A reset brings the controllers in step from any state, and leaves their RAM alone. */
enum reset {
    RESET_NONE,
    RESET_QUIET,     /* nothing is known to be wrong, so the display must not blink for it */
    RESET_DATASHEET, /* with every wait that the sheet asks for */
    RESET_PATIENT,   /* as if the controller were five times slower than its module's times */
};

enum health {
    HEALTH_UNKNOWN, /* there has been no probe */
    HEALTH_SOUND,
    HEALTH_MOVED,  /* in step, but the address counter is not where the image has it */
    HEALTH_UNSURE, /* it answers as it was left, but would answer the same after a power cut */
    HEALTH_LOST,
};

struct panel;

/* Makes a panel on an open port, and changes nothing in the LCD. On an I2C bus it finds the
 * address, and stores it in the port. Returns NULL on failure. */
struct panel *panel_open(struct port *port, const struct panel_setup *setup, enum bus_trust trust,
                         struct error *error);

/* Frees the panel, which may be NULL. Call it before the port is closed. */
void panel_free(struct panel *panel);

bool panel_attach(struct panel *panel, enum bus_trust trust, struct bus_found *found,
                  struct error *error);

const struct panel_setup *panel_setup(const struct panel *panel);
void panel_set_pace(struct panel *panel, enum pace pace, const struct timing *timing);
void panel_set_write_only(struct panel *panel, bool write_only);
bool panel_can_read(const struct panel *panel);

/* What a controller is taken to hold. Every byte that is sent updates it. */
const struct image *panel_image(const struct panel *panel, unsigned controller);

/* These replace what the controllers are taken to hold: all of it, or only the RAMs. */
void panel_assume(struct panel *panel, const struct image *images);
void panel_assume_ram(struct panel *panel, const struct image *images);

/* Marks parts of each image as unknown. `parts` is a set of enum image_part. */
void panel_forget(struct panel *panel, unsigned parts);

void panel_reset(struct panel *panel, enum reset reset);

/* Each sends exactly this byte, once the byte before it has had its time. */
void panel_instruct(struct panel *panel, unsigned controller, uint8_t instruction);
void panel_write(struct panel *panel, unsigned controller, uint8_t value);

/* Sends one plan to each controller. A Function Set in a plan is first given the interface width
 * and the font. */
void panel_send(struct panel *panel, struct plan *plans, struct read_back read_back);

/* Says what the light is to be, and sends nothing. Lamps on the LCD's own bus follow with the next
 * change of its pins. A light chip follows with the next reset, or with panel_show_light. */
void panel_set_light(struct panel *panel, struct light light);
void panel_show_light(struct panel *panel);

/* Blinks the light, which ends as it began. */
void panel_flash(struct panel *panel, unsigned times, uint64_t half_period_ns);

void panel_park(struct panel *panel, enum bus_mark mark);

bool panel_finish(struct panel *panel, struct error *error);

/* What the link has found out so far, for the session to act on. */
struct panel_notes {
    bool slow;        /* a controller was still busy after its module's time */
    bool wrong_width; /* a controller was set to an interface width that the wiring does not have */
    bool unlit;       /* the display could have a light chip, and has none */
    bool needs_probe; /* reads are dear, so some checks are left to a probe before the next frame */
    /* After a rest it must be attached again, in case a power cut has undone that. */
    bool needs_attach;
};

struct panel_notes panel_notes(const struct panel *panel);

/* The parallel bus, for tests of the wires. NULL if the link has none. */
struct bus *panel_bus(const struct panel *panel);

/* The calls below are those of `struct link_reads`, and may be made only if panel_can_read. */

bool panel_probe(struct panel *panel, enum health *health, uint8_t counters[MAX_CONTROLLERS],
                 struct error *error);

bool panel_prove(struct panel *panel, struct error *error);

bool panel_fetch(struct panel *panel, const struct address_set *wanted, struct image *images,
                 struct error *error);

void panel_read(struct panel *panel, unsigned controller, uint8_t *value);

void panel_sample_status(struct panel *panel, unsigned controller, uint64_t when_ns,
                         uint8_t *status);

void panel_status(struct panel *panel, unsigned controller, bool poll, uint8_t *status);

void panel_check_address(struct panel *panel, unsigned controller);
