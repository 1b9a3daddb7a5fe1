/* Joins the layers for one turn with the adapter: lock, remembered state and recovery. */
#pragma once

#include "session/setup.h"
#include "session/state.h"
#include "session/update.h"

struct session;

/* Waits for the adapter, and loads the state. It makes no strobe. SIGINT, SIGTERM and Ctrl-Z are
 * held back until session_close. Returns NULL on failure. */
struct session *session_open(const struct setup *setup, enum purpose purpose, struct error *error);
bool session_close(struct session *session, struct error *error);

bool session_update(struct session *session, struct update *update, struct error *error);

const struct pages *session_pages(const struct session *session);

/* Why the state could not be saved when that was last tried; NULL if it could. */
const char *session_unsaved(const struct session *session);

bool session_remembers(const struct session *session);

bool session_is_unlit(const struct session *session);

/* Notes that time will pass, so that the next update examines the panel again. */
void session_rest(struct session *session);

/* The next update, in this run or a later one, resets the controllers and draws everything. */
void session_distrust(struct session *session);

typedef bool session_step(struct panel *panel, enum bus_trust trust, void *data,
                          struct error *error);

/* Runs a test that must come before the pins are taken over. If it finds the adapter out of step,
 * it is run once more, with BUS_FORCEFUL. */
bool session_try(struct session *session, session_step *step, void *data, struct error *error);

/* Takes the pins over, and tells how the last run left them. Call it before any update. */
bool session_look(struct session *session, struct bus_found *found, struct error *error);

/* Takes over the pins, for tests that drive the panel themselves. */
struct panel *session_panel(struct session *session, struct error *error);

/* The open port, for its label and its I2C address. */
const struct port *session_port(const struct session *session);
