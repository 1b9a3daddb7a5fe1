#include "base/interrupt.h"
#include "session/internal.h"

static void discard(struct session *session)
{
    state_dir_close(&session->dir);
    pages_free(&session->state.pages);
    free(session);
    interrupt_allow_stop();
    interrupt_allow();
}

/* Opens the panel. This comes before the state is loaded, since it may find a backpack's address,
 * which is part of the state file's name. */
static bool open_panel(struct session *session, struct error *error)
{
    const struct setup *setup = session->setup;
    const struct panel_setup panel = {setup->module->variant,
                                      setup->geometry,
                                      setup->wiring,
                                      setup->mode,
                                      setup->font,
                                      setup->timing,
                                      setup->pace,
                                      !setup_can_read(setup),
                                      setup->contrast};
    while (!(session->panel =
                 panel_open(session->lock.port, &panel, evidence_trust(&session->evidence), error)))
        if (!evidence_try_harder(&session->evidence, error))
            return false;
    return true;
}

/* Loads the state, which is the first of the evidence, and tells the panel what it holds. */
static void recall(struct session *session)
{
    const struct setup *setup = session->setup;
    struct state *state = &session->state;
    struct panel *panel = session->panel;
    const enum state_found found = state_load(&session->dir, session->lock.port, &setup->geometry,
                                              state, &session->other_size);
    session->later = found == STATE_LATER;
    session->spares_file = session->foreign = session->later || found == STATE_OTHER;
    session->unnoted = session->dir.fd < 0;
    state->doubted |= state->font != setup->font;
    state->font = setup->font;
    session->evidence.memory = found != STATE_LOADED ? MEMORY_NONE
                               : state->doubted      ? MEMORY_DOUBTED
                                                     : MEMORY_WHOLE;
    if (state->unfinished && session->evidence.setback == SETBACK_NONE)
        evidence_note(&session->evidence, SETBACK_KILLED);
    if (state->slow && setup->pace == PACE_TIMED)
        panel_set_pace(panel, PACE_CHECKED, &setup->timing);
    panel_set_light(panel, pages_light(&state->pages));
    panel_assume(panel, state->pages.glass.images);
    if (found != STATE_LOADED)
        panel_forget(panel, IMAGE_ADDRESS);
}

struct session *session_open(const struct setup *setup, enum purpose purpose, struct error *error)
{
    struct session *session = allocate(sizeof *session);
    struct error ignored;
    session->setup = setup;
    interrupt_defer();
    interrupt_defer_stop();
    state_dir_open(&session->dir);
    const bool locked = lock_take(&session->lock, setup, purpose, &session->dir, error);
    if (!locked || !open_panel(session, error)) {
        if (locked)
            lock_release(&session->lock, &ignored);
        discard(session);
        return NULL;
    }
    recall(session);
    return session;
}

bool session_close(struct session *session, struct error *error)
{
    panel_free(session->panel);
    const bool clean = lock_release(&session->lock, error);
    discard(session);
    return clean;
}

const struct pages *session_pages(const struct session *session)
{
    return &session->state.pages;
}

void session_save(struct session *session, unsigned lapses)
{
    const struct port *port = session->lock.port;
    session->unsaved.kind = ERROR_NONE;
    if (session->spares_file)
        return;
    const bool saved = state_save(&session->dir, port, &session->state, &session->unsaved);
    session->foreign &= !saved;
    session->unnoted =
        !saved && !state_note_lapses(&session->dir, port, &session->state, lapses | LAPSE_SETTINGS);
}

const char *session_unsaved(const struct session *session)
{
    return session->unsaved.kind == ERROR_NONE ? NULL : session->unsaved.message;
}

bool session_remembers(const struct session *session)
{
    return session->evidence.memory != MEMORY_NONE;
}

bool session_is_unlit(const struct session *session)
{
    return panel_notes(session->panel).unlit;
}

const struct port *session_port(const struct session *session)
{
    return session->lock.port;
}

void session_rest(struct session *session)
{
    session->evidence.just_used = false;
    if (panel_notes(session->panel).needs_attach)
        session->evidence.pins = PINS_UNSEEN;
}

void session_distrust(struct session *session)
{
    evidence_note(&session->evidence, SETBACK_SPOILT);
    session->state.unfinished = true;
    if (session_remembers(session))
        session_save(session, 0);
}

bool session_try(struct session *session, session_step *step, void *data, struct error *error)
{
    while (!step(session->panel, evidence_trust(&session->evidence), data, error))
        if (!evidence_try_harder(&session->evidence, error))
            return false;
    return true;
}

bool session_look(struct session *session, struct bus_found *found, struct error *error)
{
    const bool seen = evidence_see_pins(session, error);
    *found = session->found;
    return seen;
}

struct panel *session_panel(struct session *session, struct error *error)
{
    while (!evidence_see_pins(session, error) || !panel_finish(session->panel, error))
        if (!evidence_try_harder(&session->evidence, error))
            return NULL;
    return session->panel;
}
