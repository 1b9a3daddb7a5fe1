#include "screen/pages.h"

#include <stdio.h>

#include "screen/slots.h"

#define STORED_VERSION 2 /* of the state file, in which a packed screen lies as it is */
#define STORED_LIMIT (16 * KIB)

bool pages_check_name(const char *name, struct error *error)
{
    const size_t length =
        strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.");
    return (length && length <= PAGE_NAME_LIMIT && !name[length]) ||
           fail(error, ERROR_USAGE,
                "bad page name '%.60s'; use up to %d letters, digits, '-', '_' and '.'", name,
                PAGE_NAME_LIMIT);
}

void pages_init(struct pages *pages, const struct geometry *geometry, uint64_t now_ns)
{
    *pages = (struct pages){.list = {{.name = PAGE_MAIN, .written_ns = now_ns, .on_glass = true}},
                            .count = 1,
                            .front = PAGE_MAIN};
    screen_init(&pages->glass, geometry);
}

void pages_free(struct pages *pages)
{
    for (size_t i = 0; i < pages->count; i++)
        buffer_free(&pages->list[i].stored);
}

void pages_copy(struct pages *copy, const struct pages *pages)
{
    pages_free(copy);
    *copy = *pages;
    for (size_t i = 0; i < pages->count; i++) {
        copy->list[i].stored = (struct buffer){0};
        buffer_add(&copy->list[i].stored, pages->list[i].stored.data, pages->list[i].stored.size);
    }
}

/* Where it is, or where it would go. */
static size_t place_of(const struct pages *pages, const char *name)
{
    size_t i = 0;
    while (i < pages->count && strcmp(pages->list[i].name, name) < 0)
        i++;
    return i;
}

const struct page *pages_find(const struct pages *pages, const char *name)
{
    const size_t i = place_of(pages, name);
    return i < pages->count && strcmp(pages->list[i].name, name) == 0 ? &pages->list[i] : NULL;
}

const struct page *pages_require(const struct pages *pages, const char *name, struct error *error)
{
    const struct page *page = pages_find(pages, name);
    if (!page)
        error_set(error, ERROR_NO_INPUT,
                  "there is no page '%s'; 'lcdctl page list' shows those that there are", name);
    return page;
}

struct page *pages_touch(struct pages *pages, const char *name, uint64_t now_ns,
                         struct error *error)
{
    const size_t i = place_of(pages, name);
    struct page *page = &pages->list[i];
    if (!pages_find(pages, name)) {
        if (*name && pages->count - (pages_find(pages, PAGE_ALERT) != NULL) >= MAX_PAGES) {
            error_set(error, ERROR_DATA,
                      "there are %d pages already, which is the limit; 'lcdctl page remove' one",
                      MAX_PAGES);
            return NULL;
        }
        memmove(page + 1, page, (pages->count++ - i) * sizeof *page);
        *page = (struct page){.blank = true};
        snprintf(page->name, sizeof page->name, "%s", name);
    }
    page->written_ns = now_ns;
    return page;
}

void pages_show(struct pages *pages, const char *name)
{
    snprintf(pages->front, sizeof pages->front, "%s", name);
}

void pages_remove(struct pages *pages, const char *name)
{
    const size_t i = place_of(pages, name);
    struct page *page = &pages->list[i];
    if (!pages_find(pages, name))
        return;
    buffer_free(&page->stored);
    if (strcmp(name, pages->front) == 0)
        pages_show(pages, PAGE_MAIN);
    if (strcmp(name, PAGE_MAIN) == 0)
        *page = (struct page){.name = PAGE_MAIN, .written_ns = page->written_ns, .blank = true};
    else
        memmove(page, page + 1, (--pages->count - i) * sizeof *page);
}

/* A time in the future is from before a reboot, and so has run out too. */
static bool has_expired(const struct page *page, uint64_t now_ns)
{
    return page->expire_ns && now_ns - page->written_ns >= page->expire_ns;
}

bool pages_any_expired(const struct pages *pages, uint64_t now_ns)
{
    for (size_t i = 0; i < pages->count; i++)
        if (has_expired(&pages->list[i], now_ns))
            return true;
    return false;
}

void pages_expire(struct pages *pages, uint64_t now_ns)
{
    for (size_t i = pages->count; i--;)
        if (has_expired(&pages->list[i], now_ns))
            pages_remove(pages, pages->list[i].name);
}

void pages_next(struct pages *pages)
{
    const size_t front = place_of(pages, pages->front);
    for (size_t step = 1; step < pages->count; step++) {
        const struct page *page = &pages->list[(front + step) % pages->count];
        if (*page->name && !(page->on_glass ? screen_is_blank(&pages->glass) : page->blank)) {
            pages_show(pages, page->name);
            return;
        }
    }
}

static void pack(struct page *page, struct screen *screen)
{
    screen_blank_unknown(screen);
    page->on_glass = false;
    page->blank = screen_is_blank(screen);
    page->stored.size = 0;
    screen_code(&(struct codec){.file = &page->stored, .version = STORED_VERSION}, screen);
}

void pages_unpack(const struct pages *pages, const struct page *page, struct fitter fitter,
                  struct screen *screen)
{
    const struct screen *glass = &pages->glass;
    struct buffer stored = page->stored;
    struct codec codec = {.file = &stored, .version = STORED_VERSION, .reading = true};
    struct commit commit;
    if (page->on_glass) {
        *screen = *glass;
        return;
    }
    screen_init(screen, &glass->geometry);
    screen_code(&codec, screen);
    if (codec.damaged)
        screen_init(screen, &glass->geometry);
    screen_blank_unknown(screen);

    /* What is common may have changed since, and the page's own glyphs must then make way. */
    screen_begin(screen);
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
    edit->edit(&screen, edit->data);
    screen_commit(&screen, edit->fitter, commit);
    memset(commit->stale, 0, sizeof commit->stale);
    pack(page, &screen);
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
    pages->alerting = !*page->name;
    if (pages->alerting) {
        screen.display = edit->dimming != DIM_DISPLAY;
        screen.backlight = edit->dimming != DIM_BACKLIGHT;
    }
    if (!page->on_glass)
        slots_inherit(&screen, &pages->glass);
    screen_commit(&screen, edit->fitter, commit);

    for (size_t i = 0; i < pages->count; i++)
        if (pages->list[i].on_glass && &pages->list[i] != page)
            pack(&pages->list[i], &pages->glass);
    buffer_free(&page->stored);
    page->on_glass = true;
    pages->glass = screen;
}

enum glass_change pages_edit(struct pages *pages, const struct page_edit *edit,
                             struct commit *commit)
{
    struct page *in_view =
        &pages->list[place_of(pages, pages_find(pages, PAGE_ALERT) ? PAGE_ALERT : pages->front)];
    struct page *target = edit->page ? &pages->list[place_of(pages, edit->page)] : in_view;
    const bool turning = !in_view->on_glass;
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

static void page_fields(struct codec *codec, struct page *page)
{
    codec_bytes(codec, page->name, PAGE_NAME_LIMIT);
    CODEC_FIELD(codec, page->written_ns, UINT64_MAX);
    CODEC_FIELD(codec, page->expire_ns, UINT64_MAX);
    codec_flag(codec, &page->on_glass);
    codec_flag(codec, &page->blank);
    const size_t size = (size_t)codec_number(codec, page->stored.size, STORED_LIMIT);
    buffer_fill(&page->stored, 0, codec->reading ? size : 0);
    codec_bytes(codec, page->stored.data, size);
}

void pages_code(struct codec *codec, struct pages *pages)
{
    struct error ignored;
    screen_code(codec, &pages->glass);
    if (codec->version < 2)
        return;
    codec_bytes(codec, pages->front, PAGE_NAME_LIMIT);
    codec_flag(codec, &pages->display);
    codec_flag(codec, &pages->backlight);
    codec_flag(codec, &pages->alerting);
    CODEC_FIELD(codec, pages->count, COUNT(pages->list));
    for (size_t i = 0; i < pages->count; i++) {
        const char *name = pages->list[i].name;
        page_fields(codec, &pages->list[i]);
        codec->damaged |= (*name && !pages_check_name(name, &ignored)) ||
                          (i && strcmp(pages->list[i - 1].name, name) >= 0);
    }
    codec->damaged |= !*pages->front || !pages_find(pages, pages->front) ||
                      !pages_find(pages, PAGE_MAIN) ||
                      (pages->count > MAX_PAGES && !pages_find(pages, PAGE_ALERT));
}
