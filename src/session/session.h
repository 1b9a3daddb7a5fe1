/* Joins the layers for one turn with the adapter: lock, remembered state and recovery. */
#pragma once

#include "screen/pages.h"
#include "session/setup.h"

struct session;

/* Makes no strobe. SIGINT, SIGTERM and Ctrl-Z are held back until session_close. */
struct session *session_open(const struct setup *setup, struct error *error);
bool session_close(struct session *session, struct error *error);

enum scope {
    SCOPE_PART,  /* builds on what is there */
    SCOPE_WHOLE, /* replaces every cell */
    SCOPE_NONE,  /* only looks, and so leaves a panel that is in step as it is */
    SCOPE_RESET, /* starts again from a cleared controller */
};

enum effort {
    EFFORT_TOUCHED, /* writes every cell that the edit touched, in case the state is stale */
    EFFORT_CHANGED, /* writes only what differs */
    EFFORT_REPAINT, /* writes everything */
};

struct update {
    /* These two may be called more than once, each time on a fresh copy. Either may be NULL. */
    bool (*arrange)(struct pages *pages, void *data, struct error *error);
    void (*edit)(struct screen *screen, void *data);
    /* Runs once the panel is right. It may change `screen` to match what it did. */
    bool (*inspect)(struct panel *panel, struct screen *screen, void *data, struct error *error);
    void *data;
    bool common;      /* the edit is to what all pages share */
    const char *page; /* or else to this one */
    bool sets_expiry;
    uint64_t expire_ns; /* 0 for never */
    enum dimming dimming;
    struct fitter fitter;
    enum scope scope;
    enum effort effort;
    bool needs_state;  /* it is pointless unless it is remembered */
    bool strict;       /* running out of slots, or clipping, is an error */
    bool loose_cursor; /* a hidden cursor need not be put back */

    /* Results: */
    bool kept;           /* the edit is now part of the remembered screen */
    uint64_t written_ns; /* as noted in the page */
    unsigned degraded;   /* cells that found no slot */
    uint64_t clipped;
    const char *recovered; /* why the panel had to be set up again, or NULL */
};

bool session_update(struct session *session, struct update *update, struct error *error);

/* Applies the update to `pages` alone, as session_update would. */
bool update_rehearse(struct update *update, struct pages *pages, struct error *error);

const struct pages *session_pages(const struct session *session);

/* Why the state could not be saved when that was last tried; NULL if it could. */
const char *session_unsaved(const struct session *session);

bool session_remembers(const struct session *session);

/* Time has passed: the next update examines the panel again. */
void session_rest(struct session *session);

/* The next update, in this run or a later one, resets the controllers and draws everything. */
void session_distrust(struct session *session);

/* If the controller was found with its counter moved, gives the status that it had then. */
void session_take_found_status(struct session *session, unsigned controller, uint8_t *status);

/* Before anything else, on a backpack: which chip it really has. */
bool session_identify(struct session *session, enum expander_kind *kind, struct error *error);

/* Takes over the pins, for tests that drive the panel themselves. */
struct panel *session_panel(struct session *session, struct error *error);

const char *session_adapter(const struct session *session);
