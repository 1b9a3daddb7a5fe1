/* One change to the display, as a command describes it. */
#pragma once

#include "screen/pages.h"
#include "session/recovery.h"

enum scope {
    SCOPE_PART,  /* builds on what is there */
    SCOPE_WHOLE, /* replaces every cell */
    SCOPE_NONE,  /* only looks, and so leaves a panel that is in step as it is */
    SCOPE_RESET, /* starts again from a cleared controller */
};

enum update_target {
    TARGET_PAGE,
    TARGET_COMMON, /* what all pages share */
    TARGET_ALERT,  /* a new one */
};

/* What a command has put into the state, for its later frames to find it by. All 0 at first. */
struct footing {
    uint64_t pages_made_ns;
    uint64_t page_made_ns;
    uint64_t written_ns;
    uint64_t stale_ns; /* when it will be too old to show; or PAGE_NEVER */
};

/* Whether the state that it went into has been removed or damaged since. */
static inline bool footing_is_lost(const struct footing *footing, const struct pages *pages)
{
    return footing->pages_made_ns && footing->pages_made_ns != pages->made_ns;
}

struct update {
    /* These two may be called more than once, each time on a fresh copy. Either may be NULL. */
    bool (*arrange)(struct pages *pages, void *data, struct error *error);
    void (*edit)(struct screen *screen, void *data);
    /* Follows each edit. If it fails, the update is refused and changes nothing. It may be NULL. */
    bool (*approve)(void *data, struct error *error);
    /* Runs once the panel is right. It may change `screen` to match what it did. */
    bool (*inspect)(struct panel *panel, struct screen *screen, const struct evidence *found,
                    void *data, struct error *error);
    void *data;
    enum update_target target;
    const char *page;
    const struct page *alert; /* with TARGET_ALERT: its name or its text_hash */
    bool fronts;              /* the page comes to the front, unless `earlier` is on it */
    bool decides;             /* what is in front, so text that was found on the glass goes */
    struct footing earlier;   /* from the frame before, of a live command */
    /* The edit only moves what that wrote. It renews no page, and makes one only if it was lost. */
    bool moves;
    bool sets_expiry;
    uint64_t expire_ns; /* 0 for never */
    struct screen_edit
        notice; /* for the page to show when it expires, if it is to have a new one */
    struct fitter fitter;
    enum scope scope;
    enum frame frame;
    bool needs_state;  /* it is pointless unless it is remembered */
    bool needs_light;  /* or unless there is a backlight to switch */
    bool strict;       /* running out of slots, or clipping, is an error */
    bool loose_cursor; /* a hidden cursor need not be put back */

    /* Results: */
    bool kept; /* the edit is now part of the remembered screen */
    struct footing footing;
    uint64_t next_expiry_ns; /* of any page or alert, or of the light */
    unsigned degraded;       /* cells that found no slot */
    uint64_t clipped;
    const char *recovered; /* why the panel had to be set up again, or NULL */
};

/* Any other update is a query or turns pages, and so never replaces state that it cannot use. */
static inline bool update_draws(const struct update *update)
{
    return update->edit || (update->inspect && update->scope != SCOPE_NONE);
}

/* What an update did to the pages. */
struct outcome {
    enum glass_change change;
    struct commit commit;
};

/* Applies it to `pages` alone, and fills in most of its results. No I/O. */
bool update_apply(struct update *update, struct pages *pages, struct outcome *outcome,
                  struct error *error);
