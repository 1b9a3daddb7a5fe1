/* The inside of a session, shared by the files that make it up. */
#pragma once

#include "session/lock.h"
#include "session/session.h"
#include "session/state.h"

struct session {
    const struct setup *setup;
    struct state_dir dir;
    struct lock lock;
    struct panel *panel;
    struct state state;
    struct evidence evidence; /* all that is known of the panel since it was last drawn */
    struct bus_found found;   /* what was on the pins when they were taken over */
    /* The state file is not this panel's, so it is not saved over until something is drawn. */
    bool spares_file;
    bool later; /* the state file is of a later version */
    struct other_size other_size;
    bool foreign; /* the state file is not this panel's, and no save has replaced it yet */
    struct error unsaved;
    /* The file could be neither saved nor renamed, so the next run will take it to be up to
     * date. */
    bool unnoted;
    bool marks_lapse; /* what lapse_needs_mark last returned */
};

/* Saves the state. If that fails, it renames the file to say which changes it lacks: `lapses` is a
 * set of enum lapse. */
void session_save(struct session *session, unsigned lapses);

/* lapse.c */

/* What the update changes that the state file would then lack, as bits of enum lapse. `next` is the
 * pages with the update applied. */
unsigned lapse_of(const struct session *session, const struct update *update,
                  const struct pages *next);

/* Whether the pins must be parked with MARK_SET, because this run or an earlier one changed the
 * main page and could neither save that nor rename the state file. */
bool lapse_needs_mark(struct session *session, const struct update *update,
                      const struct pages *next);

/* Forgets main's text if the pins have a mark that lapse_needs_mark asked for. */
void lapse_heed_mark(struct session *session, const struct bus_found *found);

/* evidence.c */

/* Notes a failure, so that the next attempt deals with it. */
void evidence_note(struct evidence *evidence, enum setback setback);

/* If the error is that the adapter is out of step, notes that and returns true, so that the caller
 * tries again. It does so only once. */
bool evidence_try_harder(struct evidence *evidence, const struct error *error);

enum bus_trust evidence_trust(const struct evidence *evidence);

/* Takes the pins over, unless that has been done. */
bool evidence_see_pins(struct session *session, struct error *error);

/* Looks at the pins, and probes the controllers if that could change the decision. */
bool evidence_gather(struct session *session, struct error *error);

/* restore.c: carries out all of the plan but the repaint. */
bool restore_panel(struct session *session, const struct recovery *plan, struct error *error);
