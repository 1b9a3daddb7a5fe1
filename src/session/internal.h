/* The inside of a session, shared by the files that make it up. */
#pragma once

#include "hd44780/sync.h"
#include "session/lock.h"
#include "session/session.h"
#include "session/state.h"

enum trust {
    TRUST_DETACHED, /* the pins have not been looked at */
    TRUST_UNPROVEN, /* the adapter is as it was left; the LCD may not be */
    TRUST_SOUND,
    TRUST_LOST,
};

struct session {
    const struct setup *setup;
    struct state_dir dir;
    struct lock lock;
    struct bus *bus;
    struct panel panel;
    struct state state;
    bool remembered; /* the screen's content is known, from the state file or from this run */
    struct error unsaved;
    enum bus_entry entry;
    enum trust trust;
    bool junk_written; /* taking over finished a strobe, which with R/W grounded is a write */
    bool found_marked;
    bool found_moved;
    uint8_t found_status[MAX_CONTROLLERS];
};

/* What the painter has to make up for. */
enum damage { DAMAGE_NONE, DAMAGE_VISIBLE, DAMAGE_ALL };

/* What an update will do to the glass, as far as can be told before the panel is examined. */
struct intent {
    bool draws;    /* it may change the panel, so the panel's settings must be known */
    bool replaces; /* it needs nothing of what is there */
    bool looks;    /* it could spoil what another has drawn without moving the cursor */
    bool unseen;   /* it is to a page that is not on the glass */
};

bool session_save(struct session *session);

/* Whether every setting that cannot be read back is at its default. */
bool recover_is_plain(const struct screen *screen);

bool recover_attach(struct session *session, struct update *update, struct error *error);

/* Brings the controllers in step, and learns what they show if that is needed and possible. */
bool recover_panel(struct session *session, struct update *update, const struct intent *intent,
                   enum damage *damage, struct error *error);
