/* A command's use of the display, in as many sessions as it needs. */
#pragma once

#include "session/session.h"

struct client {
    struct setup setup;
    struct fitter fitter; /* what to do when a screen needs more glyphs than there are slots */
    error_notify *notify; /* for what goes wrong without ending the command */
    bool verbose;
    bool strict;
    const char *page; /* NULL if none was named */
    bool fronts;
    bool sets_expiry;
    uint64_t expire_ns;
    struct screen_edit notice; /* of --stale; only with an expiry */
    bool warned_unsaved;
    bool warned_other_size;
    bool in_batch;           /* one session serves every update */
    bool checking;           /* no update reaches the display */
    struct pages *rehearsal; /* while checking: where edits go, if anywhere */
    struct session *session;
    /* Of the last session: */
    struct state_name state_file;
    bool unlit; /* it looked for a light chip, and found none */
};

bool client_open(struct client *client, enum purpose purpose, struct error *error);

/* Before anything is laid out: a geometry that was only assumed gives way to the remembered one,
 * if drawing would otherwise drop more than main's text. It makes no strobe. */
bool client_keep_geometry(struct client *client, struct error *error);

bool client_update(struct client *client, struct update *update, struct error *error);

/* An update that is made even though a signal is about to end the command. If it fails then, it
 * reports the error itself, after `left`. */
bool client_tidy_up(struct client *client, struct update *update, const char *left,
                    struct error *error);

/* An update that builds on the screen as it is. */
bool client_edit(struct client *client, void (*edit)(struct screen *screen, void *data), void *data,
                 struct error *error);

/* The same, for what all pages share. */
bool client_edit_common(struct client *client, void (*edit)(struct screen *screen, void *data),
                        void *data, struct error *error);

/* The remembered pages, once those that have expired are gone. Nothing else makes a strobe. */
const struct pages *client_recall(struct client *client, struct error *error);

/* A copy of the named page's screen; of the glass if `name` is NULL. */
bool client_recall_screen(struct client *client, const char *name, struct screen *screen,
                          struct error *error);

/* Restores the glass if it needs that, copies its screen, and rests. */
bool client_look(struct client *client, bool needs_light, struct screen *glass,
                 struct error *error);

/* Ends a piece of work. The adapter is freed, unless a batch is to keep it and was not stopped. */
bool client_rest(struct client *client, bool done, struct error *error);

/* Rests until then, or until a signal is pending. */
bool client_sleep(struct client *client, uint64_t until_ns, struct error *error);

/* Frees the adapter. `done` is how the work went; a failure to close overrides its error. */
bool client_close(struct client *client, bool done, struct error *error);
