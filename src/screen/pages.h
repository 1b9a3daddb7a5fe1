/*
 * Several screens, of which one is on the glass: the top alert if there is any, and otherwise
 * the front page. They share the user's slots, the backlight, and whether the display is on.
 */
#pragma once

#include "base/colour.h"
#include "screen/screen.h"

#define PAGES_VERSION 4 /* of the state file, in which a packed screen lies as it is */
#define MAX_PAGES 32
#define MAX_ALERTS 32
#define PAGE_NAME_LIMIT 32
#define PAGE_MAIN "main"
#define PAGE_NEVER UINT64_MAX

/* What is dark while an alert flashes. */
enum dimming { DIM_NOTHING, DIM_BACKLIGHT, DIM_DISPLAY };

struct page {
    char name[PAGE_NAME_LIMIT + 1]; /* an alert's may be empty */
    uint64_t text_hash;    /* of a held alert with no name, by which the same again replaces it */
    uint64_t written_ns;   /* no two alerts of one boot have the same */
    uint64_t expire_ns;    /* after that; 0 for never */
    uint64_t made_ns;      /* of its first write, which tells it from an earlier page of its name */
    rgb colour;            /* of the light while an alert is on top; black for the usual one */
    enum dimming dimming;  /* not stored, so that a killed alert does not stay dark */
    struct buffer notice;  /* a packed screen, which takes its place when it expires; or empty */
    uint64_t turn_ends_ns; /* until then this alert is on top, though it is not the newest; or 0 */
    bool is_stale;         /* it has expired, and shows its notice until it is written again */
    bool on_glass;
    /* If it is not on the glass: */
    bool blank;
    struct buffer stored; /* its screen, which few runs need to unpack; empty for a new one */
};

struct pages {
    uint64_t made_ns; /* which tells these from the pages of a state that has been lost */
    struct screen glass;
    /* The pages in the order of their names, and then the alerts from the oldest. */
    struct page list[MAX_PAGES + MAX_ALERTS];
    size_t count;
    size_t alert_count;
    char front[PAGE_NAME_LIMIT + 1];
    /* The settings that an alert is covering. */
    bool display;
    bool backlight;
    rgb colour; /* of the backlight */
    /* When the backlight was put on for a time, and for how long; 0 if it has no timer. */
    uint64_t lit_ns;
    uint64_t lit_for_ns;
    bool alerting; /* the glass holds an alert, though that may just have been removed */
};

struct page_edit {
    struct page *page;                               /* NULL for the one on the glass */
    void (*edit)(struct screen *screen, void *data); /* may be NULL */
    void *data;
    struct fitter fitter;
};

/* The pages and the alerts together. */
static inline size_t pages_total(const struct pages *pages)
{
    return pages->count + pages->alert_count;
}

/* Whether they hold more than main's text, and so more than any command that draws may replace. */
static inline bool pages_hold_more(const struct pages *pages)
{
    return pages_total(pages) > 1 || pages->glass.user_slots || pages->lit_for_ns;
}

/* `what` is "page" or "alert". */
bool pages_check_name(const char *what, const char *name, struct error *error);

/* With only the main page, of which nothing is known. */
void pages_init(struct pages *pages, const struct geometry *geometry, uint64_t now_ns);
void pages_copy(struct pages *copy, const struct pages *pages);
void pages_free(struct pages *pages);

/* NULL if there is none. */
const struct page *pages_find(const struct pages *pages, const char *name);

/* Whether it is there, and shows anything that a command wrote to it. */
bool pages_has_text(const struct pages *pages, const char *name);

/* The one that has its turn, or else the newest. NULL if there is none. */
const struct page *pages_top_alert(const struct pages *pages);

/* The top alert, or else the front page. */
struct page *pages_in_view(struct pages *pages);

/* As it should be now. */
struct light pages_light(const struct pages *pages);

/* As pages_find, with an error that says so. */
const struct page *pages_require(const struct pages *pages, const char *name, struct error *error);

void pages_unpack(const struct pages *pages, const struct page *page, struct fitter fitter,
                  struct screen *screen);

/* When a page, an alert, its turn or the light next runs out, which may be past; or PAGE_NEVER. */
uint64_t pages_next_expiry(const struct pages *pages, uint64_t now_ns);

/* For times that were taken on a clock which is that far behind the present one. */
void pages_advance_times(struct pages *pages, uint64_t behind_ns);

/* For times of an earlier boot: all that was to expire has, and the rest is as old as this boot. */
void pages_forget_times(struct pages *pages);

/* For when main may have been written to since. What is on the glass stays, as found text. */
void pages_forget_main(struct pages *pages);

/* As screen_change_ram, for every page. */
void pages_change_ram(struct pages *pages, uint8_t ram_cells);

/* What the page is to show once it has expired, which is drawn on a blank screen. If that stays
 * blank, the page goes instead. */
void pages_set_notice(struct pages *pages, struct page *page, struct screen_edit notice,
                      struct fitter fitter);

/* These take effect on the glass with the next pages_edit. */
void pages_revive(struct page *page); /* for a write: a stale page starts again from blank */
void pages_expire(struct pages *pages, uint64_t now_ns);
void pages_remove(struct pages *pages, const struct page *page); /* main is only blanked */
void pages_show(struct pages *pages, const char *name);
void pages_turn(struct pages *pages, bool backwards); /* to the next that has text */

/* Brings it to the front, if it is there and has text. */
bool pages_turn_to(struct pages *pages, const char *name);

/* The page, which is made if it is new. NULL if there are too many. */
struct page *pages_open(struct pages *pages, const char *name, struct error *error);

/* The alert with the same name or text_hash as `model`; NULL if there is none. */
const struct page *pages_find_like_alert(const struct pages *pages, const struct page *model);

/* Adds a blank alert in place of that one. It goes beneath any that were written after it, and
 * otherwise on top. NULL if there are too many. */
struct page *pages_add_alert(struct pages *pages, const struct page *model, struct error *error);

/* Puts the alert that is that many beneath the newest on top, until then or until another is added.
 * The turn ends by itself, so that a killed command does not leave the newest hidden. */
void pages_give_turn(struct pages *pages, size_t depth, uint64_t ends_ns);

/* Takes down the alert with that name; or all of them, for NULL. */
void pages_clear_alerts(struct pages *pages, const char *name);

/* The alert that was written then; NULL if it has gone. */
const struct page *pages_find_alert(const struct pages *pages, uint64_t written_ns);

enum glass_change { GLASS_KEPT, GLASS_EDITED, GLASS_TURNED };

/* Edits a page that exists, and puts the right one on the glass. */
enum glass_change pages_edit(struct pages *pages, const struct page_edit *edit,
                             struct commit *commit);
