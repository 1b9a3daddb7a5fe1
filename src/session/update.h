/*
 * One change to the display, as a command describes it. The command fills in a `struct update` and
 * passes it to client_update, which fills in the results. Fields that it leaves as zeros give an
 * ordinary edit of the client's page.
 */
#pragma once

#include "screen/pages.h"
#include "session/claim.h"
#include "session/recovery.h"

/* How much of the screen an update touches, which decides how much recovery has to read. */
enum scope {
    SCOPE_PART,  /* builds on what is there */
    SCOPE_WHOLE, /* replaces every cell */
    SCOPE_NONE,  /* only looks, and so leaves a panel that is in step as it is */
    SCOPE_RESET, /* starts again from a cleared controller */
};

/* Which screen the edit is given. */
enum update_target {
    TARGET_PAGE,
    TARGET_COMMON, /* what all pages share: the slots, the light and display on or off */
    TARGET_ALERT,  /* a new alert */
};

/*
 * When a command's pages, its page and its text were made. A live command carries this from frame
 * to frame, so that it can tell a state that was lost from a page that someone removed. It is all 0
 * at first.
 */
struct footing {
    uint64_t pages_made_ns;
    uint64_t page_made_ns;
    uint64_t written_ns;
    uint64_t stale_ns; /* when the text will be too old to show; or PAGE_NEVER */
};

/* Whether the state that the command wrote to has since been removed or damaged, so that `pages`
 * are new ones. */
static inline bool footing_is_lost(const struct footing *footing, const struct pages *pages)
{
    return footing->pages_made_ns && footing->pages_made_ns != pages->made_ns;
}

struct update {
    /*
     * Changes which pages and alerts there are, or which is in front. It runs before `edit`. If it
     * fails, the update is refused and changes nothing.
     *
     * `arrange`, `edit` and `approve` may be called more than once for one update, each time on a
     * fresh copy of the pages. Any of the four calls may be NULL.
     */
    bool (*arrange)(struct pages *pages, void *data, struct error *error);
    /* Draws on the target's screen. It cannot fail, so a command checks its input first. */
    void (*edit)(struct screen *screen, void *data);
    /* Is called after each `edit`. If it fails, the update is refused and changes nothing. */
    bool (*approve)(void *data, struct error *error);
    /* Uses the panel itself, once that shows what it should: to read from it, or to send raw
     * instructions. It must change `screen` to match what it did. If it fails with a wrong
     * read-back, the panel is reset and it is called again. */
    bool (*inspect)(struct panel *panel, struct screen *screen, const struct evidence *found,
                    void *data, struct error *error);
    void *data;
    enum update_target target;
    const char *page;
    /* With TARGET_ALERT: gives the new alert its name or its text_hash, and its colour. */
    const struct page *alert;
    bool fronts; /* the page comes to the front, unless an earlier frame has already drawn on it */
    /* The update chooses what is in front, so text that was found on the glass is blanked. */
    bool decides;
    struct footing earlier; /* a live command's `footing` from the frame before */
    /* The edit only moves text that an earlier frame wrote, as a marquee's step does. It does not
     * renew the page, and makes the page again only if the state was lost. */
    bool moves;
    /* For a command that moves its text. The claim is made whenever it writes. Once that has been
     * lost, an edit that `moves` or `repeats` is left out. */
    struct claim *claim;
    /* Its text goes on to move through its cells, so it replaces what was there even if this frame
     * is blank. */
    bool will_move;
    bool repeats; /* the edit is a watched command's output, and is the same as the last */
    /* The edit leaves the text as it is, as a move of the cursor does. It makes a page that is
     * missing, but renews none. */
    bool keeps_text;
    bool sets_expiry;
    uint64_t expire_ns; /* 0 for never */
    /* Draws a new text for the page to show when it expires; its `edit` is NULL to keep the
     * old. */
    struct screen_edit notice;
    struct fitter fitter;
    enum scope scope;
    enum frame frame;
    bool needs_state; /* the update fails if the state cannot be saved */
    /* The edit replaces old text with a notice, so it is drawn even if the save fails. */
    bool takes_down;
    bool needs_light;  /* the update fails if there is no backlight to switch */
    bool strict;       /* running out of slots, or clipping, is an error */
    bool loose_cursor; /* a hidden cursor need not be put back */

    /* Results: */
    bool kept; /* the edit is now part of the remembered screen */
    struct footing footing;
    uint64_t next_expiry_ns; /* when the next page, alert or timer of the light expires */
    unsigned degraded;       /* how many cells found no slot for their glyph */
    uint64_t clipped;
    int unclaimed;         /* why the claim could not be made, as an errno; or 0 */
    const char *recovered; /* why the panel had to be set up again, or NULL */
};

/* Whether the update puts anything on a screen. Any other is a query or only turns pages, and so
 * never replaces a state file that it cannot use. */
static inline bool update_draws(const struct update *update)
{
    return update->edit || (update->inspect && update->scope != SCOPE_NONE);
}

/* What an update did to the pages. */
struct outcome {
    enum glass_change change;
    struct commit commit;
    bool wrote; /* it wrote to its page, and did not only move what was there */
};

/*
 * Applies the update to `pages` alone, with no I/O, and fills in its results but for `kept` and
 * `recovered`. Fails if `arrange` or `approve` does, if there are too many pages or alerts, or for
 * `strict`. The pages may then be half changed, so pass a copy.
 */
bool update_apply(struct update *update, struct pages *pages, struct outcome *outcome,
                  struct error *error);
