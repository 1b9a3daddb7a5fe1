/* One update, from the edit to the saved state: examine, decide, restore, paint, and check. */
#include <errno.h>

#include "hd44780/paint.h"
#include "port/advice.h"
#include "session/internal.h"

struct job {
    struct session *session;
    struct update *update;
    struct pages next; /* the pages with the update applied */
    struct outcome outcome;
    /* `next` was built after the panel was restored, and a second attempt uses it as it is. */
    bool edited;
    struct recovery plan;
    struct error refusal;
};

static bool apply_to_copy(struct job *job, struct error *error)
{
    pages_copy(&job->next, &job->session->state.pages);
    return update_apply(job->update, &job->next, &job->outcome, error);
}

/* Applies the update again, to the pages as recovery left them. It may be refused now, since text
 * that was found on the glass may use slots. The pages then stay as they were. */
static void edit_once(struct job *job)
{
    if (!job->edited && !apply_to_copy(job, &job->refusal)) {
        pages_copy(&job->next, &job->session->state.pages);
        job->outcome.commit = (struct commit){0};
    }
    job->edited = true;
}

/* Whether text or a widget is to get a slot that it does not have now. */
static bool takes_slot(const struct screen *next, const struct screen *present)
{
    for (unsigned at = 0; at < HD_CGRAM_SIZE; at++) {
        const uint16_t row = next->images[0].cgram[at];
        if (row != IMAGE_UNKNOWN && row != present->images[0].cgram[at] &&
            !(next->user_slots >> at / HD_GLYPH_ROWS & 1))
            return true;
    }
    return false;
}

static enum work work_of(const struct job *job)
{
    const struct update *update = job->update;
    if (update->scope == SCOPE_RESET)
        return WORK_INIT;
    if (job->outcome.change == GLASS_KEPT)
        return update->scope == SCOPE_NONE ? WORK_QUERY : WORK_EDIT;
    if (job->outcome.change == GLASS_TURNED)
        return WORK_EDIT;
    if (update->scope == SCOPE_WHOLE)
        return WORK_REPLACE;
    return takes_slot(&job->next.glass, &job->session->state.pages.glass) ? WORK_GLYPH : WORK_EDIT;
}

static bool has_own_line_mode(const struct panel *panel)
{
    const struct geometry *geometry = &panel_setup(panel)->geometry;
    for (unsigned i = 0; i < geometry->controllers; i++)
        if (panel_image(panel, i)->function != geometry_function(geometry))
            return false;
    return true;
}

/* Lists the cells to write even if they seem to be right. `init` needs none, since it sends Clear
 * Display. */
static void mark_stale(const struct job *job, struct address_set *stale)
{
    for (unsigned i = 0;
         i < job->next.glass.geometry.controllers && job->update->scope != SCOPE_RESET; i++) {
        if (job->plan.repaint == REPAINT_ALL)
            memset(&stale[i], true, sizeof stale[i]);
        else if (job->update->frame == FRAME_FIRST)
            stale[i] = job->outcome.commit.stale[i];
    }
    if (job->plan.repaint == REPAINT_VISIBLE)
        screen_visible_cells(&job->next.glass, stale);
}

static enum proof proof_of(const struct job *job)
{
    if (job->plan.repaint != REPAINT_EDIT || job->session->setup->verify == VERIFY_FULL)
        return PROOF_ALL;
    return job->update->frame == FRAME_LATER ? PROOF_ADDRESS : PROOF_SAMPLE;
}

static void paint(struct job *job, bool inspecting)
{
    const struct update *update = job->update;
    struct screen *glass = &job->next.glass;
    struct panel *panel = job->session->panel;
    struct address_set stale[MAX_CONTROLLERS] = {0};
    mark_stale(job, stale);
    for (unsigned i = 0; i < glass->geometry.controllers; i++)
        if (update->loose_cursor && glass->style == CURSOR_OFF)
            image_forget(&glass->images[i], IMAGE_ADDRESS);
    if (update->frame == FRAME_REPAINT)
        panel_forget(panel, IMAGE_SETTINGS);
    panel_set_light(panel, pages_light(&job->next));
    paint_panel(panel, &(struct paint){.targets = glass->images,
                                       .stale = stale,
                                       .animated_slots = glass->loaded_slots,
                                       .clears = update->scope == SCOPE_RESET,
                                       .read_back = {proof_of(job), !inspecting}});
}

static bool inspect(struct job *job, struct error *error)
{
    static const struct address_set nothing[MAX_CONTROLLERS];
    struct panel *panel = job->session->panel;
    if (!panel_finish(panel, error) ||
        !job->update->inspect(panel, &job->next.glass, &job->session->evidence, job->update->data,
                              error))
        return false;
    paint_panel(panel, &(struct paint){.targets = job->next.glass.images, .stale = nothing});
    return true;
}

/* The mark to park the pins with. MARK_SET tells the next run that some setting is not the
 * default. */
static enum bus_mark mark_of(const struct job *job)
{
    const struct session *session = job->session;
    /* This run has reset a panel whose state file it could not use, and has left that file alone.
     * It leaves the pins unparked, so that the next run which can use the file draws everything
     * again. */
    if (session->spares_file && job->plan.reset == RESET_PATIENT)
        return MARK_NONE;
    if (job->plan.leaves_doubt && session->evidence.mark != MARK_NONE)
        return session->evidence.mark;
    return screen_is_plain(&job->next.glass) ? MARK_CLEAR : MARK_SET;
}

static bool attempt(struct job *job, bool inspecting, struct error *error)
{
    struct session *session = job->session;
    if (!evidence_gather(session, error))
        return false;
    job->plan = recovery_decide(&session->evidence);
    if (job->plan.reason)
        job->update->recovered = job->plan.reason;
    if (!restore_panel(session, &job->plan, error))
        return false;
    edit_once(job);
    paint(job, inspecting);
    if (inspecting && !inspect(job, error))
        return false;
    panel_show_light(session->panel);
    panel_park(session->panel,
               lapse_needs_mark(session, job->update, &job->next) ? MARK_SET : mark_of(job));
    return panel_finish(session->panel, error);
}

/* Tells the commands whose text the update has replaced, and claims the update's own field. */
static void settle_claims(const struct job *job)
{
    const struct session *session = job->session;
    struct update *update = job->update;
    const struct state_name file = state_file_name(session->lock.port);
    const struct claim_page page = {&session->dir, file.text, update->page};
    if (!update->moves)
        claim_end_covered(&page, &job->outcome.commit, update->will_move);
    if (update->claim && !claim_make(update->claim, &page) && session->dir.fd >= 0)
        update->unclaimed = errno;
}

/* Makes the edit part of the state, saves that, and resets the evidence for the session's next
 * update. */
static void keep(struct job *job, enum setback setback)
{
    struct session *session = job->session;
    struct state *state = &session->state;
    const struct panel_notes notes = panel_notes(session->panel);
    const enum bus_mark mark = mark_of(job);
    const unsigned lapses = lapse_of(session, job->update, &job->next);
    state->doubted = job->plan.leaves_doubt;
    pages_copy(&state->pages, &job->next);
    for (unsigned i = 0; i < job->next.glass.geometry.controllers; i++)
        if (job->next.glass.images[i].address == ADDRESS_UNKNOWN)
            image_command(&state->pages.glass.images[i], panel_image(session->panel, i)->address);
    state->unfinished = setback != SETBACK_NONE;
    state->slow =
        !state->unfinished && (notes.slow || (state->slow && job->update->scope != SCOPE_RESET));
    session->evidence = (struct evidence){.setback = setback,
                                          .pins = mark == MARK_NONE ? PINS_DISTURBED : PINS_PARKED,
                                          .mark = state->doubted ? mark : MARK_NONE,
                                          .just_used = !notes.needs_probe,
                                          .memory = state->doubted ? MEMORY_DOUBTED : MEMORY_WHOLE};
    session_save(session, lapses);
    /* A live command may have just brought its page to the front, or put back what a lost state
     * held. If that could not be saved, the footing keeps its old value, so the next frame does it
     * again. */
    if (session_unsaved(session))
        job->update->footing.page_made_ns = job->update->earlier.page_made_ns;
    if (session_unsaved(session) && job->update->earlier.pages_made_ns)
        job->update->footing.pages_made_ns = job->update->earlier.pages_made_ns;
    job->update->kept =
        job->refusal.kind == ERROR_NONE && !(job->update->needs_state && session_unsaved(session));
    if (job->update->kept && job->outcome.wrote)
        settle_claims(job);
}

/* The LCD does not answer. R/W may simply be tied to ground, so the text is drawn with no checks.
 * The update still fails. */
static bool draw_blind(struct job *job, struct error *error)
{
    struct session *session = job->session;
    const struct error cause = *error;
    panel_set_write_only(session->panel, true);
    evidence_note(&session->evidence, SETBACK_SPOILT);
    const bool drawn = attempt(job, false, error);
    panel_set_write_only(session->panel, false);
    if (!drawn)
        return false;
    keep(job, SETBACK_SPOILT);
    return fail(error, ERROR_SILENT,
                "no answer from the LCD (%s), so it was drawn blind; if its R/W pin is tied to "
                "ground use --wiring %s, otherwise run 'lcdctl doctor'; if the text is "
                "right all the same, use --verify off",
                cause.message, advice_change(session->setup->wiring.text, "rw=none").text);
}

/* Draws, with up to two more tries: one after resetting the adapter if that is out of step, and one
 * paced by the busy flag if the read-back did not match. */
static bool persist(struct job *job, struct error *error)
{
    struct session *session = job->session;
    bool forced = false;
    bool redrawn = false;
    while (!attempt(job, job->update->inspect != NULL, error)) {
        const bool wrong = error->kind == ERROR_MISMATCH || error->kind == ERROR_SILENT;
        if (!forced && evidence_try_harder(&session->evidence, error)) {
            forced = true;
        } else if (wrong && !redrawn) {
            redrawn = true;
            panel_set_pace(session->panel, PACE_CHECKED, &session->setup->timing);
            evidence_note(&session->evidence, SETBACK_MISMATCH);
        } else {
            return wrong && draw_blind(job, error);
        }
    }
    keep(job, panel_notes(session->panel).wrong_width ? SETBACK_SPOILT : SETBACK_NONE);
    return true;
}

static bool run(struct job *job, struct error *error)
{
    struct session *session = job->session;
    const struct update *update = job->update;
    /* Whatever can be refused is refused before the first strobe. */
    if (update->needs_light && session_is_unlit(session))
        return fail(error, ERROR_UNAVAILABLE,
                    "no light chip answers; if the board has none, use --wiring %s",
                    advice_change(session->setup->wiring.text, "light=none").text);
    if (update->claim)
        claim_check(update->claim);
    if (!apply_to_copy(job, error))
        return false;
    session->evidence.work = work_of(job);
    session->evidence.frame = update->frame;
    session->evidence.changes_line_mode = update->edit && !has_own_line_mode(session->panel);
    session->spares_file = session->spares_file && !update_draws(update) && !update->needs_state;

    /* The state is saved as unfinished before anything is drawn, so that the next run knows if this
     * one is killed. */
    if (session_remembers(session) || update->needs_state) {
        session->state.unfinished = true;
        session_save(session, 0);
    }
    const bool refused = update->needs_state && session_unsaved(session) &&
                         !(update->takes_down && job->outcome.change == GLASS_EDITED);
    if (!refused && !persist(job, error))
        return false;
    *error = update->needs_state && session_unsaved(session) ? session->unsaved : job->refusal;
    return error->kind == ERROR_NONE;
}

bool session_update(struct session *session, struct update *update, struct error *error)
{
    struct job job = {.session = session, .update = update};
    update->kept = false;
    update->recovered = NULL;
    const bool done = run(&job, error);
    pages_free(&job.next);
    return done;
}
