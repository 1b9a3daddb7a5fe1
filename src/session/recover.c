/* From whatever state the hardware is in to one that can be painted from. */
#include "hd44780/fetch.h"
#include "session/internal.h"

static bool is_shifted(const struct image *image)
{
    return image_shift(image) % image_shift_period(image) != 0;
}

bool recover_is_plain(const struct screen *screen)
{
    for (unsigned i = 0; i < screen->geometry.controllers; i++) {
        const struct image *image = &screen->images[i];
        if (is_shifted(image) || image->entry != HD_ENTRY_NORMAL ||
            !(image->control & HD_CONTROL_DISPLAY) ||
            image->function != geometry_function(&screen->geometry))
            return false;
    }
    return true;
}

static void lose_trust(struct session *session, struct update *update, const char *reason)
{
    session->trust = TRUST_LOST;
    if (!update->recovered)
        update->recovered = reason;
}

bool recover_attach(struct session *session, struct update *update, struct error *error)
{
    struct screen *screen = &session->state.pages.glass;
    struct bus_found found;
    if (session->trust != TRUST_DETACHED)
        return true;
    if (!bus_attach(session->bus, session->entry, session->panel.variant->power_up_ns, &found,
                    error))
        return false;
    if (found.backlight_known && (found.parked || !session->remembered))
        screen->backlight = found.backlight;
    bus_set_backlight(session->bus, screen->backlight);
    session->junk_written |= found.strobed;
    session->found_marked = found.marked;
    session->trust = TRUST_UNPROVEN;
    if (session->entry == BUS_WARY) {
        lose_trust(session, update, "the last run did not finish");
    } else if (!found.parked) {
        lose_trust(session, update, "the adapter was plugged in, or used by another program");
    } else if (found.marked == recover_is_plain(screen)) {
        session->state.foreign = true;
        update->recovered = "the display's settings may not be as remembered";
    }
    return true;
}

static bool read_whole_ram(struct session *session, struct image *images, struct error *error)
{
    const struct screen *screen = &session->state.pages.glass;
    struct address_set text[MAX_CONTROLLERS] = {0};
    struct address_set slots[MAX_CONTROLLERS] = {0};
    for (unsigned i = 0; i < screen->geometry.controllers; i++) {
        image_init(&images[i]);
        for (unsigned at = 0; at < HD_DDRAM_SPAN; at++)
            text[i].has[ddram_address(at)] =
                image_has(&session->panel.controllers[i].image, ddram_address(at));
    }
    if (!fetch_cells(&session->panel, text, images, error))
        return false;
    for (unsigned i = 0; i < screen->geometry.controllers; i++) {
        image_select_slots(&slots[i],
                           image_shown_slots(&images[0]) |
                               image_shown_slots(&images[screen->geometry.controllers - 1]));
        image_select_known_slots(&slots[i], &screen->images[i]);
    }
    return fetch_cells(&session->panel, slots, images, error);
}

static bool text_differs(const struct screen *screen, const struct image *images)
{
    for (unsigned i = 0; i < screen->geometry.controllers; i++)
        for (unsigned at = 0; at < HD_DDRAM_SPAN; at++)
            if (images[i].ddram[at] != IMAGE_UNKNOWN &&
                images[i].ddram[at] != screen->images[i].ddram[at])
                return true;
    return false;
}

/* What can be read beats what is remembered. With the same text, a moved counter is an accident. */
static bool adopt(struct session *session, struct error *error)
{
    struct screen *screen = &session->state.pages.glass;
    struct image images[MAX_CONTROLLERS];
    if (!read_whole_ram(session, images, error))
        return false;
    const bool follow = session->found_moved && text_differs(screen, images);
    screen_absorb_ram(screen, images);
    panel_assume_ram(&session->panel, images);
    for (unsigned i = screen->geometry.controllers; follow && i--;) {
        image_command(&screen->images[i], ddram_address(session->found_status[i]));
        screen_follow_address(screen, i, screen->images[i].address);
    }
    session->remembered = true;
    return true;
}

/* Reads only the glass, unless that is not as remembered. */
static bool look(struct session *session, struct error *error)
{
    const struct screen *screen = &session->state.pages.glass;
    struct address_set visible[MAX_CONTROLLERS] = {0};
    struct image images[MAX_CONTROLLERS];
    for (unsigned i = 0; i < MAX_CONTROLLERS; i++)
        image_init(&images[i]);
    screen_select_glass(screen, visible);
    return fetch_cells(&session->panel, visible, images, error) &&
           (!text_differs(screen, images) || adopt(session, error));
}

static bool probe(struct session *session, struct update *update, struct error *error)
{
    enum health health;
    if (!sync_probe(&session->panel, &health, session->found_status, error))
        return false;
    session->found_moved = health == HEALTH_MOVED;
    session->state.foreign |= session->found_moved;
    if (session->found_moved && session->remembered && !update->recovered)
        update->recovered = "the address counter had moved";
    if (health == HEALTH_LOST) {
        lose_trust(session, update, "the LCD had lost power or was out of step");
        /* The power may have come back only just now. */
        bus_pause(session->bus, session->panel.variant->power_up_ns);
    }
    return true;
}

static bool start_again(struct session *session, const struct intent *intent, enum damage *damage,
                        struct error *error)
{
    struct panel *panel = &session->panel;
    session->found_moved = session->state.foreign = false;
    panel_forget(panel, IMAGE_REGISTERS);
    sync_reset(panel, PATIENCE_SLOW_CLONE);
    /* With R/W tied to ground, reading RAM would write to it. */
    if (!panel->write_only && !sync_prove(panel, error))
        return false;
    session->trust = TRUST_SOUND;
    if (!panel->write_only && !session->remembered && !intent->replaces)
        return adopt(session, error);
    *damage = DAMAGE_ALL;
    return true;
}

static bool has_own_line_mode(const struct panel *panel)
{
    for (unsigned i = 0; i < panel->geometry.controllers; i++)
        if (panel->controllers[i].image.function != geometry_function(&panel->geometry))
            return false;
    return true;
}

/*
 * Sets up again what cannot be read. A write-only panel cannot be examined at all, so each run
 * assumes the worst that it can afford to.
 */
static void reset_if_unsure(struct session *session, const struct update *update, bool unproven,
                            enum damage *damage)
{
    struct panel *panel = &session->panel;
    const bool routine = panel->write_only && unproven && update->effort != EFFORT_CHANGED;
    /* The sheets allow a change of the line mode only as part of the reset. */
    if (!routine && !session->state.foreign && (!update->edit || has_own_line_mode(panel)))
        return;
    sync_reset(panel, routine && !session->state.foreign ? PATIENCE_ROUTINE : PATIENCE_DATASHEET);
    /* On a slow bus, a lost strobe garbles the whole rest of a run, which may shift the display. */
    if (!routine || session->state.foreign || !recover_is_plain(&session->state.pages.glass) ||
        panel_read_cost(panel) == READ_SLOW)
        panel_forget(panel, IMAGE_SHIFT);
    session->state.foreign = false;
    if (panel->write_only)
        *damage = DAMAGE_VISIBLE;
}

bool recover_panel(struct session *session, struct update *update, const struct intent *intent,
                   enum damage *damage, struct error *error)
{
    const bool write_only = session->panel.write_only;
    *damage = update->effort == EFFORT_REPAINT ? DAMAGE_VISIBLE : DAMAGE_NONE;
    if (!recover_attach(session, update, error))
        return false;
    if (session->junk_written && write_only)
        screen_blank_unknown(&session->state.pages.glass);
    if (update->scope == SCOPE_RESET)
        session->trust = TRUST_LOST;
    const bool unproven = session->trust == TRUST_UNPROVEN;
    if (unproven && !write_only && !probe(session, update, error))
        return false;
    if (session->trust == TRUST_LOST)
        return start_again(session, intent, damage, error);

    session->trust = TRUST_SOUND;
    const bool foreign = session->state.foreign;
    if (intent->draws || write_only)
        reset_if_unsure(session, update, unproven && !intent->unseen, damage);
    if (write_only || (intent->replaces && !session->remembered))
        return true;
    if (foreign)
        return adopt(session, error);
    return !intent->looks || look(session, error);
}
