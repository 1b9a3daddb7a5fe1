/*
 * How bytes reach a controller: the seam beneath panel.h.
 *
 * A link is a struct that begins with `struct panel`, and a `struct link_ops`. panel.c keeps the
 * images up to date, so a link need only move bytes. A call that returns nothing only queues its
 * work: the link keeps the first failure, and `finish` reports it.
 */
#pragma once

#include "hd44780/panel.h"

struct panel {
    struct panel_setup setup;
    uint8_t width_bit; /* HD_FUNCTION_8BIT or 0; the link's `open` sets it */
    struct light light;
    struct image images[MAX_CONTROLLERS];
    struct panel_notes notes;
    struct bus *bus; /* set by `open`; NULL if the link has no parallel bus */
};

/* The calls of a link that can read. They are made only if the wiring can read too. */
struct link_reads {
    /* Finds out whether the controllers are in step and as they were left, without changing what
     * they show. It finishes. A controller that answers wrongly is reported in `health`, and is not
     * a failure. `counters` gets each one's first status. */
    bool (*probe)(struct panel *panel, enum health *health, uint8_t *counters, struct error *error);
    /* After a reset: sets an address, reads it back, and finishes. Fails as `finish` does. */
    bool (*prove)(struct panel *panel, struct error *error);
    /* Reads the wanted cells of each controller into `images`, and finishes. It moves the address
     * counters. Fails as `finish` does. */
    bool (*fetch)(struct panel *panel, const struct address_set *wanted, struct image *images,
                  struct error *error);
    /* Queues a read of the cell at the address counter. `value` is valid after `finish`. */
    void (*read)(struct panel *panel, unsigned controller, uint8_t *value);
    /* Queues a status read at `when_ns` on the bus's clock, even if the controller is busy then. */
    void (*sample_status)(struct panel *panel, unsigned controller, uint64_t when_ns,
                          uint8_t *status);
    /* Queues a status read for when the last instruction has had its time or, if `poll`, for when
     * the busy flag has cleared. */
    void (*status)(struct panel *panel, unsigned controller, bool poll, uint8_t *status);
    /* Queues a status read that `finish` compares with the image's address. */
    void (*check_address)(struct panel *panel, unsigned controller);
};

struct link_ops {
    size_t size; /* of the link's own struct, which starts as zeros */
    /* Prepares the link on an open port, and sets `width_bit`. It changes nothing in the LCD. On an
     * I2C bus it stores the display's address in the port. Fails if the port cannot drive the
     * wiring, or nothing answers. */
    bool (*open)(struct panel *panel, struct port *port, enum bus_trust trust, struct error *error);
    /* Frees what `open` made. It is called even if `open` failed, and before the port is closed. */
    void (*close)(struct panel *panel);
    /* Takes the pins over as bus_attach does, and clears any earlier failure. It comes before
     * anything is sent. A link that has no pins to look at sets `found->blind`, and MARK_NONE.
     * Fails if the adapter does not answer. */
    bool (*attach)(struct panel *panel, enum bus_trust trust, struct bus_found *found,
                   struct error *error);
    /* Queues a reset by instruction, which must work from any state and leave the RAM alone. It
     * calls link_note_reset for each controller. */
    void (*reset)(struct panel *panel, enum reset reset);
    /* Queues one instruction, or one byte of data, for when the controller is ready. Nothing else
     * may reach that controller for `duration_ns` afterwards. */
    void (*send)(struct panel *panel, unsigned controller, struct step step, uint64_t duration_ns);
    /* Queues one plan for each controller, with the reads that `read_back` asks for if the panel
     * can be read. If it is NULL, the steps go to `send` one by one. */
    void (*send_plans)(struct panel *panel, const struct plan *plans, struct read_back read_back);
    /* Queues a wait of this length. */
    void (*pause)(struct panel *panel, uint64_t duration_ns);
    /* Queues what it takes to make the light as `panel->light` says. It is NULL if the lamps are on
     * the link's bus, where they change together with the LCD's pins. */
    void (*show_light)(struct panel *panel);
    /* Queues a wait until the last byte has had its time. A link with pins then parks them, as
     * bus_park does, unless `mark` is MARK_NONE. */
    void (*park)(struct panel *panel, enum bus_mark mark);
    /* Sends all that is queued, and compares what was read back. Fails with ERROR_MISMATCH or
     * ERROR_SILENT if the LCD answered wrongly or not at all, or with the adapter's own error. */
    bool (*finish)(struct panel *panel, struct error *error);
    const struct link_reads *reads; /* NULL if the controller cannot be read */
};

/* Sends a byte through the link, with the wait that it needs, and updates the image. */
void link_send(struct panel *panel, unsigned controller, struct step step);

/* The Function Set for this panel's geometry, interface width and font. */
uint8_t link_function_set(const struct panel *panel);

/* Updates the image of a controller that has just been reset: its line mode is now known, and its
 * other settings are not. */
void link_note_reset(struct panel *panel, unsigned controller);
