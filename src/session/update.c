#include "session/update.h"

#include "base/clock.h"

static bool check_strict(const struct commit *commit, struct error *error)
{
    if (commit->clipped)
        return fail(error, ERROR_DATA, "--strict: %llu characters do not fit and would be clipped",
                    (unsigned long long)commit->clipped);
    return !commit->degraded ||
           fail(error, ERROR_DATA, "--strict: no glyph slot is free for U+%04X",
                commit->first_degraded);
}

static bool is_outdated(const struct update *update, const struct pages *pages, uint64_t now_ns)
{
    return update->moves && update->target == TARGET_PAGE && update->page &&
           (now_ns >= update->moves->stale_ns || !pages_find(pages, update->page));
}

/* The page or the alert that the edit is to. NULL if there are too many. */
static struct page *open_target(struct update *update, struct pages *pages, uint64_t now_ns,
                                struct error *error)
{
    const uint64_t written_ns = update->moves ? update->moves->written_ns : now_ns;
    struct page *page = update->target == TARGET_ALERT
                            ? pages_add_alert(pages, update->alert, error)
                            : pages_open(pages, update->page, error);
    if (!page)
        return NULL;
    if (update->fronts)
        pages_show(pages, update->page);
    if (!update->moves)
        page->written_ns = now_ns;
    if (!update->moves && update->sets_expiry)
        page->expire_ns = update->expire_ns;
    update->lifetime =
        (struct lifetime){written_ns, page->expire_ns ? written_ns + page->expire_ns : PAGE_NEVER};
    return page;
}

bool update_apply(struct update *update, struct pages *pages, struct outcome *outcome,
                  struct error *error)
{
    struct commit *commit = &outcome->commit;
    const struct geometry geometry = pages->glass.geometry;
    const uint64_t now_ns = clock_now_ns();
    struct page_edit edit = {.edit = update->edit, .data = update->data, .fitter = update->fitter};
    update->lifetime = update->moves ? *update->moves : (struct lifetime){now_ns, PAGE_NEVER};
    if (update->scope == SCOPE_RESET) {
        pages_free(pages);
        pages_init(pages, &geometry, now_ns);
    }
    pages_expire(pages, now_ns);
    if (update->arrange && !update->arrange(pages, update->data, error))
        return false;
    if (update->decides || update->fronts)
        screen_blank_found(&pages->glass);
    if (is_outdated(update, pages, now_ns))
        edit.edit = NULL;
    if (edit.edit && update->target != TARGET_COMMON &&
        !(edit.page = open_target(update, pages, now_ns, error)))
        return false;
    outcome->change = pages_edit(pages, &edit, commit);
    update->next_expiry_ns = pages_next_expiry(pages, clock_now_ns());
    update->degraded = commit->degraded;
    update->clipped = commit->clipped;
    return !update->strict || check_strict(commit, error);
}
