/* Joins the layers for one turn with the adapter: lock, remembered state and recovery. */
#pragma once

#include "screen/screen.h"
#include "session/setup.h"

struct session;

/* Makes no strobe. SIGINT and SIGTERM are held back until session_close. */
struct session *session_open(const struct setup *setup, struct error *error);
bool session_close(struct session *session, struct error *error);

enum scope {
    SCOPE_PART,  /* builds on what is there */
    SCOPE_WHOLE, /* replaces every cell */
    SCOPE_RESET, /* starts again from a cleared controller */
};

enum effort {
    EFFORT_TOUCHED, /* writes every cell that the edit touched, in case the state is stale */
    EFFORT_CHANGED, /* writes only what differs */
    EFFORT_REPAINT, /* writes everything */
};

struct update {
    /* May be called more than once, each time on a fresh copy. NULL changes nothing. */
    void (*edit)(struct screen *screen, void *data);
    /* Runs once the panel is right. It may change `screen` to match what it did. */
    bool (*inspect)(struct panel *panel, struct screen *screen, void *data, struct error *error);
    void *data;
    enum scope scope;
    enum effort effort;
    bool strict;       /* running out of slots is an error */
    bool loose_cursor; /* a hidden cursor need not be put back */

    /* Results: */
    bool kept;             /* the edit is now part of the remembered screen */
    unsigned degraded;     /* cells that found no slot */
    const char *recovered; /* why the panel had to be set up again, or NULL */
};

bool session_update(struct session *session, struct update *update, struct error *error);

/* Applies the edit to `screen` alone, as session_update would. */
bool update_rehearse(struct update *update, struct screen *screen, struct commit *commit,
                     struct error *error);

const struct screen *session_screen(const struct session *session);
bool session_remembers(const struct session *session);

/* Time has passed: the next update examines the panel again. */
void session_rest(struct session *session);

/* The next update, in this run or a later one, resets the controllers and draws everything. */
void session_distrust(struct session *session);

/* If the controller was found with its counter moved, gives the status that it had then. */
void session_take_found_status(struct session *session, unsigned controller, uint8_t *status);

/* Takes over the pins, for tests that drive the panel themselves. */
struct panel *session_panel(struct session *session, struct error *error);

const char *session_adapter(const struct session *session);
