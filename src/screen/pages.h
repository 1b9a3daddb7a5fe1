/*
 * Several screens, of which one is on the glass: the top alert if there is any, and otherwise
 * the front page. They share the user's slots, the backlight, and whether the display is on.
 */
#pragma once

#include "base/colour.h"
#include "screen/screen.h"

#define PAGES_VERSION 4 /* the state file's version, which is also that of a packed screen */
#define MAX_PAGES 32
#define MAX_ALERTS 32
#define PAGE_NAME_LIMIT 32
#define PAGE_MAIN "main"
#define PAGE_NEVER UINT64_MAX

/* What is dark while an alert flashes. */
enum dimming { DIM_NOTHING, DIM_BACKLIGHT, DIM_DISPLAY };

struct page {
    char name[PAGE_NAME_LIMIT + 1]; /* an alert's may be empty */
    uint64_t text_hash;  /* of a held alert with no name, so that the same text again replaces it */
    uint64_t written_ns; /* when it was last written; no two alerts of one boot have the same */
    uint64_t expire_ns;  /* how long after that it expires; 0 for never */
    /* When it was first written, which tells it from an earlier page of the same name. */
    uint64_t made_ns;
    rgb colour;           /* the light's while this alert is on top; black for the usual colour */
    enum dimming dimming; /* not stored, so that a killed alert does not stay dark */
    /* The packed screen of --stale, which replaces the page's when it expires; or empty. */
    struct buffer notice;
    uint64_t turn_ends_ns; /* until then this alert is on top, though it is not the newest; or 0 */
    bool is_stale;         /* it has expired, and shows its notice until it is written again */
    bool on_glass;
    /* If it is not on the glass: */
    bool blank;
    /* Its screen, packed, since few runs need to look at it; empty for a new page. */
    struct buffer stored;
};

struct pages {
    /* When they were made, which tells them from the pages of a state that has been lost. */
    uint64_t made_ns;
    struct screen glass;
    /* The pages in the order of their names, and then the alerts from the oldest. */
    struct page list[MAX_PAGES + MAX_ALERTS];
    size_t count;
    size_t alert_count;
    char front[PAGE_NAME_LIMIT + 1];
    /* While an alert has the glass, the usual settings are kept here. */
    bool display;
    bool backlight;
    rgb colour; /* of the backlight */
    /* When the backlight's timer was started, and its length, which is 0 if there is no timer. */
    uint64_t lit_ns;
    uint64_t lit_for_ns;
    /* An alert is on the glass. This stays set after its removal, until the next pages_edit. */
    bool alerting;
};

struct page_edit {
    struct page *page;                               /* NULL for the one on the glass */
    void (*edit)(struct screen *screen, void *data); /* may be NULL */
    void *data;
    struct fitter fitter;
};

static inline size_t pages_total(const struct pages *pages)
{
    return pages->count + pages->alert_count;
}

/* Whether the pages hold more than main's text, which is all that a command may replace by
 * accident. */
static inline bool pages_hold_more(const struct pages *pages)
{
    return pages_total(pages) > 1 || pages->glass.user_slots || pages->lit_for_ns;
}

/* `what` is "page" or "alert". */
bool pages_check_name(const char *what, const char *name, struct error *error);

/* Starts with only the main page, whose text is not known. */
void pages_init(struct pages *pages, const struct geometry *geometry, uint64_t now_ns);
void pages_copy(struct pages *copy, const struct pages *pages);
void pages_free(struct pages *pages);

/* The page with this name; NULL if there is none. */
const struct page *pages_find(const struct pages *pages, const char *name);

/* Whether the page exists, and shows anything that a command wrote to it. */
bool pages_has_text(const struct pages *pages, const char *name);

/* The alert on top: one that has been given a turn, or else the newest. NULL if there is none. */
const struct page *pages_top_alert(const struct pages *pages);

/* The top alert, or else the front page. */
struct page *pages_in_view(struct pages *pages);

/* The backlight as it should be now, with the top alert's colour if that has one. */
struct light pages_light(const struct pages *pages);

/* As pages_find, but it sets an error if there is no such page. */
const struct page *pages_require(const struct pages *pages, const char *name, struct error *error);

void pages_unpack(const struct pages *pages, const struct page *page, struct fitter fitter,
                  struct screen *screen);

/* When a page, an alert, an alert's turn or the light's timer next runs out; or PAGE_NEVER. That
 * time may be past. */
uint64_t pages_next_expiry(const struct pages *pages, uint64_t now_ns);

/* Moves every time on, for times that were taken on a clock which is this far behind the present
 * one. */
void pages_advance_times(struct pages *pages, uint64_t behind_ns);

/* Deals with times from an earlier boot: all that was to expire has expired, and the rest counts as
 * written at this boot. */
void pages_forget_times(struct pages *pages);

/* Forgets main's text, for when a run may have changed it and not saved that. What is on the glass
 * stays there, as text that was found. */
void pages_forget_main(struct pages *pages);

/* As screen_change_ram, for every page. */
void pages_change_ram(struct pages *pages, uint8_t ram_cells);

/* Sets what the page is to show once it has expired, by drawing `notice` on a blank screen. If that
 * stays blank, the page is removed when it expires. */
void pages_set_notice(struct pages *pages, struct page *page, struct screen_edit notice,
                      struct fitter fitter);

/* Call it before a write. A stale page starts again from blank, with its cursor at home unless a
 * command has moved that since. */
void pages_revive(struct pages *pages, struct page *page);

/* These take effect on the glass with the next pages_edit. */
void pages_expire(struct pages *pages, uint64_t now_ns);
void pages_remove(struct pages *pages, const struct page *page); /* main is only blanked */
void pages_show(struct pages *pages, const char *name);
void pages_turn(struct pages *pages, bool backwards); /* to the next page that has text */

/* Brings the page to the front, and returns true, if it exists and has text. */
bool pages_turn_to(struct pages *pages, const char *name);

/* Finds the page, or makes it if it is new. Returns NULL if there are too many. */
struct page *pages_open(struct pages *pages, const char *name, struct error *error);

/* The alert with the same name or text_hash as `model`; NULL if there is none. */
const struct page *pages_find_like_alert(const struct pages *pages, const struct page *model);

/*
 * Adds a blank copy of `model` as an alert, in place of any that pages_find_like_alert finds. It
 * goes beneath alerts that were written after it, and otherwise on top. Returns NULL if there are
 * too many.
 */
struct page *pages_add_alert(struct pages *pages, const struct page *model, struct error *error);

/*
 * Puts an older alert on top: the one that is `depth` beneath the newest. Its turn lasts until
 * `ends_ns`, or until another alert is added. It ends by itself so that a killed command does not
 * leave the newest hidden.
 */
void pages_give_turn(struct pages *pages, size_t depth, uint64_t ends_ns);

/* Takes down the alert with that name; or all of them, for NULL. */
void pages_clear_alerts(struct pages *pages, const char *name);

/* The alert that was written at this time; NULL if it has gone. */
const struct page *pages_find_alert(const struct pages *pages, uint64_t written_ns);

enum glass_change { GLASS_KEPT, GLASS_EDITED, GLASS_TURNED };

/* Makes the edit to its page, which must exist, and then puts the page or the alert that is in view
 * on the glass. Returns what that did to the glass. */
enum glass_change pages_edit(struct pages *pages, const struct page_edit *edit,
                             struct commit *commit);
