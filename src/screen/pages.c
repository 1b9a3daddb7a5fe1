#include "screen/pages.h"

#include <stdio.h>

#include "screen/pages_stored.h"

bool pages_check_name(const char *what, const char *name, struct error *error)
{
    return names_check(what, name, PAGE_NAME_LIMIT, error);
}

void pages_init(struct pages *pages, const struct geometry *geometry, uint64_t now_ns)
{
    *pages = (struct pages){.made_ns = now_ns,
                            .list = {{.name = PAGE_MAIN, .written_ns = now_ns, .on_glass = true}},
                            .count = 1,
                            .front = PAGE_MAIN,
                            .colour = RGB_WHITE};
    screen_init(&pages->glass, geometry);
}

static void free_page(struct page *page)
{
    buffer_free(&page->stored);
    buffer_free(&page->notice);
}

void pages_free(struct pages *pages)
{
    for (size_t i = 0; i < pages_total(pages); i++)
        free_page(&pages->list[i]);
}

void pages_copy(struct pages *copy, const struct pages *pages)
{
    pages_free(copy);
    *copy = *pages;
    for (size_t i = 0; i < pages_total(pages); i++) {
        copy->list[i].stored = buffer_copy(&pages->list[i].stored);
        copy->list[i].notice = buffer_copy(&pages->list[i].notice);
    }
}

/* The page's place in the list or, if there is no such page, where it would go. */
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

struct page *pages_open(struct pages *pages, const char *name, struct error *error)
{
    const size_t i = place_of(pages, name);
    struct page *page = &pages->list[i];
    if (!pages_find(pages, name)) {
        if (pages->count == MAX_PAGES) {
            error_set(error, ERROR_DATA,
                      "there are %d pages already, which is the limit; 'lcdctl page remove' one",
                      MAX_PAGES);
            return NULL;
        }
        memmove(page + 1, page, (pages_total(pages) - i) * sizeof *page);
        pages->count++;
        *page = (struct page){.blank = true};
        snprintf(page->name, sizeof page->name, "%s", name);
    }
    return page;
}

const struct page *pages_top_alert(const struct pages *pages)
{
    for (size_t i = pages->count; i < pages_total(pages); i++)
        if (pages->list[i].turn_ends_ns || i + 1 == pages_total(pages))
            return &pages->list[i];
    return NULL;
}

void pages_give_turn(struct pages *pages, size_t depth, uint64_t ends_ns)
{
    for (size_t i = pages->count; i < pages_total(pages); i++)
        pages->list[i].turn_ends_ns = depth && i + depth + 1 == pages_total(pages) ? ends_ns : 0;
}

struct page *pages_in_view(struct pages *pages)
{
    const struct page *alert = pages_top_alert(pages);
    return &pages->list[alert ? (size_t)(alert - pages->list) : place_of(pages, pages->front)];
}

struct light pages_light(const struct pages *pages)
{
    const rgb own = pages->alert_count ? pages_top_alert(pages)->colour : RGB_BLACK;
    return (struct light){pages->glass.backlight, own ? own : pages->colour};
}

void pages_show(struct pages *pages, const char *name)
{
    snprintf(pages->front, sizeof pages->front, "%s", name);
}

void pages_clear_alerts(struct pages *pages, const char *name)
{
    for (size_t i = pages_total(pages); i-- > pages->count;)
        if (!name || strcmp(pages->list[i].name, name) == 0)
            pages_remove(pages, &pages->list[i]);
}

const struct page *pages_find_like_alert(const struct pages *pages, const struct page *model)
{
    for (size_t i = pages->count; i < pages_total(pages); i++)
        if ((*model->name && strcmp(pages->list[i].name, model->name) == 0) ||
            (model->text_hash && pages->list[i].text_hash == model->text_hash))
            return &pages->list[i];
    return NULL;
}

struct page *pages_add_alert(struct pages *pages, const struct page *model, struct error *error)
{
    const struct page *like = pages_find_like_alert(pages, model);
    if (like)
        pages_remove(pages, like);
    if (pages->alert_count == MAX_ALERTS) {
        error_set(error, ERROR_DATA,
                  "there are %d alerts already, which is the limit; see 'lcdctl alert --list', and "
                  "--clear one",
                  MAX_ALERTS);
        return NULL;
    }
    pages_give_turn(pages, 0, 0);
    struct page *alert = &pages->list[pages_total(pages)];
    for (; model->written_ns && alert > pages->list + pages->count &&
           alert[-1].written_ns > model->written_ns;
         alert--)
        *alert = alert[-1];
    *alert = *model;
    alert->blank = true;
    pages->alert_count++;
    return alert;
}

const struct page *pages_find_alert(const struct pages *pages, uint64_t written_ns)
{
    for (size_t i = pages->count; i < pages_total(pages); i++)
        if (pages->list[i].written_ns == written_ns)
            return &pages->list[i];
    return NULL;
}

void pages_remove(struct pages *pages, const struct page *page)
{
    const size_t i = (size_t)(page - pages->list);
    struct page *place = &pages->list[i];
    const bool is_alert = i >= pages->count;
    free_page(place);
    if (!is_alert && strcmp(page->name, pages->front) == 0)
        pages_show(pages, PAGE_MAIN);
    if (!is_alert && strcmp(page->name, PAGE_MAIN) == 0) {
        *place = (struct page){.name = PAGE_MAIN, .written_ns = page->written_ns, .blank = true};
        return;
    }
    --*(is_alert ? &pages->alert_count : &pages->count);
    memmove(place, place + 1, (pages_total(pages) - i) * sizeof *place);
}

void pages_forget_main(struct pages *pages)
{
    struct page *page = &pages->list[place_of(pages, PAGE_MAIN)];
    buffer_free(&page->stored);
    page->blank = true;
    /* A stale page must expire again, even if a reboot has taken the time of its last write. */
    page->written_ns = page->is_stale && !page->written_ns ? PAGE_NEVER : page->written_ns;
    page->is_stale = false;
    if (page->on_glass)
        screen_forget_text(&pages->glass);
}

static void change_ram(const struct pages *pages, struct page *page, uint8_t ram_cells)
{
    struct screen screen;
    pages_decode(page, PAGES_VERSION, &pages->glass.geometry, &screen);
    screen_change_ram(&screen, ram_cells);
    pages_pack(page, &screen);
}

void pages_change_ram(struct pages *pages, uint8_t ram_cells)
{
    for (struct page *page = pages->list; page < pages->list + pages_total(pages); page++) {
        struct page notice = {.stored = page->notice};
        if (!page->on_glass)
            change_ram(pages, page, ram_cells);
        if (page->notice.size)
            change_ram(pages, &notice, ram_cells);
        page->notice = notice.stored;
    }
    screen_change_ram(&pages->glass, ram_cells);
}

bool pages_has_text(const struct pages *pages, const char *name)
{
    const struct page *page = pages_find(pages, name);
    return page && !(page->on_glass ? screen_is_blank(&pages->glass) : page->blank);
}

bool pages_turn_to(struct pages *pages, const char *name)
{
    const bool has_text = pages_has_text(pages, name);
    if (has_text)
        pages_show(pages, name);
    return has_text;
}

/* Turns to the first page with text whose name comes after this one, or before it, going round the
 * list. */
static void turn_past(struct pages *pages, const char *name, bool backwards)
{
    const size_t present = pages_find(pages, name) != NULL;
    const size_t place = place_of(pages, name);
    for (size_t step = 0; step < pages->count - present; step++) {
        const size_t i = backwards ? place + pages->count - 1 - step : place + present + step;
        if (pages_turn_to(pages, pages->list[i % pages->count].name))
            return;
    }
}

void pages_turn(struct pages *pages, bool backwards)
{
    turn_past(pages, pages->front, backwards);
}

void pages_advance_times(struct pages *pages, uint64_t behind_ns)
{
    pages->lit_ns += pages->lit_for_ns ? behind_ns : 0;
    for (size_t i = 0; i < pages_total(pages); i++)
        pages->list[i].written_ns += behind_ns;
}

void pages_forget_times(struct pages *pages)
{
    pages->lit_ns = 0;
    pages->lit_for_ns = pages->lit_for_ns != 0;
    for (struct page *page = pages->list; page < pages->list + pages_total(pages); page++) {
        /* A page with a --stale text stays. It keeps the length of its expiry, for its next
         * write. */
        const bool stays = page->notice.size;
        page->written_ns = stays && !page->is_stale ? PAGE_NEVER : 0;
        page->expire_ns = stays ? page->expire_ns : page->expire_ns != 0;
        page->turn_ends_ns = page->turn_ends_ns != 0;
    }
}

/* When a time runs out. A start in the future is from before a reboot that the state could not
 * tell, so that time has run out already. */
static uint64_t end_of(uint64_t start_ns, uint64_t length_ns, uint64_t now_ns)
{
    return !length_ns ? PAGE_NEVER : start_ns > now_ns ? 0 : start_ns + length_ns;
}

static uint64_t expiry_of(const struct page *page, uint64_t now_ns)
{
    return page->is_stale ? PAGE_NEVER : end_of(page->written_ns, page->expire_ns, now_ns);
}

uint64_t pages_next_expiry(const struct pages *pages, uint64_t now_ns)
{
    uint64_t first_ns = end_of(pages->lit_ns, pages->lit_for_ns, now_ns);
    for (const struct page *page = pages->list; page < pages->list + pages_total(pages); page++) {
        first_ns = min_u64(first_ns, expiry_of(page, now_ns));
        first_ns = min_u64(first_ns, page->turn_ends_ns ? page->turn_ends_ns : PAGE_NEVER);
    }
    return first_ns;
}

static void make_stale(struct page *page, uint64_t now_ns)
{
    buffer_free(&page->stored);
    page->stored = buffer_copy(&page->notice);
    page->is_stale = true;
    page->on_glass = page->blank = false;
    page->written_ns = page->written_ns > now_ns ? 0 : page->written_ns;
}

void pages_expire(struct pages *pages, uint64_t now_ns)
{
    const struct page front = *pages_find(pages, pages->front);
    if (end_of(pages->lit_ns, pages->lit_for_ns, now_ns) <= now_ns) {
        *(pages->alerting ? &pages->backlight : &pages->glass.backlight) = false;
        pages->lit_ns = pages->lit_for_ns = 0;
    }
    for (size_t i = pages_total(pages); i--;) {
        struct page *page = &pages->list[i];
        page->turn_ends_ns = page->turn_ends_ns > now_ns ? page->turn_ends_ns : 0;
        if (expiry_of(page, now_ns) > now_ns)
            continue;
        if (page->notice.size)
            make_stale(page, now_ns);
        else
            pages_remove(pages, page);
    }
    if (expiry_of(&front, now_ns) <= now_ns && !front.notice.size &&
        !pages_has_text(pages, PAGE_MAIN))
        turn_past(pages, front.name, false);
}
