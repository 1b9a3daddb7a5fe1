/* A command's use of the display, in as many sessions as it needs. */
#pragma once

#include "session/notes.h"
#include "session/session.h"

struct client {
    struct setup setup;
    struct fitter fitter; /* what to do when a screen needs more glyphs than there are slots */
    error_notify *notify; /* for what goes wrong without ending the command */
    bool verbose;
    bool attended; /* standard error is a terminal, so a person reads it */
    struct notes notes;
    bool strict;
    const char *page; /* NULL if none was named */
    bool fronts;
    bool sets_expiry;
    uint64_t expire_ns;
    struct screen_edit notice; /* draws the text of --stale; only with an expiry */
    bool warned_unsaved;
    bool warned_other_size;
    bool in_batch;           /* one session serves every update */
    bool checking;           /* a batch is being checked, so no update reaches the display */
    struct pages *rehearsal; /* while checking: a copy of the pages that takes the edits; or NULL */
    /* The command has seen that the state is of no later version. If it then becomes so, lcdctl has
     * been upgraded, and the command must end. */
    bool was_current;
    struct session *session;
    /* What the last session found: */
    struct state_name state_file;
    bool unlit; /* it looked for a light chip, and found none */
};

/* Where to add a note; NULL if nobody would read it. */
static inline struct notes *client_notes(struct client *client)
{
    return (client->attended || client->verbose) && !client->checking ? &client->notes : NULL;
}

bool client_open(struct client *client, enum purpose purpose, struct error *error);

/* If no setting gave a geometry, takes the remembered one where drawing would otherwise drop more
 * than main's text. Call it before anything is laid out. It makes no strobe. */
bool client_keep_geometry(struct client *client, struct error *error);

bool client_update(struct client *client, struct update *update, struct error *error);

/* Makes an update even though a signal is about to end the command. If it fails then, it prints the
 * error itself, after the words in `left`. */
bool client_tidy_up(struct client *client, struct update *update, const char *left,
                    struct error *error);

/* Makes an update that edits what all pages share: the slots, the light and display on or off. */
bool client_edit_common(struct client *client, void (*edit)(struct screen *screen, void *data),
                        void *data, struct error *error);

/* Returns the remembered pages, or NULL on failure. It makes no strobe, unless something has
 * expired and must be taken down first. While a batch is checked, they are blank. */
const struct pages *client_recall(struct client *client, struct error *error);

/* Copies the named page's screen, or the glass if `name` is NULL. */
bool client_recall_screen(struct client *client, const char *name, struct screen *screen,
                          struct error *error);

/* Whether the pages that were recalled came from a state file. */
bool client_remembers(const struct client *client);

/* Restores the glass if it needs that, copies its screen, and calls client_rest. */
bool client_look(struct client *client, bool needs_light, struct screen *glass,
                 struct error *error);

/* Ends a piece of work, frees the adapter, and tells the notes if all went well. A batch keeps the
 * adapter, unless Ctrl-Z is pending. `done` is as for client_close. */
bool client_rest(struct client *client, bool done, struct error *error);

/* Calls client_rest, and sleeps until that time or until a signal is pending. */
bool client_sleep(struct client *client, uint64_t until_ns, struct error *error);

/* Frees the adapter. `done` says whether the work succeeded, and is returned, unless closing fails:
 * that error then replaces the work's. */
bool client_close(struct client *client, bool done, struct error *error);
