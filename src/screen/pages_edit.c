/* Edits a page, on the glass or behind it, and carries over what all pages share. */
#include "screen/pages_stored.h"
#include "screen/slots.h"

void pages_unpack(const struct pages *pages, const struct page *page, struct fitter fitter,
                  struct screen *screen)
{
    const struct screen *glass = &pages->glass;
    struct commit commit;
    if (page->on_glass) {
        *screen = *glass;
        return;
    }
    pages_decode(page, PAGES_VERSION, &glass->geometry, screen);

    /* The user's slots and the shared settings may have changed since the page was packed. The
     * page's own glyphs then move to other slots. */
    screen_begin(screen);
    screen_forget_slots(screen, glass->user_slots);
    for (unsigned slot = 0; slot < HD_SLOTS; slot++) {
        struct bitmap glyph;
        if ((glass->user_slots >> slot & 1) && screen_read_slot(&glass->images[0], slot, &glyph))
            screen_load_slot(screen, slot, &glyph);
    }
    screen->user_slots = glass->user_slots;
    screen->display = pages->alerting ? pages->display : glass->display;
    screen->backlight = pages->alerting ? pages->backlight : glass->backlight;
    screen_commit(screen, fitter, &commit);
}

static void edit_behind(struct pages *pages, struct page *page, const struct page_edit *edit,
                        struct commit *commit)
{
    struct screen screen;
    pages_unpack(pages, page, edit->fitter, &screen);
    screen_begin(&screen);
    screen.hidden = true;
    edit->edit(&screen, edit->data);
    screen_commit(&screen, edit->fitter, commit);
    memset(commit->stale, 0, sizeof commit->stale);
    pages_pack(page, &screen);
}

static void draw_notice(struct screen *screen, void *data)
{
    const struct screen_edit *notice = data;
    notice->edit(screen, notice->data);
    screen->cursor = (struct cursor){0};
}

void pages_set_notice(struct pages *pages, struct page *page, struct screen_edit notice,
                      struct fitter fitter)
{
    struct page drawn = {.blank = true};
    struct commit ignored;
    if (notice.edit)
        edit_behind(pages, &drawn, &(struct page_edit){&drawn, draw_notice, &notice, fitter},
                    &ignored);
    if (drawn.blank)
        buffer_free(&drawn.stored);
    buffer_free(&page->notice);
    page->notice = drawn.stored;
}

void pages_revive(struct pages *pages, struct page *page)
{
    struct screen screen;
    if (!page->is_stale)
        return;
    pages_unpack(pages, page, (struct fitter){0}, &screen);
    const struct cursor cursor = screen.cursor;
    const enum cursor_style style = screen.style;
    /* A notice from release 1.3 has the cursor after its text. */
    pages_decode(&(struct page){.stored = page->notice}, PAGES_VERSION, &pages->glass.geometry,
                 &screen);
    const bool moved = memcmp(&cursor, &screen.cursor, sizeof cursor) != 0;
    screen_init(&screen, &pages->glass.geometry);
    screen.cursor = moved ? cursor : screen.cursor;
    screen.style = style;
    pages_pack(page, &screen);
    page->is_stale = false;
}

static void edit_glass(struct pages *pages, struct page *page, const struct page_edit *edit,
                       struct commit *commit)
{
    struct screen screen;
    pages_unpack(pages, page, edit->fitter, &screen);
    if (pages->alerting) {
        screen.display = pages->display;
        screen.backlight = pages->backlight;
    }
    screen_begin(&screen);
    if (edit->edit)
        edit->edit(&screen, edit->data);
    pages->display = screen.display;
    pages->backlight = screen.backlight;
    pages->alerting = page >= pages->list + pages->count;
    if (pages->alerting) {
        screen.display = page->dimming != DIM_DISPLAY;
        screen.backlight = page->dimming != DIM_BACKLIGHT;
    }
    if (!page->on_glass)
        slots_inherit(&screen, &pages->glass);
    screen_commit(&screen, edit->fitter, commit);

    for (size_t i = 0; i < pages_total(pages); i++)
        if (pages->list[i].on_glass && &pages->list[i] != page)
            pages_pack(&pages->list[i], &pages->glass);
    buffer_free(&page->stored);
    page->on_glass = true;
    pages->glass = screen;
}

enum glass_change pages_edit(struct pages *pages, const struct page_edit *edit,
                             struct commit *commit)
{
    struct page *in_view = pages_in_view(pages);
    struct page *target = edit->page ? edit->page : in_view;
    const bool flashing =
        pages->alert_count && (pages->glass.display != (in_view->dimming != DIM_DISPLAY) ||
                               pages->glass.backlight != (in_view->dimming != DIM_BACKLIGHT));
    const bool turning = !in_view->on_glass || flashing;
    struct commit ignored;
    *commit = (struct commit){0};
    if (edit->edit && target == in_view) {
        edit_glass(pages, in_view, edit, commit);
        return turning ? GLASS_TURNED : GLASS_EDITED;
    }
    if (turning)
        edit_glass(pages, in_view, &(struct page_edit){.fitter = edit->fitter}, &ignored);
    if (edit->edit)
        edit_behind(pages, target, edit, commit);
    return turning ? GLASS_TURNED : GLASS_KEPT;
}
