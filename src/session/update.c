/* One change to the screen: recover, draw, check, and try again if the check fails. */
#include "base/clock.h"
#include "hd44780/paint.h"
#include "session/internal.h"

struct job {
    struct session *session;
    struct update *update;
    struct intent intent;
    bool edited;
    struct pages next;
    enum glass_change change;
    struct commit commit;
    struct error refusal;
};

static bool check_strict(const struct commit *commit, struct error *error)
{
    if (commit->clipped)
        return fail(error, ERROR_DATA, "--strict: %llu characters do not fit and would be clipped",
                    (unsigned long long)commit->clipped);
    return !commit->degraded ||
           fail(error, ERROR_DATA, "--strict: no glyph slot is free for U+%04X",
                commit->first_degraded);
}

static bool apply(struct update *update, struct pages *pages, enum glass_change *change,
                  struct commit *commit, struct error *error)
{
    const struct geometry geometry = pages->glass.geometry;
    const uint64_t now_ns = clock_now_ns();
    const char *name = update->edit && !update->common ? update->page : NULL;
    if (update->scope == SCOPE_RESET) {
        pages_free(pages);
        pages_init(pages, &geometry, now_ns);
    }
    pages_expire(pages, now_ns);
    if (update->arrange && !update->arrange(pages, update->data, error))
        return false;
    struct page *page = name ? pages_touch(pages, name, now_ns, error) : NULL;
    if (name && !page)
        return false;
    if (page && update->sets_expiry)
        page->expire_ns = update->expire_ns;
    *change = pages_edit(
        pages,
        &(struct page_edit){name, update->edit, update->data, update->dimming, update->fitter},
        commit);
    update->written_ns = now_ns;
    update->degraded = commit->degraded;
    update->clipped = commit->clipped;
    return !update->strict || check_strict(commit, error);
}

bool update_rehearse(struct update *update, struct pages *pages, struct error *error)
{
    enum glass_change change;
    struct commit commit;
    return apply(update, pages, &change, &commit, error);
}

static bool apply_to_copy(struct job *job, struct error *error)
{
    pages_copy(&job->next, &job->session->state.pages);
    return apply(job->update, &job->next, &job->change, &job->commit, error);
}

/* The screen that was found may have fewer free slots than the one that was remembered. */
static void edit_once(struct job *job)
{
    if (!job->edited && !apply_to_copy(job, &job->refusal)) {
        pages_copy(&job->next, &job->session->state.pages);
        job->commit = (struct commit){0};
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

static struct intent intent_of(const struct job *job)
{
    const struct update *update = job->update;
    const bool unseen = update->edit && job->change == GLASS_KEPT;
    const bool replaces = update->scope == SCOPE_RESET ||
                          (update->scope == SCOPE_WHOLE && job->change == GLASS_EDITED);
    const bool taking = job->change == GLASS_EDITED &&
                        takes_slot(&job->next.glass, &job->session->state.pages.glass);
    return (struct intent){.draws = job->change != GLASS_KEPT ||
                                    (update->scope != SCOPE_NONE && !unseen),
                           .replaces = replaces,
                           .looks = !replaces && (taking || update->effort == EFFORT_REPAINT),
                           .unseen = unseen};
}

static void mark_stale(const struct job *job, enum damage damage, struct address_set *stale)
{
    const struct update *update = job->update;
    for (unsigned i = 0; i < job->next.glass.geometry.controllers; i++) {
        if (damage == DAMAGE_ALL && update->scope != SCOPE_RESET)
            memset(&stale[i], true, sizeof stale[i]);
        else if (update->effort == EFFORT_TOUCHED && update->scope != SCOPE_RESET)
            stale[i] = job->commit.stale[i];
    }
    if (damage == DAMAGE_VISIBLE)
        screen_visible_cells(&job->next.glass, stale);
}

static void paint(struct job *job, enum damage damage, bool inspecting)
{
    const struct update *update = job->update;
    struct panel *panel = &job->session->panel;
    struct address_set stale[MAX_CONTROLLERS] = {0};
    struct paint paint = {.targets = job->next.glass.images,
                          .stale = stale,
                          .animated_slots = job->next.glass.loaded_slots,
                          .proof = PROOF_ALL,
                          .probe_follows = !inspecting};
    if (damage == DAMAGE_NONE && panel->pace != PACE_CHECKED &&
        job->session->setup->verify != VERIFY_FULL)
        paint.proof = update->effort == EFFORT_CHANGED ? PROOF_ADDRESS : PROOF_SAMPLE;
    mark_stale(job, damage, stale);
    for (unsigned i = 0; i < panel->geometry.controllers; i++) {
        if (update->scope == SCOPE_RESET)
            panel_command(panel, i, HD_CLEAR);
        if (update->loose_cursor && job->next.glass.style == CURSOR_OFF)
            image_forget(&job->next.glass.images[i], IMAGE_ADDRESS);
    }
    if (update->effort == EFFORT_REPAINT)
        panel_forget(panel, IMAGE_SETTINGS);
    bus_set_backlight(panel->bus, job->next.glass.backlight);
    paint_panel(panel, &paint);
}

static bool inspect(struct job *job, struct error *error)
{
    static const struct address_set nothing[MAX_CONTROLLERS];
    struct panel *panel = &job->session->panel;
    if (!panel_finish(panel, error) ||
        !job->update->inspect(panel, &job->next.glass, job->update->data, error))
        return false;
    paint_panel(panel, &(struct paint){.targets = job->next.glass.images, .stale = nothing});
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
    if (!recover_panel(session, job->update, &job->intent, &damage, error))
        return false;
    edit_once(job);
    paint(job, damage, inspecting);
    if (inspecting && !inspect(job, error))
        return false;
    panel_settle(panel);
    /* A write-only run cannot know that it undid a shift, so it has the next one do that again. */
    const bool marked = !recover_is_plain(&job->next.glass) ||
                        (panel->write_only && was_shifted(&session->state.pages.glass));
    bus_park(panel->bus, session->state.foreign ? session->found_marked : marked);
    return panel_finish(panel, error);
}

static void keep(struct job *job, bool unfinished)
{
    struct session *session = job->session;
    pages_copy(&session->state.pages, &job->next);
    for (unsigned i = 0; i < job->next.glass.geometry.controllers; i++)
        if (job->next.glass.images[i].address == ADDRESS_UNKNOWN)
            image_command(&session->state.pages.glass.images[i],
                          session->panel.controllers[i].image.address);
    session->state.unfinished = unfinished;
    session->state.slow =
        !unfinished &&
        (session->panel.slow || (session->state.slow && job->update->scope != SCOPE_RESET));
    session->remembered = true;
    session->junk_written = false;
    job->update->kept = job->refusal.kind == ERROR_NONE;
    /* No state is better than state that no longer holds, unless it has pages in it. */
    if (!session_save(session) && job->next.count == 1)
        state_dir_remove(&session->dir, state_file_name(session->lock.port).text);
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

static bool run(struct job *job, struct error *error)
{
    struct session *session = job->session;
    const struct update *update = job->update;
    /* Whatever can be refused is refused before the first strobe. */
    if (!apply_to_copy(job, error))
        return false;
    job->intent = intent_of(job);

    /* Written ahead, so that the next run knows if this one is killed. */
    if (session->remembered || update->needs_state) {
        session->state.unfinished = true;
        session_save(session);
    }
    if (!(update->needs_state && session_unsaved(session)) && !persist(job, error))
        return false;
    *error = update->needs_state && session_unsaved(session) ? session->unsaved : job->refusal;
    return error->kind == ERROR_NONE;
}

bool session_update(struct session *session, struct update *update, struct error *error)
{
    struct job job = {.session = session, .update = update};
    update->kept = session->found_moved = false;
    update->recovered = NULL;
    const bool done = run(&job, error);
    pages_free(&job.next);
    return done;
}
