#include "session/update.h"

#include "base/clock.h"

static bool check_strict(const struct commit *commit, struct error *error)
{
    if (commit->clipped)
        return fail(error, ERROR_DATA, "--strict: %llu characters do not fit and would be clipped",
                    (unsigned long long)commit->clipped);
    if (commit->degraded && commit->first_degraded == CELL_WANTS_GLYPH)
        return fail(error, ERROR_DATA, "--strict: no glyph slot is free for an icon");
    return !commit->degraded ||
           fail(error, ERROR_DATA, "--strict: no glyph slot is free for U+%04X",
                commit->first_degraded);
}

static bool is_outdated(const struct update *update, const struct pages *pages, uint64_t now_ns)
{
    if (update->target != TARGET_PAGE || !update->page)
        return false;
    const struct page *page = pages_find(pages, update->page);
    const bool gave_way = update->claim && update->claim->lost;
    if (!update->moves)
        return gave_way && update->repeats && pages_has_text(pages, update->page) &&
               !page->is_stale;
    return gave_way || now_ns >= update->earlier.stale_ns ||
           (page ? page->is_stale : !footing_is_lost(&update->earlier, pages));
}

static bool writes(const struct update *update, const struct pages *pages)
{
    return !update->moves || footing_is_lost(&update->earlier, pages);
}

/* Finds or makes the page or the alert that the edit is for, and renews it. Returns NULL if there
 * are too many. */
static struct page *open_target(struct update *update, struct pages *pages, uint64_t now_ns,
                                struct error *error)
{
    struct footing *footing = &update->footing;
    struct page *page = update->target == TARGET_ALERT
                            ? pages_add_alert(pages, update->alert, error)
                            : pages_open(pages, update->page, error);
    if (!page)
        return NULL;
    const bool renews =
        !update->keeps_text || !page->made_ns || (update->expire_ns && !page->expire_ns);
    page->made_ns = page->made_ns ? page->made_ns : now_ns;
    /* If the page had to be made again, this frame counts as a first frame: it writes every cell,
     * and --front acts again. */
    if (writes(update, pages) && page->made_ns != footing->page_made_ns) {
        footing->page_made_ns = page->made_ns;
        update->frame = FRAME_FIRST;
        if (update->fronts) {
            pages_show(pages, update->page);
            screen_blank_found(&pages->glass);
        }
    }
    footing->written_ns = update->moves ? footing->written_ns : now_ns;
    if (writes(update, pages)) {
        if (!update->keeps_text)
            pages_revive(pages, page);
        page->written_ns = renews ? footing->written_ns : page->written_ns;
        page->expire_ns = update->sets_expiry ? update->expire_ns : page->expire_ns;
        /* The text of --stale holds for later writes, as the expiry does. It is dropped when the
         * expiry is. */
        if (update->notice.edit || !page->expire_ns)
            pages_set_notice(pages, page, update->notice, update->fitter);
    }
    footing->stale_ns = page->expire_ns ? footing->written_ns + page->expire_ns : PAGE_NEVER;
    return page;
}

bool update_apply(struct update *update, struct pages *pages, struct outcome *outcome,
                  struct error *error)
{
    struct commit *commit = &outcome->commit;
    const struct geometry geometry = pages->glass.geometry;
    const uint64_t now_ns = clock_now_ns();
    struct page_edit edit = {.edit = update->edit, .data = update->data, .fitter = update->fitter};
    const struct footing *earlier = &update->earlier;
    update->footing =
        earlier->pages_made_ns ? *earlier : (struct footing){pages->made_ns, 0, now_ns, PAGE_NEVER};
    if (update->scope == SCOPE_RESET) {
        const uint64_t made_ns = pages->made_ns;
        pages_free(pages);
        pages_init(pages, &geometry, now_ns);
        pages->made_ns = made_ns;
    }
    pages_expire(pages, now_ns);
    /* Text that was left on the glass by a lost state does not expire by itself. So its writer
     * blanks it once it is too old. */
    if (update->decides || (footing_is_lost(earlier, pages) && now_ns >= earlier->stale_ns))
        screen_blank_found(&pages->glass);
    if (update->arrange && !update->arrange(pages, update->data, error))
        return false;
    if (is_outdated(update, pages, now_ns))
        edit.edit = NULL;
    if (edit.edit && update->target != TARGET_COMMON &&
        !(edit.page = open_target(update, pages, now_ns, error)))
        return false;
    outcome->wrote = edit.edit && update->target == TARGET_PAGE && writes(update, pages);
    if (edit.edit || update->arrange)
        update->footing.pages_made_ns = pages->made_ns;
    outcome->change = pages_edit(pages, &edit, commit);
    /* An edit that renews nothing may have given its page a time that is already up. */
    if (edit.edit && update->target == TARGET_PAGE && pages_next_expiry(pages, now_ns) <= now_ns) {
        pages_expire(pages, now_ns);
        if (pages_edit(pages, &(struct page_edit){.fitter = update->fitter}, &(struct commit){0}) ==
            GLASS_TURNED)
            outcome->change = GLASS_TURNED;
    }
    update->next_expiry_ns = pages_next_expiry(pages, clock_now_ns());
    update->degraded = commit->degraded;
    update->clipped = commit->clipped;
    return (!update->strict || check_strict(commit, error)) &&
           (!edit.edit || !update->approve || update->approve(update->data, error));
}
