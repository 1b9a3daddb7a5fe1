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
    struct bus_found found;   /* when the pins were taken over */
    bool spares_file; /* the state file is not this panel's, and stays until something is drawn */
    struct other_size other_size;
    bool foreign; /* the state file is not this panel's, and no save has replaced it yet */
    struct error unsaved;
    bool unnoted; /* the file could be neither saved nor renamed, so it passes for a current one */
    bool marks_lapse; /* as lapse_needs_mark last said */
};

/* If that fails, it notes that the file lacks these changes, which are of enum lapse. */
void session_save(struct session *session, unsigned lapses);

/* lapse.c */

/* What the update changes that the state file would then lack, as bits of enum lapse. `next` is the
 * pages with the update applied. */
unsigned lapse_of(const struct session *session, const struct update *update,
                  const struct pages *next);

/* Whether this run, or one before it, has changed main and could leave no word of that in the state
 * folder. It must then park the pins with MARK_SET. */
bool lapse_needs_mark(struct session *session, const struct update *update,
                      const struct pages *next);

/* Forgets main's text if the pins have such a mark. */
void lapse_heed_mark(struct session *session, const struct bus_found *found);

/* evidence.c */

/* Notes a failure, so that the next attempt deals with it. */
void evidence_note(struct evidence *evidence, enum setback setback);

/* Notes an adapter that is out of step, once. False if there is nothing more to try. */
bool evidence_try_harder(struct evidence *evidence, const struct error *error);

enum bus_trust evidence_trust(const struct evidence *evidence);

/* Takes the pins over, unless that has been done. */
bool evidence_see_pins(struct session *session, struct error *error);

/* The pins, and a probe if one is called for. */
bool evidence_gather(struct session *session, struct error *error);

/* restore.c: all of the plan but the repaint. */
bool restore_panel(struct session *session, const struct recovery *plan, struct error *error);
