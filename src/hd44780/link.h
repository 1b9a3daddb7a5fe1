/*
 * The seam under the painter and recovery: how bytes reach a controller. A link is a struct that
 * begins with `struct panel`, and the functions below. The panel keeps the images for it.
 */
#pragma once

#include "hd44780/panel.h"

struct panel {
    struct panel_setup setup;
    uint8_t width_bit; /* HD_FUNCTION_8BIT or 0; the link's `open` sets it */
    struct light light;
    struct image images[MAX_CONTROLLERS];
    struct panel_notes notes;
    struct bus *bus; /* if the link has one */
};

/* Each is as the function of panel.h with that name. */
struct link_reads {
    bool (*probe)(struct panel *panel, enum health *health, uint8_t *counters, struct error *error);
    bool (*prove)(struct panel *panel, struct error *error);
    bool (*fetch)(struct panel *panel, const struct address_set *wanted, struct image *images,
                  struct error *error);
    void (*read)(struct panel *panel, unsigned controller, uint8_t *value);
    void (*sample_status)(struct panel *panel, unsigned controller, uint64_t when_ns,
                          uint8_t *status);
    void (*status)(struct panel *panel, unsigned controller, bool poll, uint8_t *status);
    void (*check_address)(struct panel *panel, unsigned controller);
};

struct link_ops {
    size_t size; /* of its struct, which starts as zeros */
    bool (*open)(struct panel *panel, struct port *port, enum bus_trust trust, struct error *error);
    void (*close)(struct panel *panel); /* also after `open` has failed */
    /* A link that has no pins to look at says that they are blind, with MARK_NONE. */
    bool (*attach)(struct panel *panel, enum bus_trust trust, struct bus_found *found,
                   struct error *error);
    /* It calls link_note_reset. */
    void (*reset)(struct panel *panel, enum reset reset);
    /* One instruction, or one byte of data. None may follow it for `duration_ns`. */
    void (*send)(struct panel *panel, unsigned controller, struct step step, uint64_t duration_ns);
    /* Queues one plan for each controller, with the reads that `read_back` asks for if the panel
     * can be read. If it is NULL, the steps go to `send` one by one. */
    void (*send_plans)(struct panel *panel, const struct plan *plans, struct read_back read_back);
    void (*pause)(struct panel *panel, uint64_t duration_ns);
    /* Queues what it takes to make the light as `panel->light` says. It is NULL if the lamps are on
     * the link's bus, where they change together with the LCD's pins. */
    void (*show_light)(struct panel *panel);
    /* Queues a wait until the last byte has had its time. A link with pins then parks them, as
     * bus_park does, unless `mark` is MARK_NONE. */
    void (*park)(struct panel *panel, enum bus_mark mark);
    bool (*finish)(struct panel *panel, struct error *error);
    const struct link_reads *reads; /* NULL if the controller cannot be read */
};

/* Sends a byte through the link, and has the image follow it. */
void link_send(struct panel *panel, unsigned controller, struct step step);

/* Function Set, for this geometry, interface width and font. */
uint8_t link_function_set(const struct panel *panel);

/* The image of a controller that has just been reset: its line mode is known, and no other setting.
 */
void link_note_reset(struct panel *panel, unsigned controller);
