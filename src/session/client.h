/* A command's use of the display, in as many sessions as it needs. */
#pragma once

#include "session/session.h"

struct client {
    struct setup setup;
    error_notify *notify; /* for what goes wrong without ending the command */
    bool verbose;
    bool strict;
    bool in_batch;            /* one session serves every update */
    bool checking;            /* no update reaches the display */
    struct screen *rehearsal; /* while checking: where edits go, if anywhere */
    struct session *session;
};

bool client_open(struct client *client, struct error *error);
bool client_update(struct client *client, struct update *update, struct error *error);

/* An update that builds on the screen as it is. */
bool client_edit(struct client *client, void (*edit)(struct screen *screen, void *data), void *data,
                 struct error *error);

/* Frees the adapter. `done` is how the work went; a failure to close overrides its error. */
bool client_close(struct client *client, bool done, struct error *error);
