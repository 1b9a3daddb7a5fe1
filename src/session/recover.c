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
    struct screen *screen = &session->state.screen;
    struct bus_found found;
    if (session->trust != TRUST_DETACHED)
        return true;
    if (!bus_attach(session->bus, session->entry, PANEL_POWER_UP_NS, &found, error))
        return false;
    if (!session->remembered && found.backlight_known)
        screen->backlight = found.backlight;
    bus_set_backlight(session->bus, screen->backlight);
    session->junk_written |= found.strobed;
    session->trust = TRUST_UNPROVEN;
    if (session->entry == BUS_WARY)
        lose_trust(session, update, "the last run did not finish");
    else if (!found.parked)
        lose_trust(session, update, "the adapter was plugged in, or used by another program");
    else if (found.marked == recover_is_plain(screen))
        lose_trust(session, update, "the display's settings may not be as remembered");
    return true;
}

static bool read_whole_ram(struct session *session, struct image *images, struct error *error)
{
    const struct screen *screen = &session->state.screen;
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

/* A spike changes one cell at most, and a power cut blanks them all. More is another's text. */
static bool is_newer_text(const struct screen *screen, const struct image *images)
{
    unsigned different = 0;
    bool blank = true;
    for (unsigned i = 0; i < screen->geometry.controllers; i++) {
        for (unsigned at = 0; at < HD_DDRAM_SPAN; at++) {
            const uint16_t code = images[i].ddram[at];
            different += code != IMAGE_UNKNOWN && code != screen->images[i].ddram[at];
            blank = blank && (code == IMAGE_UNKNOWN || code == ' ');
        }
    }
    return different > 1 && !blank;
}

/* Reads the RAMs, and takes them for the truth unless the remembered state is the better bet. */
static bool adopt(struct session *session, struct error *error)
{
    struct screen *screen = &session->state.screen;
    struct image images[MAX_CONTROLLERS];
    if (!read_whole_ram(session, images, error))
        return false;
    const bool believed = !session->remembered || is_newer_text(screen, images);
    if (believed)
        screen_absorb_ram(screen, images);
    panel_assume_ram(&session->panel, images);
    for (unsigned i = screen->geometry.controllers; believed && session->found_moved && i--;) {
        image_command(&screen->images[i], ddram_address(session->found_status[i]));
        screen_follow_address(screen, i, screen->images[i].address);
    }
    session->remembered = true;
    return true;
}

/* Without R/W nothing can be examined, so every run assumes the worst that it can afford to. */
static void reset_write_only(struct session *session)
{
    sync_reset(&session->panel, PATIENCE_DATASHEET);
    /*
     * The mark on the pins may be hiding that a shift was undone. And on a slow bus, a lost strobe
     * garbles the whole rest of a run, which may have shifted the display.
     */
    if (!recover_is_plain(&session->state.screen) || panel_read_cost(&session->panel) == READ_SLOW)
        panel_forget(&session->panel, IMAGE_SHIFT);
}

static bool examine(struct session *session, struct update *update, enum damage *damage,
                    struct error *error)
{
    enum health health;
    session->trust = TRUST_SOUND;
    if (session->panel.write_only) {
        if (update->effort != EFFORT_CHANGED || !session->remembered) {
            reset_write_only(session);
            *damage = DAMAGE_VISIBLE;
        }
        return true;
    }
    if (!sync_probe(&session->panel, &health, session->found_status, error))
        return false;
    session->found_moved = health == HEALTH_MOVED;
    if (health == HEALTH_LOST) {
        lose_trust(session, update, "the LCD had lost power or was out of step");
        /* The power may have come back only just now. */
        bus_pause(session->bus, PANEL_POWER_UP_NS);
    }
    /* With no state that fits, the line mode may be another geometry's. */
    if (health == HEALTH_MOVED && !session->remembered)
        sync_reset(&session->panel, PATIENCE_DATASHEET);
    /* What moved the counter may have been a wrong instruction that did more. */
    if (health == HEALTH_MOVED)
        panel_forget(&session->panel, IMAGE_SETTINGS | IMAGE_SHIFT);
    if (health != HEALTH_MOVED || (!session->remembered && update->scope != SCOPE_PART))
        return true;
    update->recovered = session->remembered ? "the address counter had moved" : NULL;
    return adopt(session, error);
}

static bool start_again(struct session *session, const struct update *update, enum damage *damage,
                        struct error *error)
{
    struct panel *panel = &session->panel;
    session->found_moved = false;
    panel_forget(panel, IMAGE_REGISTERS);
    sync_reset(panel, PATIENCE_SLOW_CLONE);
    /* With R/W tied to ground, reading RAM would write to it. */
    if (!panel->write_only && !sync_prove(panel, error))
        return false;
    session->trust = TRUST_SOUND;
    if (!panel->write_only && !session->remembered && update->scope == SCOPE_PART)
        return adopt(session, error);
    *damage = DAMAGE_ALL;
    return true;
}

static void blank_unknown_cells(struct screen *screen)
{
    for (unsigned i = 0; i < screen->geometry.controllers; i++)
        for (unsigned at = 0; at < HD_DDRAM_SPAN; at++)
            if (screen->images[i].ddram[at] == IMAGE_UNKNOWN)
                image_set(&screen->images[i], ddram_address(at), ' ');
}

static bool has_own_line_mode(const struct panel *panel)
{
    for (unsigned i = 0; i < panel->geometry.controllers; i++)
        if (panel->controllers[i].image.function != geometry_function(&panel->geometry))
            return false;
    return true;
}

bool recover_panel(struct session *session, struct update *update, enum damage *damage,
                   struct error *error)
{
    *damage = update->effort == EFFORT_REPAINT ? DAMAGE_VISIBLE : DAMAGE_NONE;
    if (!recover_attach(session, update, error))
        return false;
    if (update->scope == SCOPE_RESET)
        session->trust = TRUST_LOST;
    if (session->junk_written && session->panel.write_only)
        blank_unknown_cells(&session->state.screen);
    if (session->trust == TRUST_UNPROVEN && !examine(session, update, damage, error))
        return false;
    if (session->trust == TRUST_LOST)
        return start_again(session, update, damage, error);
    /* The sheets allow a change of the line mode only as part of the reset. */
    if (update->edit && !has_own_line_mode(&session->panel))
        sync_reset(&session->panel, PATIENCE_DATASHEET);
    return true;
}
