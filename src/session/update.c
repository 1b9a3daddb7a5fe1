/* One change to the screen: recover, draw, check, and try again if the check fails. */
#include "hd44780/paint.h"
#include "session/internal.h"

struct job {
    struct session *session;
    struct update *update;
    bool edited;
    struct screen next;
    struct commit commit;
    struct error refusal;
};

bool update_rehearse(struct update *update, struct screen *screen, struct commit *commit,
                     struct error *error)
{
    *commit = (struct commit){0};
    const struct geometry geometry = screen->geometry;
    if (update->scope == SCOPE_RESET)
        screen_init(screen, &geometry);
    if (!update->edit)
        return true;
    screen_begin(screen);
    update->edit(screen, update->data);
    screen_commit(screen, commit);
    update->degraded = commit->degraded;
    return !update->strict || !commit->degraded ||
           fail(error, ERROR_DATA, "--strict: no glyph slot is free for U+%04X",
                commit->first_degraded);
}

/* The screen that was found may have fewer free slots than the one that was remembered. */
static void edit_once(struct job *job)
{
    if (job->edited)
        return;
    job->edited = true;
    job->next = job->session->state.screen;
    if (!update_rehearse(job->update, &job->next, &job->commit, &job->refusal)) {
        job->next = job->session->state.screen;
        job->commit = (struct commit){0};
    }
}

static void mark_stale(const struct job *job, enum damage damage, struct address_set *stale)
{
    const struct update *update = job->update;
    for (unsigned i = 0; i < job->next.geometry.controllers; i++) {
        if (damage == DAMAGE_ALL && update->scope != SCOPE_RESET)
            memset(&stale[i], true, sizeof stale[i]);
        else if (update->effort == EFFORT_TOUCHED && update->scope != SCOPE_RESET)
            stale[i] = job->commit.stale[i];
    }
    if (damage == DAMAGE_VISIBLE)
        screen_visible_cells(&job->next, stale);
}

static void paint(struct job *job, enum damage damage, bool inspecting)
{
    const struct update *update = job->update;
    struct panel *panel = &job->session->panel;
    struct address_set stale[MAX_CONTROLLERS] = {0};
    struct paint paint = {.targets = job->next.images,
                          .stale = stale,
                          .animated_slots = job->next.loaded_slots,
                          .proof = PROOF_ALL,
                          .probe_follows = !inspecting};
    if (damage == DAMAGE_NONE && panel->pace != PACE_CHECKED &&
        job->session->setup->verify != VERIFY_FULL)
        paint.proof = update->effort == EFFORT_CHANGED ? PROOF_ADDRESS : PROOF_SAMPLE;
    mark_stale(job, damage, stale);
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        if (update->scope == SCOPE_RESET)
            panel_command(panel, i, HD_CLEAR);
        if (update->loose_cursor && job->next.style == CURSOR_OFF)
            image_forget(&job->next.images[i], IMAGE_ADDRESS);
    }
    if (update->effort == EFFORT_REPAINT)
        panel_forget(panel, IMAGE_SETTINGS);
    bus_set_backlight(panel->bus, job->next.backlight);
    paint_panel(panel, &paint);
}

static bool inspect(struct job *job, struct error *error)
{
    static const struct address_set nothing[MAX_CONTROLLERS];
    struct panel *panel = &job->session->panel;
    if (!panel_finish(panel, error) ||
        !job->update->inspect(panel, &job->next, job->update->data, error))
        return false;
    paint_panel(panel, &(struct paint){.targets = job->next.images, .stale = nothing});
    return true;
}

static bool was_shifted(const struct screen *screen)
{
    return image_shift(&screen->images[0]) ||
           image_shift(&screen->images[screen->geometry.controllers - 1]);
}

static bool attempt(struct job *job, bool inspecting, struct error *error)
{
    struct session *session = job->session;
    struct panel *panel = &session->panel;
    enum damage damage;
    if (!recover_panel(session, job->update, &damage, error))
        return false;
    edit_once(job);
    paint(job, damage, inspecting);
    if (inspecting && !inspect(job, error))
        return false;
    panel_settle(panel);
    /* A write-only run cannot know that undoing a shift worked, so it has the next one do it again.
     */
    bus_park(panel->bus, !recover_is_plain(&job->next) ||
                             (panel->write_only && was_shifted(&session->state.screen)));
    return panel_finish(panel, error);
}

static void keep(struct job *job, bool unfinished)
{
    struct session *session = job->session;
    session->state.screen = job->next;
    for (unsigned i = 0; i < job->next.geometry.controllers; i++)
        if (job->next.images[i].address == ADDRESS_UNKNOWN)
            image_command(&session->state.screen.images[i],
                          session->panel.controllers[i].image.address);
    session->state.unfinished = unfinished;
    session->state.slow =
        !unfinished &&
        (session->panel.slow || (session->state.slow && job->update->scope != SCOPE_RESET));
    session->remembered = true;
    session->junk_written = false;
    job->update->kept = job->refusal.kind == ERROR_NONE;
    state_save(&session->dir, session->lock.port, &session->state);
}

/* R/W may simply be tied to ground, in which case the text can still be put up. */
static bool draw_write_only(struct job *job, struct error *error)
{
    struct session *session = job->session;
    const struct error cause = *error;
    panel_set_write_only(&session->panel, true);
    session->trust = TRUST_LOST;
    const bool drawn = attempt(job, false, error);
    panel_set_write_only(&session->panel, false);
    session->trust = TRUST_LOST;
    if (!drawn)
        return false;
    keep(job, true);
    return fail(error, ERROR_SILENT,
                "no answer from the LCD (%s), so it was drawn blind; if its R/W pin is tied to "
                "ground use --wiring %srw=none, otherwise run 'lcdctl doctor'; if the text is "
                "right all the same, use --verify off",
                cause.message, session->setup->wiring.i2c ? "i2c," : "");
}

static bool persist(struct job *job, struct error *error)
{
    struct session *session = job->session;
    bool redrawn = false;
    while (!attempt(job, job->update->inspect != NULL, error)) {
        const bool wrong = error->kind == ERROR_MISMATCH || error->kind == ERROR_SILENT;
        if (error->kind == ERROR_OUT_OF_STEP && session->entry != BUS_FORCEFUL) {
            job->update->recovered = "the adapter was out of step";
            session->entry = BUS_FORCEFUL;
            session->trust = TRUST_DETACHED;
        } else if (wrong && !redrawn) {
            job->update->recovered = "the read-back did not match";
            redrawn = true;
            panel_set_pace(&session->panel, PACE_CHECKED, &session->setup->timing);
            session->trust = TRUST_LOST;
        } else {
            return wrong && draw_write_only(job, error);
        }
    }
    keep(job, session->panel.wrong_width);
    if (session->panel.wrong_width)
        session->trust = TRUST_LOST;
    else if (!session->panel.write_only && panel_read_cost(&session->panel) != READ_CHEAP)
        session->trust = TRUST_UNPROVEN;
    return true;
}

bool session_update(struct session *session, struct update *update, struct error *error)
{
    struct job job = {.session = session, .update = update, .next = session->state.screen};
    update->kept = session->found_moved = false;
    update->recovered = NULL;
    if (update->strict && !update_rehearse(update, &job.next, &job.commit, error))
        return false;

    /* Written ahead, so that the next run knows if this one is killed. */
    if (session->remembered && !session->state.unfinished) {
        session->state.unfinished = true;
        state_save(&session->dir, session->lock.port, &session->state);
    }
    if (!persist(&job, error))
        return false;
    if (job.refusal.kind != ERROR_NONE)
        *error = job.refusal;
    return job.refusal.kind == ERROR_NONE;
}
