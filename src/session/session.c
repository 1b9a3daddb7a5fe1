#include "base/interrupt.h"
#include "session/internal.h"

static void discard(struct session *session)
{
    state_dir_close(&session->dir);
    bus_free(session->bus);
    pages_free(&session->state.pages);
    free(session);
    interrupt_allow_stop();
    interrupt_allow();
}

struct session *session_open(const struct setup *setup, struct error *error)
{
    struct session *session = allocate(sizeof *session);
    struct error ignored;
    session->setup = setup;
    interrupt_defer();
    interrupt_defer_stop();
    state_dir_open(&session->dir);
    if (lock_take(&session->lock, setup, &session->dir, error)) {
        session->bus = bus_new(session->lock.port, &setup->wiring, setup->mode, error);
        if (!session->bus)
            lock_release(&session->lock, &ignored);
    }
    if (!session->bus) {
        discard(session);
        return NULL;
    }

    struct state *state = &session->state;
    session->remembered = state_load(&session->dir, session->lock.port, &setup->geometry, state);
    state->foreign |= state->font != setup->font;
    state->font = setup->font;
    session->entry = state->unfinished ? BUS_WARY : BUS_TRUSTING;
    bus_set_backlight(session->bus, state->pages.glass.backlight);
    struct panel *panel = &session->panel;
    panel_init(panel, session->bus, &setup->geometry, setup->module->variant, setup->font);
    panel_set_write_only(panel, !setup_can_read(setup));
    panel_set_pace(panel, state->slow && setup->pace == PACE_TIMED ? PACE_CHECKED : setup->pace,
                   &setup->timing);
    panel_assume(panel, state->pages.glass.images);
    if (!session->remembered)
        panel_forget(panel, IMAGE_ADDRESS);
    return session;
}

bool session_close(struct session *session, struct error *error)
{
    const bool clean = lock_release(&session->lock, error);
    discard(session);
    return clean;
}

const struct pages *session_pages(const struct session *session)
{
    return &session->state.pages;
}

bool session_save(struct session *session)
{
    session->unsaved.kind = ERROR_NONE;
    return state_save(&session->dir, session->lock.port, &session->state, &session->unsaved);
}

const char *session_unsaved(const struct session *session)
{
    return session->unsaved.kind == ERROR_NONE ? NULL : session->unsaved.message;
}

bool session_remembers(const struct session *session)
{
    return session->remembered;
}

const char *session_adapter(const struct session *session)
{
    return session->lock.port->label;
}

void session_rest(struct session *session)
{
    if (session->trust == TRUST_SOUND)
        session->trust = TRUST_UNPROVEN;
}

void session_distrust(struct session *session)
{
    if (session->trust != TRUST_DETACHED)
        session->trust = TRUST_LOST;
    session->state.unfinished = true;
    if (session->remembered)
        session_save(session);
}

void session_take_found_status(struct session *session, unsigned controller, uint8_t *status)
{
    if (session->found_moved)
        *status = session->found_status[controller];
    session->found_moved = false;
}

/* Each failure of the adapter's mode is worth one more try. */
static bool try_harder(struct session *session, const struct error *error)
{
    if (error->kind != ERROR_OUT_OF_STEP || session->entry == BUS_FORCEFUL)
        return false;
    session->entry = BUS_FORCEFUL;
    session->trust = TRUST_DETACHED;
    return true;
}

bool session_identify(struct session *session, enum expander_kind *kind, struct error *error)
{
    while (!bus_identify(session->bus, session->entry, session->panel.variant->power_up_ns, kind,
                         error))
        if (!try_harder(session, error))
            return false;
    return true;
}

struct panel *session_panel(struct session *session, struct error *error)
{
    struct update update = {0};
    while (!recover_attach(session, &update, error) || !bus_flush(session->bus, error))
        if (!try_harder(session, error))
            return NULL;
    return &session->panel;
}
