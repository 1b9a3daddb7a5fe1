/*
 * Several screens, of which one is on the glass: the alert if there is one, and otherwise the front
 * page. They share the user's slots, and whether the display and the backlight are on.
 */
#pragma once

#include "screen/screen.h"

#define MAX_PAGES 32
#define PAGE_NAME_LIMIT 32
#define PAGE_MAIN "main"
#define PAGE_ALERT "" /* a name that no user can give */

struct page {
    char name[PAGE_NAME_LIMIT + 1];
    uint64_t written_ns;
    uint64_t expire_ns; /* after that; 0 for never */
    bool on_glass;
    /* If it is not on the glass: */
    bool blank;
    struct buffer stored; /* its screen, which few runs need to unpack; empty for a new one */
};

struct pages {
    struct screen glass;
    struct page list[MAX_PAGES + 1]; /* in the order of their names */
    size_t count;
    char front[PAGE_NAME_LIMIT + 1];
    /* The settings that an alert is covering. */
    bool display;
    bool backlight;
    bool alerting; /* the glass holds an alert, though that may just have been removed */
};

/* What a change does to the glass besides: an alert flashes by these. */
enum dimming { DIM_NOTHING, DIM_BACKLIGHT, DIM_DISPLAY };

struct page_edit {
    const char *page;                                /* NULL for the one on the glass */
    void (*edit)(struct screen *screen, void *data); /* may be NULL */
    void *data;
    enum dimming dimming;
    struct fitter fitter;
};

bool pages_check_name(const char *name, struct error *error);

/* With only the main page, of which nothing is known. */
void pages_init(struct pages *pages, const struct geometry *geometry, uint64_t now_ns);
void pages_copy(struct pages *copy, const struct pages *pages);
void pages_free(struct pages *pages);

/* NULL if there is none. */
const struct page *pages_find(const struct pages *pages, const char *name);

/* As above, with an error that says so. */
const struct page *pages_require(const struct pages *pages, const char *name, struct error *error);

void pages_unpack(const struct pages *pages, const struct page *page, struct fitter fitter,
                  struct screen *screen);
bool pages_any_expired(const struct pages *pages, uint64_t now_ns);

/* These take effect on the glass with the next pages_edit. */
void pages_expire(struct pages *pages, uint64_t now_ns);
void pages_remove(struct pages *pages, const char *name); /* the main page is only blanked */
void pages_show(struct pages *pages, const char *name);
void pages_next(struct pages *pages);

/* Notes that the page is being written, and makes it if it is new. NULL if there are too many. */
struct page *pages_touch(struct pages *pages, const char *name, uint64_t now_ns,
                         struct error *error);

enum glass_change { GLASS_KEPT, GLASS_EDITED, GLASS_TURNED };

/* Edits a page that exists, and puts the right one on the glass. */
enum glass_change pages_edit(struct pages *pages, const struct page_edit *edit,
                             struct commit *commit);

/* The fields that they are stored as, but for the geometry. */
void pages_code(struct codec *codec, struct pages *pages);
