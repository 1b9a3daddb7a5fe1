#include "session/client.h"

#include "base/wait.h"
#include "session/internal.h"

bool client_open(struct client *client, enum purpose purpose, struct error *error)
{
    if (!client->session)
        client->session = session_open(&client->setup, purpose, error);
    if (!client->session)
        return false;
    if (client->session->later && client->was_current)
        return fail(error, ERROR_DATA,
                    "a later version of lcdctl has written the state since this command began; "
                    "start the command again");
    client->was_current = !client->session->later;
    client->state_file = state_file_name(session_port(client->session));
    client->unlit = session_is_unlit(client->session);
    return true;
}

bool client_keep_geometry(struct client *client, struct error *error)
{
    struct geometry *own = &client->setup.geometry;
    /* Finding this display's state file means opening the adapter. That is skipped unless some
     * state file is for another size. */
    if (!client->setup.geometry_assumed || !state_any_other_size(own))
        return true;
    if (!client_open(client, PURPOSE_LOOK, error))
        return false;
    struct other_size found = client->session->other_size;
    const bool closed = client_close(client, true, error);
    found.geometry.ram_cells = own->ram_cells;
    if (found.holds_more && found.geometry.controllers == own->controllers)
        *own = found.geometry;
    return closed;
}

static void apply_options(const struct client *client, struct update *update)
{
    update->strict = client->strict;
    update->fitter = client->fitter;
    update->kept = false;
    if (update->target != TARGET_PAGE || !update->edit)
        return;
    update->page = client->page ? client->page : PAGE_MAIN;
    update->fronts = client->fronts;
    update->sets_expiry = client->sets_expiry;
    update->expire_ns = client->expire_ns;
    update->notice = client->expire_ns ? client->notice : (struct screen_edit){0};
    update->needs_state |= strcmp(update->page, PAGE_MAIN) != 0 || update->expire_ns;
}

/*
 * Deals with state that was remembered for a panel of another size. It warns, or fails if the
 * update needs those pages or would drop them by accident. `update` is NULL for a query that makes
 * none.
 */
static bool mind_other_size(struct client *client, const struct update *update, struct error *error)
{
    const struct other_size *found = &client->session->other_size;
    const struct geometry *other_size = &found->geometry;
    const struct geometry *own = &client->setup.geometry;
    const bool resets = update && update->scope == SCOPE_RESET;
    const bool draws = update && update_draws(update);
    /* client_keep_geometry would have taken that size, unless the state was written after it
     * looked, or the size needs a second E that the wiring lacks. */
    const bool by_accident =
        draws && !resets && found->holds_more && client->setup.geometry_assumed;
    if (!by_accident && (!found->has_pages || client->warned_other_size))
        return true;
    error_set(error, ERROR_USAGE, "the state was remembered for a %ux%u panel, not a %ux%u",
              other_size->cols, other_size->rows, own->cols, own->rows);
    str_append(error->message, sizeof error->message, "%s",
               draws && !by_accident
                   ? ", so its pages were dropped"
                   : "; give the usual --geometry, or keep it with 'lcdctl init --save'");
    if (by_accident || (!draws && update && update->needs_state))
        return false;
    if (!resets)
        client->notify("warning: %s", error->message);
    client->warned_other_size = true;
    return true;
}

static bool has_expired(const struct client *client)
{
    const uint64_t now_ns = clock_now_ns();
    return pages_next_expiry(session_pages(client->session), now_ns) <= now_ns;
}

/* An update that is refused for want of a save still takes down what has expired. */
static bool update_or_expire(struct client *client, struct update *update, struct error *error)
{
    struct error ignored;
    if (session_update(client->session, update, error))
        return true;
    if (error->kind == ERROR_UNSAVED && has_expired(client))
        session_update(client->session,
                       &(struct update){.scope = SCOPE_NONE, .fitter = client->fitter}, &ignored);
    return false;
}

bool client_update(struct client *client, struct update *update, struct error *error)
{
    apply_options(client, update);
    if (client->checking)
        return !client->rehearsal ||
               update_apply(update, client->rehearsal, &(struct outcome){0}, error);
    if (!client_open(client, update_draws(update) ? PURPOSE_DRAW : PURPOSE_LOOK, error) ||
        !mind_other_size(client, update, error) || !update_or_expire(client, update, error))
        return false;
    if (session_unsaved(client->session) && update->scope != SCOPE_NONE &&
        !client->warned_unsaved) {
        client->notify("warning: settings will not hold: %s", session_unsaved(client->session));
        client->warned_unsaved = true;
    }
    notes_review(&client->notes, session_pages(client->session),
                 client_notes(client) && update->page && update->edit && !client->page);
    if (client->verbose && update->recovered)
        client->notify("recovered: %s", update->recovered);
    if (client->verbose && update->degraded)
        client->notify("substituted %u characters, since no glyph slot was free", update->degraded);
    if (client->verbose && update->clipped)
        client->notify("clipped %llu characters", (unsigned long long)update->clipped);
    return true;
}

bool client_tidy_up(struct client *client, struct update *update, const char *left,
                    struct error *error)
{
    const int number = interrupt_set_aside();
    const bool done = client_update(client, update, error);
    interrupt_take_back(number);
    if (!done && interrupt_pending())
        client->notify("%s: %s", left, error->message);
    return done;
}

bool client_edit_common(struct client *client, void (*edit)(struct screen *screen, void *data),
                        void *data, struct error *error)
{
    return client_update(
        client, &(struct update){.edit = edit, .data = data, .target = TARGET_COMMON}, error);
}

bool client_close(struct client *client, bool done, struct error *error)
{
    struct session *session = client->session;
    client->session = NULL;
    return (!session || session_close(session, error)) && done;
}

const struct pages *client_recall(struct client *client, struct error *error)
{
    static struct pages blank;
    if (client->checking) {
        if (!blank.count)
            pages_init(&blank, &client->setup.geometry, clock_now_ns());
        return &blank;
    }
    if (!client_open(client, PURPOSE_LOOK, error) || !mind_other_size(client, NULL, error))
        return NULL;
    if (has_expired(client) && !client_update(client, &(struct update){.scope = SCOPE_NONE}, error))
        return NULL;
    return session_pages(client->session);
}

bool client_recall_screen(struct client *client, const char *name, struct screen *screen,
                          struct error *error)
{
    const struct pages *pages = client_recall(client, error);
    name = client->checking ? NULL : name;
    const struct page *page = pages && name ? pages_require(pages, name, error) : NULL;
    if (page)
        pages_unpack(pages, page, client->fitter, screen);
    else if (pages)
        *screen = pages->glass;
    return pages && (page || !name);
}

bool client_remembers(const struct client *client)
{
    return client->checking || session_remembers(client->session);
}

bool client_look(struct client *client, bool needs_light, struct screen *glass, struct error *error)
{
    struct update look = {.scope = SCOPE_NONE, .needs_light = needs_light};
    return client_update(client, &look, error) &&
           client_recall_screen(client, NULL, glass, error) && client_rest(client, true, error);
}

bool client_rest(struct client *client, bool done, struct error *error)
{
    if (!client->in_batch || interrupt_stop_pending())
        done = client_close(client, done, error);
    else if (client->session)
        session_rest(client->session);
    if (done)
        notes_tell(&client->notes, client->notify);
    return done;
}

bool client_sleep(struct client *client, uint64_t until_ns, struct error *error)
{
    while (client_rest(client, true, error)) {
        if (clock_now_ns() >= until_ns || interrupt_pending())
            return true;
        wait_for_file(-1, 0, until_ns);
    }
    return false;
}
