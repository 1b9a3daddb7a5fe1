#include "screen/pages_stored.h"

#define STORED_LIMIT (16 * KIB)

void pages_pack(struct page *page, struct screen *screen)
{
    page->on_glass = false;
    page->blank = screen_is_blank(screen);
    page->stored.size = 0;
    screen_stored_fields(&(struct codec){.file = &page->stored, .version = PAGES_VERSION}, screen);
}

void pages_decode(const struct page *page, unsigned version, const struct geometry *geometry,
                  struct screen *screen)
{
    struct buffer stored = page->stored;
    struct codec codec = {.file = &stored, .version = version, .reading = true};
    screen_init(screen, geometry);
    screen_stored_fields(&codec, screen);
    if (codec.damaged)
        screen_init(screen, geometry);
    screen_blank_found(screen);
}

static void packed_field(struct codec *codec, struct buffer *packed)
{
    const size_t size = (size_t)codec_number(codec, packed->size, STORED_LIMIT);
    buffer_fill(packed, 0, codec->reading ? size : 0);
    codec_bytes(codec, packed->data, size);
}

static void page_fields(struct codec *codec, const struct geometry *geometry, struct page *page)
{
    codec_bytes(codec, page->name, PAGE_NAME_LIMIT);
    CODEC_FIELD(codec, page->written_ns, UINT64_MAX);
    CODEC_FIELD(codec, page->expire_ns, UINT64_MAX);
    if (codec->version >= 3)
        CODEC_FIELD(codec, page->text_hash, UINT64_MAX),
            CODEC_FIELD(codec, page->colour, RGB_WHITE);
    if (codec->version >= 4) {
        CODEC_FIELD(codec, page->made_ns, UINT64_MAX);
        packed_field(codec, &page->notice);
        codec_flag(codec, &page->is_stale);
        CODEC_FIELD(codec, page->turn_ends_ns, UINT64_MAX);
    }
    codec_flag(codec, &page->on_glass);
    codec_flag(codec, &page->blank);
    packed_field(codec, &page->stored);
    if (page->stored.size && codec->version < PAGES_VERSION && !page->on_glass) {
        struct screen screen;
        pages_decode(page, codec->version, geometry, &screen);
        pages_pack(page, &screen);
    }
}

/* Version 2 had one alert at most, as the first of the pages, with no name. */
static void move_alert_to_end(struct pages *pages)
{
    const struct page first = pages->list[0];
    if (!pages->count || *first.name)
        return;
    memmove(pages->list, pages->list + 1, --pages->count * sizeof first);
    pages->list[pages->count] = first;
    pages->alert_count = 1;
}

static bool is_whole(const struct pages *pages)
{
    struct error ignored;
    size_t on_glass = 0;
    for (size_t i = 0; i < pages_total(pages); i++)
        on_glass += pages->list[i].on_glass;
    for (size_t i = pages->count; i < pages_total(pages); i++)
        if (*pages->list[i].name && !pages_check_name("alert", pages->list[i].name, &ignored))
            return false;
    for (size_t i = 0; i < pages->count; i++)
        if (!pages_check_name("page", pages->list[i].name, &ignored) ||
            (i && strcmp(pages->list[i - 1].name, pages->list[i].name) >= 0))
            return false;
    return on_glass == 1 && pages->colour && pages->count <= MAX_PAGES &&
           pages_find(pages, pages->front) && pages_find(pages, PAGE_MAIN);
}

void pages_stored_fields(struct codec *codec, struct pages *pages)
{
    screen_stored_fields(codec, &pages->glass);
    if (codec->version < 2)
        return;
    codec_bytes(codec, pages->front, PAGE_NAME_LIMIT);
    codec_flag(codec, &pages->display);
    codec_flag(codec, &pages->backlight);
    codec_flag(codec, &pages->alerting);
    CODEC_FIELD(codec, pages->count, MAX_PAGES + (codec->version < 3));
    if (codec->version >= 3) {
        CODEC_FIELD(codec, pages->alert_count, MAX_ALERTS);
        CODEC_FIELD(codec, pages->colour, RGB_WHITE);
        CODEC_FIELD(codec, pages->lit_ns, UINT64_MAX);
        CODEC_FIELD(codec, pages->lit_for_ns, UINT64_MAX);
    }
    if (codec->version >= 4)
        CODEC_FIELD(codec, pages->made_ns, UINT64_MAX);
    for (size_t i = 0; i < pages_total(pages); i++)
        page_fields(codec, &pages->glass.geometry, &pages->list[i]);
    if (codec->version < 3)
        move_alert_to_end(pages);
    codec->damaged |= !is_whole(pages);
}
