/* What must no longer be believed of the state file, when an update cannot be saved. */
#include "session/internal.h"

static bool changes_user_slots(const struct screen *before, const struct screen *next)
{
    for (unsigned at = 0; at < HD_CGRAM_SIZE; at++)
        if ((before->user_slots >> at / HD_GLYPH_ROWS & 1) &&
            next->images[0].cgram[at] != before->images[0].cgram[at])
            return true;
    return false;
}

static bool changes_main(const struct update *update, const struct pages *before,
                         const struct pages *next)
{
    const struct page *old_main = pages_find(before, PAGE_MAIN);
    const struct page *new_main = pages_find(next, PAGE_MAIN);
    if (new_main->written_ns != old_main->written_ns)
        return true;
    /* If main has left the glass, the next run would take the text that it finds there for
     * main's. */
    if (!old_main->on_glass || !new_main->on_glass)
        return old_main->on_glass;
    /* `raw` writes to the glass, and to no page. */
    for (unsigned i = 0; i < before->glass.geometry.controllers && update_draws(update); i++)
        if (memcmp(before->glass.images[i].ddram, next->glass.images[i].ddram,
                   sizeof next->glass.images[i].ddram) != 0)
            return true;
    return false;
}

unsigned lapse_of(const struct session *session, const struct update *update,
                  const struct pages *next)
{
    const struct pages *before = &session->state.pages;
    /* An update that needs the state fails if it cannot be saved, and the next run undoes it. So
     * the file lacks nothing. */
    if (update->needs_state)
        return 0;
    if (update->scope == SCOPE_RESET || session->foreign)
        return LAPSE_ALL;
    return (changes_main(update, before, next) ? LAPSE_MAIN : 0) |
           (changes_user_slots(&before->glass, &next->glass) ? LAPSE_GLYPHS : 0);
}

bool lapse_needs_mark(struct session *session, const struct update *update,
                      const struct pages *next)
{
    session->marks_lapse =
        session->unnoted && (session->marks_lapse || session->found.mark == MARK_SET ||
                             (lapse_of(session, update, next) & LAPSE_MAIN));
    return session->marks_lapse;
}

void lapse_heed_mark(struct session *session, const struct bus_found *found)
{
    struct pages *pages = &session->state.pages;
    /* The remembered settings are the defaults, so a run that had saved this state would have left
     * the mark clear. */
    if (found->parked && found->mark == MARK_SET && session->evidence.memory == MEMORY_WHOLE &&
        screen_is_plain(&pages->glass)) {
        pages_forget_main(pages);
        panel_assume(session->panel, pages->glass.images);
    }
}
